#!/usr/bin/env node
// Checks each capture with a released Cuebook and with today's, and lists the captures whose verdicts differ.
import { execFileSync, spawn } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const USAGE = `Usage: .ci/compare-release.js [OPTION]... RELEASE CAPTURE... [-- ARGUMENT...]

  RELEASE                  a jar, or a git revision to build one from
  CAPTURE                  a file, or a folder whose files are each checked alone
  ARGUMENT                 given to both runs of check, such as --spec DIR
  --release-only=ARGUMENT  given to the release alone; can be repeated
  --today-only=ARGUMENT    given to today's jar alone, such as an option that the release lacks
  --today=JAR              stands in for the jar of this working copy

Without --spec, each jar judges by the specification that it bundles.
Exit status: 0 today's jar is nowhere more lenient, 1 it is, 2 the comparison could not be made.`;

/**
 * @typedef {{rule: string, level: string}} Finding
 * @typedef {{status: number, events: number, rules: string[], refusal?: string}} Verdict
 *   `rules` are those with errors; `refusal` says why nothing was judged
 */

const repository = resolve(dirname(fileURLToPath(import.meta.url)), "..");
const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";
// The jars run in this folder, since in a project's folder they would judge by that project's specification.
const scratch = mkdtempSync(join(tmpdir(), "compare-release-"));

/** @param {string} program @param {string[]} args @param {string} cwd */
function run(program, args, cwd) {
  return execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
}

/** A jar that is built from a revision is kept in target/releases. @param {string} release */
function jarOf(release) {
  if (release.endsWith(".jar")) {
    statSync(release);
    return resolve(release);
  }
  const commit = run("git", ["rev-parse", "--verify", `${release}^{commit}`], repository);
  const jar = join(repository, "target", "releases", `${commit}.jar`);
  if (!existsSync(jar)) {
    console.error(`Building ${release}`);
    const clone = mkdtempSync(join(scratch, "clone-"));
    run("git", ["clone", "--quiet", "--no-checkout", repository, clone], scratch);
    run("git", ["checkout", "--quiet", "--detach", commit], clone);
    mkdirSync(dirname(jar), { recursive: true });
    copyFileSync(jarOfWorkingCopy(clone), jar);
  }
  return jar;
}

/** The launcher builds the jar if that is missing or stale. @param {string} folder */
function jarOfWorkingCopy(folder) {
  run(join(folder, "cuebook"), ["--version"], scratch);
  return join(folder, "target", "cuebook.jar");
}

/** @param {string} path @returns {string[]} */
function filesIn(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .filter((name) => !name.startsWith("."))
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

/** The jars run in another folder, so the folder of `--spec DIR` or `--spec=DIR` becomes absolute. @param {string[]} args */
function withAbsoluteSpec(args) {
  return args
    .flatMap((arg) => (arg.startsWith("--spec=") ? ["--spec", arg.slice("--spec=".length)] : [arg]))
    .map((arg, i, all) => (all[i - 1] === "--spec" && existsSync(arg) ? resolve(arg) : arg));
}

/** @param {string} jar @param {string[]} args @returns {(file: string) => Promise<Verdict>} */
function checkerOf(jar, args) {
  const archive = join(mkdtempSync(join(scratch, "classes-")), "classes.jsa");
  let archived = false;
  return async (file) => {
    // The first run leaves an archive of its classes, which halves the time of the other runs.
    const classes = `-XX:${archived ? "SharedArchiveFile" : "ArchiveClassesAtExit"}=${archive}`;
    archived = true;
    const options = [classes, "-Xlog:disable", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];
    const command = ["-jar", jar, "check", resolve(file), "--format", "json", ...withAbsoluteSpec(args)];
    const child = spawn(java, [...options, ...command], { cwd: scratch, stdio: ["ignore", "pipe", "pipe"] });
    const [out, err, status] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      new Promise((done, fail) => child.on("close", done).on("error", fail)),
    ]);
    if (status === 2 && !/^See 'cuebook check --help'/m.test(err)) {
      return { status, events: 0, rules: [], refusal: err.split("\n")[0] };
    }
    if (!out.startsWith("{")) throw new Error(`${jar} gave no report on ${file}:\n${err}`);
    /** @type {{events: number, findings: Finding[], unlisted?: Finding[]}} */
    const report = JSON.parse(out);
    const errors = [...report.findings, ...(report.unlisted ?? [])].filter((finding) => finding.level === "error");
    return { status, events: report.events, rules: [...new Set(errors.map((error) => error.rule))].sort() };
  };
}

/** The ways in which today's verdict lets more through. A refusal lets nothing through. @param {Verdict} release @param {Verdict} today */
function leniencies(release, today) {
  if (today.status === 2) return [];
  return [
    ...(today.status === 0 && release.status !== 0 ? ["passes"] : []),
    ...release.rules.filter((rule) => !today.rules.includes(rule)).map((rule) => `no ${rule} error`),
    ...(today.events < release.events ? ["fewer events"] : []),
  ];
}

/** @param {Verdict} verdict */
function describe({ status, events, rules }) {
  return status === 2 ? "exit 2" : `exit ${status}, ${events} events, errors: ${rules.join(", ") || "none"}`;
}

async function main() {
  const words = process.argv.slice(2);
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  const { values, positionals } = parseArgs({
    args: words.slice(0, end),
    allowPositionals: true,
    options: {
      help: { type: "boolean" },
      today: { type: "string" },
      "release-only": { type: "string", multiple: true, default: [] },
      "today-only": { type: "string", multiple: true, default: [] },
    },
  });
  const files = positionals.slice(1).flatMap(filesIn);
  if (values.help || files.length === 0) throw new Error(USAGE);
  const shared = words.slice(end + 1);
  const byRelease = checkerOf(jarOf(positionals[0]), [...shared, ...values["release-only"]]);
  const todaysJar = values.today ? jarOf(values.today) : jarOfWorkingCopy(repository);
  const byToday = checkerOf(todaysJar, [...shared, ...values["today-only"]]);

  // The first file goes ahead of the others, which need its class archives.
  const verdicts = [await Promise.all([byRelease(files[0]), byToday(files[0])])];
  let next = 1;
  const work = async () => {
    for (let i = next++; i < files.length; i = next++) {
      verdicts[i] = [await byRelease(files[i]), await byToday(files[i])];
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));

  let differing = 0;
  let lenient = 0;
  verdicts.forEach(([release, today], i) => {
    if (describe(release) === describe(today)) return;
    const ways = leniencies(release, today);
    differing++;
    if (ways.length > 0) lenient++;
    console.log(ways.length > 0 ? `MORE LENIENT ${files[i]}: ${ways.join("; ")}` : `differs ${files[i]}`);
    console.log(`  release  ${describe(release)} ${release.refusal ?? ""}`.trimEnd());
    console.log(`  today    ${describe(today)} ${today.refusal ?? ""}`.trimEnd());
  });
  const refused = verdicts.filter((both) => both.every((verdict) => verdict.status === 2));
  console.log(`${files.length} files: ${differing} differ, ${lenient} more lenient today, ${refused.length} refused by both`);
  if (refused.length === files.length) throw new Error(`Neither jar judged any file. ${refused[0][1].refusal}`);
  return lenient > 0 ? 1 : 0;
}

process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.exitCode = await main().catch((failure) => {
  console.error(failure.message);
  return 2;
});
