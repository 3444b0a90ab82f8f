// The types of the generated pages that have a binder of their own.
import { binderFor } from "pagebind";

export class Tag {
  constructor(public word: string) {}

  toString() {
    return this.word;
  }
}

export class SlowTag {
  constructor(public word: string) {}

  toString() {
    return this.word;
  }
}

export class Person {
  constructor(public id: string) {}

  toString() {
    return this.id;
  }
}

/** The binder of `Person` hands out these same objects to every request. */
export const PEOPLE = ["ann", "bob", "eve"].map((id) => Object.freeze(new Person(id)));

export const pause = () => new Promise((resolve) => setImmediate(resolve));

export function bindWord({ text, fail }, make = (word) => word) {
  if (!text) return undefined;
  return /^[a-z]+$/.test(text) ? make(text) : fail("Write one word.");
}

export const BINDERS = [
  binderFor(Tag, (context) => bindWord(context, (word) => new Tag(word))),
  binderFor(SlowTag, (context) => pause().then(() => bindWord(context, (word) => new SlowTag(word)))),
  binderFor(Person, ({ text, fail }) => (text ? (PEOPLE.find(({ id }) => id === text) ?? fail()) : undefined)),
];
