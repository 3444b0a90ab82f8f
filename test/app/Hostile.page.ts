import { createReadStream } from "node:fs";
import { IgnoreAntiforgeryToken, PageModel, UseFilter, Validate, content, file, statusCode } from "pagebind";

const fail = (): never => {
  throw new Error("It failed.");
};
const used = (response: Response) => (void response.text(), response);
const locked = (stream: ReadableStream) => (stream.getReader(), stream);
const revoked = () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  return (revoke(), proxy);
};

export const OUTCOMES: Record<string, () => unknown> = {
  failedStream: () => file(new ReadableStream({ start: (stream) => stream.error(new Error("Gone.")) })),
  failingPull: () => file(new ReadableStream({ pull: fail })),
  failingCancel: () => file(new ReadableStream({ start: (stream) => stream.enqueue(new Uint8Array(1)), cancel: fail })),
  lockedStream: () => file(locked(new ReadableStream())),
  streamOfNumbers: () => file(new ReadableStream({ start: (stream) => (stream.enqueue(1), stream.close()) })),
  missingFile: () => file(createReadStream("no such file")),
  failingIterable: () =>
    file(
      (async function* () {
        yield "a";
        fail();
      })(),
    ),
  failedResponse: () => new Response(new ReadableStream({ pull: fail })),
  usedResponse: () => used(new Response("once")),
  errorResponse: () => Response.error(),
  badHeader: () => content("a", "text/plain\r\nx: €"),
  badStatus: () => statusCode(42),
  bodyOn204: () => statusCode(204, "a"),
  failingJson: () => ({ toJSON: fail }),
  failingThen: () => ({ then: fail }), // oxlint-disable-line
  symbol: () => Symbol("a"),
  thrownNull: () => Promise.reject(null),
  thrownBare: () => Promise.reject(Object.create(null)),
  thrownRevoked: () => Promise.reject(revoked()),
  thrownBadResponse: () => Promise.reject({ getResponse: fail }),
  thrownNoResponse: () => Promise.reject({ getResponse: () => 1 }),
};

@IgnoreAntiforgeryToken
@UseFilter(({ httpContext }, next) => (httpContext.query.has("hasty") ? (void next(), "early") : next()))
export default class HostileModel extends PageModel {
  onGetNames() {
    return Object.keys(OUTCOMES);
  }
  onGet(name: string) {
    return OUTCOMES[name]!();
  }
  onPost(name: string) {
    return OUTCOMES[name]!();
  }
  onDelete(name: string) {
    return OUTCOMES[name]!();
  }
  onGetRules(@Validate(async () => fail()) late: string, @Validate(fail) early: string) {
    return [late, early];
  }
  onGetForgotten() {
    void Promise.reject(new Error("Nobody waits for this."));
    return "done";
  }
}
