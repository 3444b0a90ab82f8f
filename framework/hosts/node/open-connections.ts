// Which connections a stopping server may close. Node's own closeIdleConnections() gets two cases wrong: it cuts off
// an answer that has been written but not yet sent, and it waits for a connection that has never sent a request.
import type { Server, ServerResponse } from "node:http";
import type { Socket } from "node:net";

interface Activity {
  /** The answer to the latest request, until all of it has been sent. */
  answer: ServerResponse | undefined;
  /** How much had arrived when the last answer was sent. Anything more is the beginning of another request. */
  bytesAnswered: number;
}

export class OpenConnections {
  readonly #bySocket = new Map<Socket, Activity>();
  #isStopping = false;

  constructor(private readonly server: Server) {
    server.on("connection", (socket: Socket) => this.#activityOf(socket));
    server.prependListener("request", ({ socket }, answer) => this.#watch(socket, answer));
  }

  get count(): number {
    return this.#bySocket.size;
  }

  #activityOf(socket: Socket): Activity {
    let activity = this.#bySocket.get(socket);
    if (!activity) {
      this.#bySocket.set(socket, (activity = { answer: undefined, bytesAnswered: 0 }));
      socket.once("close", () => this.#bySocket.delete(socket));
    }
    return activity;
  }

  #watch(socket: Socket, answer: ServerResponse): void {
    const activity = this.#activityOf(socket);
    activity.answer = answer;
    if (this.#isStopping) answer.shouldKeepAlive = false;
    answer.on("close", () => {
      if (activity.answer !== answer) return;
      activity.answer = undefined;
      activity.bytesAnswered = socket.bytesRead;
    });
  }

  /** Takes no new connections, and tells each client with its next answer to send nothing more. */
  stopListening(): void {
    this.#isStopping = true;
    for (const { answer } of this.#bySocket.values()) if (answer && !answer.headersSent) answer.shouldKeepAlive = false;
    // close() would call Node's version.
    this.server.closeIdleConnections = () => {};
    this.server.close();
  }

  /** Closes the connections that wait for no answer, except for now those on which a request has begun to arrive. */
  closeIdle({ spareArriving }: { spareArriving: boolean }): void {
    for (const [socket, { answer, bytesAnswered }] of this.#bySocket) {
      const isArriving = socket.bytesRead > bytesAnswered;
      if (!answer && !(isArriving && spareArriving)) socket.destroy();
    }
  }

  closeAll(): void {
    for (const socket of this.#bySocket.keys()) socket.destroy();
  }
}
