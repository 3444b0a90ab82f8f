// The test's way to the probe, since the app may run in another process.
import { PageModel, RequestLimits, content } from "pagebind";
import { forget, report, store } from "./_probe.ts";

@RequestLimits({ valueLengthLimit: 30_000_000 })
export default class extends PageModel {
  onGet(id: string) {
    return content(JSON.stringify(report(id)));
  }

  onPut(id: string, data: string) {
    store(id, JSON.parse(data));
  }

  onDelete(id: string) {
    forget(id);
  }
}
