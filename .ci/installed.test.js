// Installs a release's files as users do, outside the checkout, and uses them. The npm registry is a stand-in on loopback.
//   node .ci/installed.test.js FOLDER    on Linux, after GITHUB_REPOSITORY=example/cuebook release/build all FOLDER
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:http";
import { homedir, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

const here = dirname(fileURLToPath(import.meta.url));
const release = resolve(process.argv[2]);
const version = execFileSync(join(here, "../release/version"), { encoding: "utf8" }).trim();
const traces = join(here, "../src/test/resources/traces/web-player");
const scratch = fs.mkdtempSync(join(tmpdir(), "installed é "));
/** @type {import("node:child_process").ChildProcess[]} */
const started = [];

/** @param {string} name */
function newFolder(name) {
  fs.mkdirSync(join(scratch, name), { recursive: true });
  return join(scratch, name);
}

/** @param {string} program */
const locate = (program) => fs.realpathSync(execFileSync("sh", ["-c", `command -v ${program}`], { encoding: "utf8" }).trim());

/** A folder for the PATH, with just these programs. @param {string[]} programs */
function folderWith(...programs) {
  const folder = newFolder(programs.join("-"));
  for (const program of programs) fs.symlinkSync(locate(program), join(folder, program));
  return folder;
}

/** @param {(path: string) => string | Buffer | undefined} contentOf @returns {Promise<string>} the server's address */
async function serve(contentOf) {
  const server = createServer((request, response) => {
    const content = contentOf(decodeURIComponent(request.url ?? ""));
    response.writeHead(content === undefined ? 404 : 200).end(content);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
}

/** @param {string} file */
const readIfThere = (file) => (fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : undefined);

const packages = fs
  .readdirSync(release)
  .filter((file) => file.endsWith(".tgz"))
  .map((file) => ({ file, ...JSON.parse(execFileSync("tar", ["-xzOf", join(release, file), "package/package.json"]).toString()) }));
/** @type {string} */
const registry = await serve((path) => {
  const found = packages.find(({ name }) => path === `/${name}`);
  if (!found) return readIfThere(join(release, path));
  const versions = { [version]: { ...found, dist: { tarball: `${registry}/${found.file}` } } };
  return JSON.stringify({ name: found.name, "dist-tags": { latest: version }, versions });
});

const onlyNode = {
  // npx itself starts every command through the sh on the PATH.
  PATH: folderWith("node", "npm", "npx", "sh"),
  HOME: newFolder("home"),
  npm_config_registry: registry,
  npm_config_audit: "false",
  npm_config_update_notifier: "false",
  npm_config_yes: "true",
};

/** @typedef {{cwd?: string, env?: NodeJS.ProcessEnv, input?: string | Buffer}} Options */

/** @param {string[]} command @param {Options} options */
function start([program, ...args], { cwd = scratch, env = onlyNode, input } = {}) {
  const child = spawn(program, args, { cwd, env, detached: true });
  started.push(child);
  child.stdin.end(input);
  const printed = { out: "", err: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (printed.out += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (printed.err += text));
  const ended = once(child, "close").then(([status]) => ({ status, ...printed }));
  /** @returns {Promise<string>} the address that a server prints once it listens */
  const address = () =>
    new Promise((found, failed) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.on("data", () => (printed.out + printed.err).match(/http:\/\/[\w.]+:\d+(?=\D)/)?.forEach(found));
      }
      ended.then(({ err }) => failed(new Error(err)));
    });
  return { child, ended, address };
}

/** Runs a command that must end with that exit status. @param {number} status @param {string[]} command @param {Options} [options] */
async function run(status, command, options) {
  const result = await start(command, options).ended;
  assert.equal(result.status, status, `${command.join(" ")}\n${result.out}${result.err}`);
  return result;
}

after(() => {
  for (const { pid, stdout } of started) if (pid && !stdout?.closed) process.kill(-pid, "SIGKILL");
  fs.rmSync(scratch, { recursive: true, force: true });
});

/** Installs the npm package into a new folder, and returns its command. @param {string} name @param {string[]} options */
async function install(name, ...options) {
  const cwd = newFolder(name);
  await run(0, ["npm", "install", "--prefix", cwd, "cuebook", ...options], { cwd });
  return join(cwd, "node_modules/.bin/cuebook");
}

const cuebook = await install("project");
const slow = { timeout: 300_000 };

test("with only Node, npx builds a site, checks a capture against it, and previews", slow, async () => {
  const cwd = newFolder("empty");
  await run(0, ["npx", "cuebook", "init", "."], { cwd });
  assert.match(fs.readFileSync(join(cwd, ".github/workflows/site.yml"), "utf8"), new RegExp(`CUEBOOK: "example/cuebook"[^]*CUEBOOK_REF: "v${version}"`));
  await run(0, ["npx", "cuebook", "build", "--strict"], { cwd });

  const site = await serve((path) => readIfThere(join(cwd, "_site", path)));
  const check = ["npx", "cuebook", "check", "-", "--spec", site];
  await run(0, check, { input: fs.readFileSync(join(cwd, "events.jsonl")) });
  const broken = await run(1, check, { input: '{"type": "shipped", "order": "é", "at": 1790000000000}\n' });
  assert.match(broken.out, /placed-first/);
  assert.ok(broken.out.includes(site), broken.out);
  assert.equal(broken.err, "");

  const preview = start(["npx", "cuebook", "serve", "--port", "0"], { cwd });
  assert.match(await (await fetch(await preview.address())).text(), /Order events/);
  // As Ctrl+C does.
  process.kill(-Number(preview.child.pid), "SIGINT");
  await preview.ended;
});

test("signals reach Cuebook, and its exit status comes back", slow, async () => {
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
    const collector = start([cuebook, "collect", "--port", "0"]);
    await fetch(`${await collector.address()}/api/events`, { method: "POST", body: '{"event_name": "STOP", "session_id": "a"}' });
    collector.child.kill(signal);
    const { status, out } = await collector.ended;
    assert.match(out, /1 event/);
    assert.equal(status, 1);
  }
  assert.match((await run(2, [cuebook, "check", "no such é*.jsonl"])).err, /no such é\*\.jsonl/);
});

test("the class archive is made once, again after a new install, and not in CI", slow, async () => {
  // Java does not start under this option unless it accepts the archive.
  const env = { ...onlyNode, XDG_CACHE_HOME: newFolder("cache"), CUEBOOK_JAVA_OPTS: "-Xshare:on" };
  const cache = join(env.XDG_CACHE_HOME, "cuebook");
  async function timeOfArchive() {
    assert.equal((await run(0, [cuebook, "--version"], { env })).err, "");
    const archives = fs.readdirSync(cache).filter((name) => name.endsWith(".jsa"));
    assert.equal(archives.length, 1);
    return fs.statSync(join(cache, archives[0])).mtimeMs;
  }
  await run(0, [cuebook, "--version"], { env: { ...onlyNode, XDG_CACHE_HOME: env.XDG_CACHE_HOME, CI: "true" } });
  assert.ok(!fs.existsSync(cache));
  const first = await timeOfArchive();
  assert.equal(await timeOfArchive(), first);
  fs.utimesSync(join(fs.realpathSync(cuebook), "../../lib/cuebook.jar"), 1e9, 1e9);
  assert.notEqual(await timeOfArchive(), first);

  const withoutCache = { ...onlyNode, XDG_CACHE_HOME: cuebook };
  assert.deepEqual(await run(0, [cuebook, "--version"], { env: withoutCache }), { status: 0, out: `cuebook ${version}\n`, err: "" });
});

test("without the runtime, an installed Java runs it, and with neither it says what to do", slow, async () => {
  const bare = await install("bare", "--omit=optional");
  assert.match((await run(2, [bare, "--version"])).err, /no Java 17 or later.*--include=optional/s);

  const unfit = { ...onlyNode, JAVA_HOME: dirname(newFolder("unfit/bin")) };
  fs.writeFileSync(join(unfit.JAVA_HOME, "bin/java"), "#!/bin/sh\necho 'Unrecognized option' >&2\nexit 1\n", { mode: 0o755 });
  assert.match((await run(2, [bare, "--version"], { env: unfit })).err, /^cuebook: found no runtime/);
  const env = { ...unfit, PATH: folderWith("node", "java"), CUEBOOK_JAVA_OPTS: "-Xshare:on" };
  assert.deepEqual(await run(0, [bare, "--version"], { env }), { status: 0, out: `cuebook ${version}\n`, err: "" });
});

test("the archive runs through a link, with nothing on the PATH", slow, async () => {
  const top = `cuebook-${version}-linux-${process.arch}`;
  execFileSync("tar", ["-xzf", join(release, `${top}.tar.gz`), "-C", scratch]);
  const link = join(newFolder("links"), "cuebook");
  fs.symlinkSync(`../${top}/bin/cuebook`, link);
  const env = { PATH: newFolder("nothing"), HOME: onlyNode.HOME };
  const { out, err } = await run(1, [link, "check", join(traces, "stall.jsonl")], { env });
  assert.match(out, /totals-never-decrease/);
  assert.equal(err, "");
});

test("each sum is its file's", () => {
  const sums = fs.readdirSync(release).filter((name) => name.endsWith(".sha256"));
  assert.equal(sums.length, 2);
  for (const name of sums.map((sum) => sum.replace(/\.sha256$/, ""))) {
    const sum = createHash("sha256").update(fs.readFileSync(join(release, name))).digest("hex");
    assert.equal(fs.readFileSync(join(release, `${name}.sha256`), "utf8"), `${sum}  ${name}\n`);
  }
});

test("a Maven project that knows only the coordinates uses the API", slow, async () => {
  const cwd = newFolder("player");
  fs.cpSync(join(here, "consumer"), cwd, { recursive: true });
  const published = newFolder("published");
  execFileSync("jar", ["--extract", "--file", join(release, `cuebook-${version}-maven.zip`)], { cwd: published });
  const artifact = join(published, `dev/cuebook/cuebook/${version}/cuebook-${version}`);
  assert.doesNotMatch(fs.readFileSync(`${artifact}.pom`, "utf8"), /<dependency>|@\w+@/);
  assert.ok(fs.readFileSync(`${artifact}-sources.jar`).includes("dev/cuebook/api/Cuebook.java"));
  assert.ok(fs.readFileSync(`${artifact}-javadoc.jar`).includes("dev/cuebook/api/Cuebook.html"));

  // A local repository of its own keeps this build out of the user's, which only lends its plugins.
  const usual = `<id>usual</id><url>${pathToFileURL(join(homedir(), ".m2/repository"))}</url>
    <releases><checksumPolicy>ignore</checksumPolicy></releases>`;
  const address = await serve((path) => readIfThere(join(published, path)));
  const settings = `<settings><profiles><profile><id>test</id>
    <repositories>
      <repository><id>published</id><url>${address}</url><releases><checksumPolicy>fail</checksumPolicy></releases></repository>
      <repository>${usual}</repository>
    </repositories>
    <pluginRepositories><pluginRepository>${usual}</pluginRepository></pluginRepositories>
    </profile></profiles></settings>`;
  fs.writeFileSync(join(cwd, "settings.xml"), settings);
  const properties = [`-Dmaven.repo.local=${newFolder("m2")}`, `-Dcuebook.version=${version}`, `-Dtraces=${traces}`];
  const env = { ...process.env, LC_ALL: "C.UTF-8", MAVEN_OPTS: `${process.env.MAVEN_OPTS ?? ""} -XX:TieredStopAtLevel=1` };
  const { out } = await run(0, ["mvn", "-B", "-ntp", "--settings=settings.xml", "-Ptest", ...properties, "test"], { cwd, env });
  assert.match(out, /Tests run: 1, Failures: 0/);
});
