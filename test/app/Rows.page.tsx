import {
  BindNever,
  BindProperty,
  KeepUpload,
  MaxFileSize,
  MaxLength,
  PageModel,
  redirectToPage,
  type FormFile,
  type int,
} from "pagebind";

interface Part {
  Name: string;
  Sizes: int[];
}

class Sheet {
  @MaxLength(3) Parts: Part[] = [];
  @BindNever Locked: string[] = [];
  Pictures: Picture[] = [];
}

class Picture {
  @KeepUpload @MaxFileSize(10) File?: FormFile;
}

function Sizes({ part }: { part: Part }) {
  return (
    <>
      {part.Sizes.map((_, i) => (
        <>
          <input asp-for={part.Sizes[i]} />
          <button asp-remove={part.Sizes[i]}>Remove size</button>
          <button asp-move-up={part.Sizes[i]}>Size up</button>
        </>
      ))}
      <button asp-add={part.Sizes}>Add size</button>
    </>
  );
}

export default class RowsModel extends PageModel {
  @BindProperty Sheet = new Sheet();
  @BindProperty @KeepUpload Scans: FormFile[] = [];
  Unbound: string[] = [];

  async onPostSave() {
    if (!this.modelState.isValid) return;
    const files = [...this.Scans, ...this.Sheet.Pictures.flatMap(({ File }) => File ?? [])];
    return redirectToPage("./Bind", {
      Tags: await Promise.all(files.map(async (file) => `${file.name}:${await file.text()}`)),
    });
  }

  render() {
    return (
      <form method="post">
        <div asp-validation-summary="All" />
        {this.Sheet.Parts.map((part) => (
          <p>
            <input asp-for={part.Name} />
            <Sizes part={part} />
            <button asp-remove={part} />
            <button asp-move-up={part} />
            <button asp-move-down={part} />
          </p>
        ))}
        <button asp-add={this.Sheet.Parts} />
        {this.Sheet.Pictures.map((picture) => (
          <>
            <input asp-for={picture.File} />
            <button asp-move-up={picture}>Picture up</button>
          </>
        ))}
        <button asp-add={this.Sheet.Pictures}>Add picture</button>
        <input asp-for={this.Scans} />
        <button asp-page-handler="Save">Save</button>
      </form>
    );
  }
}
