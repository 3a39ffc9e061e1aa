// Lints the workflows with actionlint's WebAssembly build, which has no command line of its own.
import { readdirSync, readFileSync } from "node:fs";
import { createLinter } from "actionlint";

const ownWorkflows = readdirSync(".github/workflows").map((name) => `.github/workflows/${name}`);
for (const path of [...ownWorkflows, "content/guide/send-result.yml"]) {
  const lint = await createLinter();
  for (const problem of lint(readFileSync(path, "utf8"), path)) {
    console.error(`${path}:${problem.line}: ${problem.message}`);
    process.exitCode = 1;
  }
}
