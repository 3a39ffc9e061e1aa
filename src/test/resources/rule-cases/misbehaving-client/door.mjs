// A driver whose door answers each knock with the event that the argument names.
import { createInterface } from "node:readline";

const answers = {
  hello: { protocol: 1, player: { name: "door", version: "1" }, commands: ["knock"] },
  step: { events: [{ type: "knock" }, { type: process.argv[2] }] },
};
for await (const line of createInterface({ input: process.stdin })) {
  const { id, command } = JSON.parse(line);
  console.log(JSON.stringify({ id, ...answers[command] }));
}
