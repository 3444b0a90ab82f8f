import { FromServices } from "pagebind";

export class Journal {
  lines: string[] = [];
  dispose() {
    console.log("journal disposed");
  }
}

export abstract class Greeter {
  abstract greet(): string;
}

export class PoliteGreeter extends Greeter {
  greet() {
    return "Good day";
  }
}

export class Unit {
  id = Math.random();
  constructor(private journal: Journal) {}
  async [Symbol.asyncDispose]() {
    this.journal.lines.push("unit disposed");
  }
}

export class Stamp {
  id = Math.random();
  @FromServices unit!: Unit;
}

export class Egg {
  constructor(readonly hen: Hen) {}
}

export class Hen {
  constructor(readonly egg: Egg) {}
}
