// Postgres and nginx, each on a port of loopback and in a folder of its own.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { vi } from "vitest";
import { freePort } from "../support/processes.ts";

function program(name) {
  const versions = existsSync("/usr/lib/postgresql") ? readdirSync("/usr/lib/postgresql") : [];
  const folders = [
    ...process.env.PATH.split(":"),
    "/usr/sbin",
    ...versions.map((version) => `/usr/lib/postgresql/${version}/bin`),
  ];
  const found = folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
  if (!found) throw new Error(`${name} is not installed. Install nginx, Postgres and openssl, as .ci/run does.`);
  return found;
}

const isOpen = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, "127.0.0.1", () => resolve(Boolean(socket.destroy()))).on("error", () =>
      resolve(false),
    );
  });

function launch(name, args, folder, options = {}) {
  const child = spawn(program(name), args, { stdio: "ignore", cwd: folder, ...options });
  const exited = once(child, "exit");
  return async (signal = "SIGINT") => {
    child.kill(signal);
    await exited;
  };
}

const removing = (folder, stop) => () => stop().then(() => rmSync(folder, { recursive: true, force: true }));

/** Gives the rows, through a connection of its own. */
export async function queryPostgres(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

export async function startPostgres() {
  const [folder, port] = [mkdtempSync(join(tmpdir(), "pagebind-postgres-")), await freePort()];
  // Postgres refuses to run as root.
  const id = (flag) => Number(execFileSync("id", [flag, "nobody"]));
  const owner = process.getuid() === 0 ? { uid: id("-u"), gid: id("-g") } : {};
  if (owner.uid) chownSync(folder, owner.uid, owner.gid);
  execFileSync(program("initdb"), ["-D", folder, "-U", "sample", "-A", "trust", "-E", "UTF8", "--locale=C"], {
    ...owner,
    cwd: folder,
  });
  const address = ["-h", "127.0.0.1", "-p", String(port)];
  let end;
  async function start() {
    end = launch("postgres", ["-D", folder, ...address, "-k", folder], folder, owner);
    await vi.waitFor(() => execFileSync(program("pg_isready"), address), 30_000);
  }
  await start();
  return {
    url: `postgres://sample@127.0.0.1:${port}/postgres`,
    stop: removing(folder, () => end()),
    /** Ends it with no shutdown, so that `start` has to recover the data. */
    crash: () => end("SIGQUIT"),
    start,
  };
}

/** The header X-Process chooses a process; without it, they take turns. X-Served-By tells which one answered. */
export async function startNginx([first, second]) {
  const [folder, port] = [mkdtempSync(join(tmpdir(), "pagebind-nginx-")), await freePort()];
  const certificate =
    "req -x509 -newkey rsa:2048 -nodes -days 1 -keyout key.pem -out cert.pem -subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1";
  execFileSync(program("openssl"), certificate.split(" "), { cwd: folder, stdio: "ignore" });
  const config = `
    daemon off; master_process off; pid nginx.pid; events {}
    http {
      access_log off;
      ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`).join(" ")}
      upstream both { server 127.0.0.1:${first} max_fails=0; server 127.0.0.1:${second} max_fails=0; }
      map $http_x_process $target { default both; 0 127.0.0.1:${first}; 1 127.0.0.1:${second}; }
      server {
        listen 127.0.0.1:${port} ssl;
        ssl_certificate cert.pem;
        ssl_certificate_key key.pem;
        client_max_body_size 30m;
        add_header X-Served-By $upstream_addr always;
        location / {
          proxy_pass http://$target;
          proxy_http_version 1.1;
          proxy_buffer_size 16k;
          proxy_buffers 8 16k;
          proxy_set_header Host $http_host;
          proxy_set_header X-Forwarded-Proto $scheme;
          proxy_set_header X-Forwarded-Prefix "";
        }
      }
    }`;
  writeFileSync(join(folder, "nginx.conf"), config);
  const stop = removing(folder, launch("nginx", ["-p", folder, "-c", "nginx.conf", "-e", "error.log"], folder));
  await vi.waitUntil(() => isOpen(port), 30_000);
  return { origin: `https://127.0.0.1:${port}`, ca: readFileSync(join(folder, "cert.pem")), stop };
}
