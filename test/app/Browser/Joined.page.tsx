import "pagebind/client";

const required = { "data-val": "true", "data-val-required": "Fill this in." };
const digit = { "data-val-range": "One digit.", "data-val-range-min": "1", "data-val-range-max": "9" };

export default function Joined() {
  return (
    <>
      <form id="main" method="post">
        <input name="Count" type="text" inputmode="numeric" {...required} {...digit} />
        <input name="Size" type="radio" value="S" {...required} />
        <input name="Size" type="hidden" value="" />
        <input name="Size" type="radio" value="L" {...required} />
        <select name="Colour" {...required}>
          <option />
          <option>red</option>
        </select>
        <input name="Colour" type="hidden" value="" />
        <input name="Home.Street" data-val-optional="Home" {...required} />
        <input name="Home.Town" />
        <input name="Home.IsFlat" type="checkbox" value="true" />
        <input name="Home.IsFlat" type="hidden" value="false" />
        <input name="Homeland" />
        {["Count", "Size", "Colour", "Home.Street"].map((name) => (
          <span data-valmsg-for={name} />
        ))}
        <button>Save</button>
      </form>
      <input name="Title" form="main" {...required} /> <span data-valmsg-for="Title" />
    </>
  );
}
