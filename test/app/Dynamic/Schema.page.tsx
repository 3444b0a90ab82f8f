import { BindProperty, Choices, EditorFor, PageModel, Required, Validate, When, page } from "pagebind";
import { z } from "zod";

class Pet {
  @Choices(() => ["cat", "dog"]) kind = "";
  @When<Pet>((pet) => pet.kind === "dog") @Required walks?: number;
  name = "";
}

const pet = z.object({ kind: z.string(), walks: z.number().min(1).optional(), name: z.string().trim().min(1) });

export default class SchemaModel extends PageModel {
  @BindProperty @Validate(pet) Pet = new Pet();

  onPost() {
    return this.modelState.isValid ? this.Pet : page();
  }

  render() {
    return (
      <form method="post">
        <EditorFor asp-for={this.Pet} />
        <button>Save</button>
      </form>
    );
  }
}
