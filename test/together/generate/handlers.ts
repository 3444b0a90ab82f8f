// The handlers of a generated page, by the text of their buttons. A new handler is one more entry, in which:
//   fits(page)      tells which pages have it; all, if it is left out
//   bindsProperties says that A and B are bound and validated for it
//   onto            says that it works on the stored record
//   source(page)    writes it. It calls `witness` with what it has been given, under its own name
const finish = "return this.modelState.isValid ? redirect('~/SignIn') : page();";
const BOTH = "{ A: this.A, B: this.B }";

const typeOfA = ({ type }) => type.members[0].className;

/** A page with steps binds its properties for every handler. Any other must be given what it is to show. */
const show = ({ hasSteps }) => (hasSteps ? "" : "this.A = A;");

const update = (name, options) => ({
  onto: true,
  source: (page) => `async onPost${name}() {
    const A: ${typeOfA(page)} = loadCopy(this).A;
    await this.tryUpdateModel(A, ${JSON.stringify({ prefix: "A", ...options(page) })});
    witness(this, "${name}", { A });
    ${show(page)}
    ${finish}
  }`,
});

export const HANDLERS = {
  Save: {
    bindsProperties: true,
    source: () => `onPost() {
    witness(this, "Save", ${BOTH});
    ${finish}
  }`,
  },
  Refuse: {
    bindsProperties: true,
    source: () => `onPostRefuse() {
    this.modelState.addError("", "Refused.");
    witness(this, "Refuse", ${BOTH});
    return page();
  }`,
  },
  Validate: {
    bindsProperties: true,
    source: () => `async onPostValidate() {
    await this.tryValidateModel(this.A);
    witness(this, "Validate", ${BOTH});
    ${finish}
  }`,
  },
  Merge: {
    fits: (page) => page.isTracked,
    bindsProperties: true,
    onto: true,
    source: ({ type }) => `async onPostMerge() {
    ${type.members.map(({ key, isTracked }) => (isTracked ? `this.modelState.merge(this.${key}, load(this).${key});` : "")).join(" ")}
    if (this.modelState.isValid) await this.tryValidateModel(this.A);
    witness(this, "Merge", ${BOTH});
    ${finish}
  }`,
  },
  Draft: {
    fits: (page) => page.hasSteps,
    source: () => `onPostDraft() {
    witness(this, "Draft", ${BOTH});
    ${finish}
  }`,
  },
  Update: update("Update", () => ({})),
  Include: update("Include", ({ include }) => ({ include })),
  Parameter: {
    source: (page) => `onPostParameter(A: ${typeOfA(page)}) {
    witness(this, "Parameter", { A });
    ${show(page)}
    ${finish}
  }`,
  },
  Json: {
    hasNoButton: true,
    source: (page) => `onPostJson(@FromBody A: ${typeOfA(page)}) {
    witness(this, "Json", { A });
    return json(this.modelState.errors);
  }`,
  },
};

export const handlersOf = (page) => Object.keys(HANDLERS).filter((name) => HANDLERS[name].fits?.(page) ?? true);

/** What stands after `?handler=`. Save is the page's plain `onPost`. */
export const nameInUrl = (name) => (name === "Save" ? "" : name);

export const buttonsOf = (page) => handlersOf(page).filter((name) => !HANDLERS[name].hasNoButton);
