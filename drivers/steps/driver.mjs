// A whole driver for declared steps: cuebook test --player 'node drivers/steps/driver.mjs'
// Each line of standard input is a command, and gets one line of standard output as its answer. Log with console.error.
import { createInterface } from "node:readline";

/** Stands in for your implementation. It sends the events of the project that `cuebook init` writes. */
class Shop {
  /** The events that Cuebook has not yet been given. @type {object[]} */
  events = [];

  /** @param {string} type @param {object} fields */
  send(type, fields) {
    this.events.push({ type, at: Date.now(), ...fields });
  }
}

let shop = new Shop();

/**
 * One function for each command that a `yaml steps` block names.
 * @type {Record<string, (values: any) => void | Promise<void>>}
 */
const steps = {
  place: ({ order, total }) => shop.send("placed", { order, total }),
  ship: ({ order }) => shop.send("shipped", { order }),
};

/** @param {{command: string, name: string, arguments: object}} request @returns {Promise<object>} the answer's fields */
async function obey(request) {
  switch (request.command) {
    case "hello":
      return { protocol: 1, player: { name: "Shop", version: "1" }, commands: Object.keys(steps) };
    case "create":
      shop = new Shop();
      break;
    case "step":
      await steps[request.name](request.arguments);
      break;
    case "poll":
      break;
    case "close":
      // Let your implementation finish its work here, and send what it still holds.
      break;
    case "reset":
      // Free what the scenario has used here.
      return {};
    default:
      throw new Error(`unknown command ${request.command}`);
  }
  return { events: shop.events.splice(0) };
}

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  const answer = await obey(request).catch((error) => ({ failure: error.message }));
  console.log(JSON.stringify({ id: request.id, ...answer }));
}
