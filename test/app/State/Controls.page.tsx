import { BindProperty, PageModel, json, page, useField, type AspFor, type int } from "pagebind";
import { world } from "./_models.ts";

type Props = { "asp-for": AspFor };

function Area(props: Props) {
  const { attributes, text } = useField(props["asp-for"]);
  return <textarea {...attributes}>{text}</textarea>;
}

function Box(props: Props) {
  const { name, text } = useField(props["asp-for"]);
  return <input name={name} value={text} />;
}

function Tick(props: Props) {
  const { attributes, value } = useField(props["asp-for"]);
  return <input {...attributes} type="checkbox" checked={value === true} />;
}

function Pick(props: Props) {
  const { attributes, text } = useField(props["asp-for"]);
  return (
    <select {...attributes}>
      {["a", "b"].map((one) => (
        <option selected={one === text}>{one}</option>
      ))}
    </select>
  );
}

async function LateOptions() {
  await Promise.resolve();
  return <option>a</option>;
}

class Values {
  Area = "";
  Box = "";
  Tick = true;
  Pick?: string;
  Long = "";
  Late = "";
  Tags: string[] = [];
  Counts: Record<string, int> = { first: 1 };
}

export default class ControlsModel extends PageModel {
  @BindProperty V = new Values();

  onGet() {
    this.V = world.stored;
  }

  onPost() {
    return this.modelState.isValid ? json(this.V) : page();
  }

  render() {
    const { V: v } = this;
    return (
      <form method="post">
        <Area asp-for={v.Area} /> <Box asp-for={v.Box} /> <Tick asp-for={v.Tick} /> <Pick asp-for={v.Pick} />
        <select asp-for={v.Long}>
          {Array.from({ length: 2000 }, (_, i) => (
            <option value={i}>The customer whose number is {i}</option>
          ))}
        </select>
        <select asp-for={v.Late}>
          <LateOptions />
        </select>
        {v.Tags.map((_, i) => (
          <input asp-for={v.Tags[i]} />
        ))}
        <span asp-validation-for={v.Tags} /> <span asp-validation-for={v.Counts} />
        <button>Save</button>
      </form>
    );
  }
}
