import { FromServices, PageModel, UseFilter, content, file, type FilterContext } from "pagebind";
import type { Greeter, Journal, Stamp, Unit } from "./_services.ts";

class Noting {
  constructor(private journal: Journal) {}
  async invoke({ handler }: FilterContext, next: () => Promise<unknown>) {
    this.journal.lines.push(`page before ${handler}`);
    await next();
    this.journal.lines.push("page after");
  }
}

@UseFilter(Noting)
export default class ServicesModel extends PageModel {
  @FromServices first!: Stamp;
  culture = this.httpContext.culture;

  constructor(
    private greeter: Greeter,
    private unit: Unit,
    private journal: Journal,
  ) {
    super();
  }

  onGet(@FromServices second: Stamp) {
    const { greeter, unit, first, culture } = this;
    return {
      greeting: greeter.greet(),
      unit: unit.id,
      isUnitShared: first.unit === unit,
      areStampsApart: first !== second,
      culture,
    };
  }

  onGetJournal() {
    return this.journal.lines.splice(0);
  }
  onGetFail() {
    throw new Error("The handler failed.");
  }

  onGetStream() {
    const { lines } = this.journal;
    return file(
      (async function* () {
        await new Promise((resolve) => setTimeout(resolve, 20));
        yield lines.join();
      })(),
    );
  }

  @UseFilter(({ args }, next) => (args[0] === "stop" ? content("stopped") : next()))
  onGetFiltered(word: string) {
    return word;
  }
}
