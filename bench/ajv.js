// The benchmark's peer for `cuebook check`: validates each line of a capture against its event's schema, and no more.
import { createReadStream, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { Ajv2020 } from "ajv/dist/2020.js";

const ajv = new Ajv2020({ strict: false });
createRequire(import.meta.url)("ajv-formats")(ajv);
for (const name of ["common", "envelope", "start", "status", "error"]) {
  ajv.addSchema(JSON.parse(readFileSync(new URL(`../schemas/${name}.json`, import.meta.url), "utf8")), `${name}.json`);
}
const [start, status, error] = ["start", "status", "error"].map((name) => ajv.getSchema(`${name}.json`));

let invalid = 0;
for await (const line of createInterface({ input: createReadStream(process.argv[2]) })) {
  const event = JSON.parse(line);
  const validate = event.event_name === "START" ? start : event.event_name === "ERROR" ? error : status;
  if (!validate?.(event)) invalid++;
}
console.log(`${invalid} invalid`);
process.exitCode = invalid ? 1 : 0;
