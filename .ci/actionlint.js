// Lints the workflows with actionlint's WebAssembly build, which has no command line of its own.
import { readdirSync, readFileSync } from "node:fs";
import { createLinter } from "actionlint";

for (const name of readdirSync(".github/workflows")) {
  const path = `.github/workflows/${name}`;
  const lint = await createLinter();
  for (const problem of lint(readFileSync(path, "utf8"), path)) {
    console.error(`${path}:${problem.line}: ${problem.message}`);
    process.exitCode = 1;
  }
}
