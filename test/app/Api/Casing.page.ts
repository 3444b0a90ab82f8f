import { Api, created, PageModel, Range, type int, type Temporal } from "pagebind";

class Lot {
  @Range(1, 9) UnitCount: int = 1;
}
type Tree = { NodeID: int; Children: Tree[] };
type Depot = {
  URLName: string;
  ByCode: Record<string, Lot>;
  Rates: Record<"EUR" | "USD", { PerDay: int }>;
  Pairs: Map<string, { InnerName: string }>;
  Root?: Tree;
  Open?: Temporal.Duration;
  Stamp?: Uint8Array;
};

@Api
export default class CasingApi extends PageModel {
  onGet(PageSize?: int) {
    const loose: unknown = { Kept: new Lot() };
    return PageSize ? { Loose: loose, Name: 1, name: 2 } : { Other: [{ Deep: true }] };
  }

  onPost(depot: Depot) {
    return created("~/Api/Casing", depot);
  }
}
