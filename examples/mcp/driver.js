#!/usr/bin/env node
// Speaks Cuebook's driver protocol on standard input and output, and is the client of one server for each scenario.
// Usage: driver.js [SERVER ARGUMENT...]; without them, the protocol's reference server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

/** How long a server may take to start and respond, in milliseconds. After that, Cuebook finds the response missing. */
const PATIENCE = 15_000;

/** @returns {{name: string, version: string, command: string[]}} */
function serverUnderTest() {
  const command = process.argv.slice(2);
  if (command.length) return { name: command.map((word) => basename(word)).join(" "), version: "unknown", command };
  const require = createRequire(import.meta.url);
  try {
    const manifest = require.resolve("@modelcontextprotocol/server-everything/package.json");
    const script = join(dirname(manifest), "dist/index.js");
    return { name: "server-everything", version: require(manifest).version, command: [process.execPath, script, "stdio"] };
  } catch {
    console.error(`The server is not installed. Run: npm ci --prefix "${dirname(process.argv[1])}"`);
    process.exit(2);
  }
}

/** A running server, and the lines that have passed in either direction since they were last taken. */
class Connection {
  /** @type {string[]} */
  lines = [];
  /** The client's requests that await a response. The server's own ids are no part of this. @type {Set<unknown>} */
  pending = new Set();
  running = true;

  /** @param {string[]} command */
  constructor([program, ...args]) {
    // The server needs nothing of this machine's environment.
    this.server = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"], env: { PATH: process.env.PATH } });
    this.server.on("close", () => (this.running = false));
    // Writing to a server that has died fails, which shows as a missing response.
    this.server.stdin.on("error", (error) => console.error(error.message));
    createInterface({ input: this.server.stdout }).on("line", (line) => this.receive(line));
  }

  /** @param {Record<string, unknown>} message */
  send(message) {
    const line = JSON.stringify({ jsonrpc: "2.0", ...message });
    if ("method" in message && "id" in message) this.pending.add(message.id);
    this.lines.push(line);
    this.server.stdin.write(line + "\n");
  }

  /** Keeps the line as it came, so that Cuebook judges even one that is not JSON. @param {string} line */
  receive(line) {
    this.lines.push(line);
    const { id, method } = parse(line);
    if (method === undefined) this.pending.delete(id);
    else if (id === undefined) return;
    else if (method === "ping") this.send({ id, result: {} });
    else if (method === "roots/list") this.send({ id, result: { roots: [] } });
    else this.send({ id, error: { code: -32601, message: "This client has no such method" } });
  }

  /** @param {() => boolean} condition */
  async waitUntil(condition) {
    const deadline = Date.now() + PATIENCE;
    while (this.running && !condition() && Date.now() < deadline) await sleep(10);
  }
}

/** @param {string} line @returns {{id?: unknown, method?: unknown}} */
function parse(line) {
  try {
    return JSON.parse(line) ?? {};
  } catch {
    return {};
  }
}

const { name, version, command: serverCommand } = serverUnderTest();
/** @type {Connection | undefined} */
let connection;

/** @param {{command: string, name?: string, arguments: Record<string, unknown>}} command @returns {Promise<object>} */
async function obey(command) {
  if (command.command === "hello") return { protocol: 1, player: { name, version }, commands: ["send", "ask"] };
  if (command.command === "create") {
    connection = new Connection(serverCommand);
    await once(connection.server, "spawn");
  }
  if (!connection) throw new Error("no server is running");
  const { pending, server } = connection;
  switch (command.command) {
    case "step":
      connection.send(command.arguments);
      if (command.name === "ask") await connection.waitUntil(() => !pending.has(command.arguments.id));
      break;
    case "close":
      await connection.waitUntil(() => pending.size === 0);
      server.stdin.end();
      break;
    case "reset":
      server.kill("SIGKILL");
  }
  return { events: connection.lines.splice(0) };
}

for await (const line of createInterface({ input: process.stdin })) {
  const command = JSON.parse(line);
  const answer = await obey(command).catch((error) => ({ failure: error.message }));
  console.log(JSON.stringify({ id: command.id, ...answer }));
}
connection?.server.kill("SIGKILL");
