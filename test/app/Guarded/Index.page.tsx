export default function Guarded() {
  return (
    <p>
      <a asp-page="./[name]" asp-route-name="a/b é">
        secret
      </a>
      <img src="~/favicon.svg" />
    </p>
  );
}
