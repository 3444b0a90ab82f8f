import { Decimal } from "pagebind";

export const firstDepartment = () => ({
  Name: "Science",
  Budget: new Decimal("1.125"),
  Code: "S1",
  Head: { First: "Ada", Last: "Byron" },
  Rooms: ["1", "2"],
  Prices: { "a].b": 1 },
  Notes: "one\ntwo",
});

export const store = { department: firstDepartment(), letters: [] };
