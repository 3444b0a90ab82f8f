// Answers that a plain Hono handler can give too, for comparing the two behind the same middleware.
import { createHash } from "node:crypto";
import { IgnoreAntiforgeryToken, PageModel, json, type FormFile } from "pagebind";

@IgnoreAntiforgeryToken
export default class ThroughModel extends PageModel {
  onGetJson() {
    return json({ language: this.httpContext.hono.get("language") ?? null });
  }

  onGetStored() {
    return globalThis.honosGetContext().req.path;
  }

  async onPost(name?: string, photo?: FormFile) {
    const hash = photo && createHash("sha1").update(await photo.bytes());
    return `${name} ${hash?.digest("hex")}`;
  }

  onDelete(name?: string) {
    return `deleted ${name}`;
  }

  render() {
    return <p>{"word ".repeat(400)}</p>;
  }
}
