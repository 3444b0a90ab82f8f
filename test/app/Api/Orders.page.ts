import { Api, Authorize, PageModel, Route, created, notFound, type FormFile, type int } from "pagebind";
import type { Payment, Row, Values } from "../_models.ts";

interface Order {
  Rows: Row[];
  Payment: Payment;
  Notes: Values | null;
}

@Api
@Route("{id:int?}")
export default class OrdersApi extends PageModel {
  onGet(id: int) {
    return id === 1 ? { id } : notFound();
  }
  onPost(order: Order) {
    return created("/Api/Orders/1", order);
  }
  onPut(id: int, scan: FormFile) {
    return scan.size + id;
  }
  @Authorize onDelete(_id: int) {}
}
