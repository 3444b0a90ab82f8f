import { BindProperty, EditorFor, PageModel, TrackChanges, page, selectList } from "pagebind";
import { Claim, PEOPLE, world } from "./_models.ts";

export default class ClaimModel extends PageModel {
  @BindProperty @TrackChanges Claim = new Claim();

  onGet() {
    this.Claim = world.stored;
  }

  onPost() {
    this.modelState.merge(this.Claim, world.stored);
    if (!this.modelState.isValid) return page();
    world.stored = this.Claim;
    return "Saved";
  }

  render() {
    const claim = this.Claim;
    return (
      <form method="post">
        <div asp-validation-summary="All" />
        <input asp-for={claim.Title} />
        <EditorFor asp-for={claim.Lines} />
        <EditorFor asp-for={claim.Leg} />
        <EditorFor asp-for={claim.Outline} />
        <select asp-for={claim.Leader} asp-items={selectList(PEOPLE, "Id", "Name")} />
        <button>Save</button>
      </form>
    );
  }
}
