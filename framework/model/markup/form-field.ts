// The hidden field in which a form says what it knows of itself, where the server will need that.

/** Tells a form from the page's others, where several name the same field. */
export interface FormIdentity {
  readonly position: number;
  /** How many post forms the page had. */
  readonly count: number;
  /** A hash of its action, hidden values and buttons, which finds it again when the page has gained or lost forms. */
  readonly mark: string;
}

export interface FormFacts {
  /** The culture that its numbers and dates are written in. */
  readonly culture?: string;
  readonly identity?: FormIdentity;
}

/** A stored format: "v1;de-DE;1;3;9f2c", of which the culture or the identity may be missing. */
export function writeFormFacts({ culture = "", identity }: FormFacts): string {
  return ["v1", culture, ...(identity ? [identity.position, identity.count, identity.mark] : [])].join(";");
}

export function readFormFacts(text: string | undefined): FormFacts {
  const [version, culture, position, count, mark] = text?.split(";") ?? [];
  if (version !== "v1") return {};
  const identity = mark === undefined ? undefined : { position: Number(position), count: Number(count), mark };
  return { culture: culture || undefined, identity };
}
