import { execFile } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { CACHE } from "./server.mjs";

const GRACE_SECONDS = 30;
let loads = 0;

/** Repeats a checked request for some seconds. */
export async function load(server, { request, answer, connections }, seconds) {
  const bodyFile = join(CACHE, `body-${process.pid}-${loads++}`);
  writeFileSync(bodyFile, request.body ?? "");
  const limit = `${Math.ceil(seconds) + GRACE_SECONDS}s`;
  const headers = Object.entries(request.headers).flatMap(([name, value]) => ["-H", `${name}: ${value}`]);
  const options = [
    "-t1",
    `-c${connections}`,
    "-d",
    limit,
    "--timeout",
    limit,
    "-s",
    join(import.meta.dirname, "wrk.lua"),
    ...headers,
  ];

  const before = server.cpuMicroseconds();
  const { stdout } = await promisify(execFile)("wrk", [
    ...options,
    request.url,
    "--",
    request.method,
    answer.status,
    seconds,
    bodyFile,
  ]);
  const cpu = server.cpuMicroseconds() - before;
  rmSync(bodyFile);

  const result = JSON.parse(stdout.slice(stdout.lastIndexOf("{")));
  if (result.socketErrors || result.unexpected || !result.seconds)
    throw new Error(`wrk met errors or unanswered requests:\n${stdout}`);
  return {
    requests: result.requests,
    requestsPerSecond: result.requests / result.seconds,
    cpuMicroseconds: cpu / result.requests,
    p99Milliseconds: result.p99 / 1000,
    responseBytes: answer.bytes,
  };
}
