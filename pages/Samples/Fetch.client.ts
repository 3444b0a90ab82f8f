const form = document.querySelector<HTMLFormElement>("#booking")!;

async function post(handler: string): Promise<void> {
  const data = new FormData(form);
  const json = JSON.stringify({ Name: data.get("Booking.Name"), Guests: data.get("Booking.Guests") });
  const content = handler === "Json" ? { body: json, headers: { "Content-Type": "application/json" } } : { body: data };
  const response = await fetch(`?handler=${handler}`, { method: "POST", ...content });
  form.querySelector("output")!.value = `${response.status} ${await response.text()}`;
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  void post((event.submitter as HTMLButtonElement).value);
});
