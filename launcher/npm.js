#!/usr/bin/env node
// The command of the npm package. It finds the runtime, and stands in for Java towards whoever started it.
import { spawn, spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const home = dirname(dirname(fileURLToPath(import.meta.url)));
const args = process.argv.slice(2);
const windows = process.platform === "win32";

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(`cuebook: ${message}`);
  process.exit(2);
}

/** The runtime's folder; empty if this system has none, or if optional dependencies were left out. */
function findRuntime() {
  try {
    const name = `@cuebook/runtime-${process.platform}-${process.arch}`;
    return join(dirname(createRequire(import.meta.url).resolve(`${name}/package.json`)), "runtime");
  } catch {
    return "";
  }
}

/** Windows has no shell for bin/cuebook. @param {string} runtime */
function startOnWindows(runtime) {
  const jar = join(home, "lib", "cuebook.jar");
  const { JAVA_HOME, CUEBOOK_JAVA_OPTS = "" } = process.env;
  const installed = [...(JAVA_HOME ? [join(JAVA_HOME, "bin", "java")] : []), "java"];
  const java = runtime
    ? join(runtime, "bin", "java")
    : installed.find((each) => spawnSync(each, ["--dry-run", "-jar", jar], { stdio: "ignore" }).status === 0);
  if (!java) fail("found no runtime for this system, and no Java 17 or later in JAVA_HOME or on the PATH.");
  const options = [`@${join(home, "lib", "java.options")}`, ...CUEBOOK_JAVA_OPTS.split(/\s+/).filter(Boolean)];
  return spawn(java, [...options, "-jar", jar, ...args], { stdio: "inherit" });
}

/** @param {string} runtime */
function start(runtime) {
  const env = { ...process.env, CUEBOOK_RUNTIME: runtime };
  return spawn("/bin/sh", [join(home, "bin", "cuebook"), ...args], { stdio: "inherit", env });
}

// On Windows, Java gets Ctrl+C from the console, and kill() would end Java before it has written its report.
for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
  process.on(signal, () => windows || child.kill(signal));
}
const child = (windows ? startOnWindows : start)(findRuntime());
child.on("error", (error) => fail(`cannot start Java: ${error.message}`));
child.on("exit", (status, signal) => process.exit(signal ? 128 + constants.signals[signal] : status));
