// Speaks Cuebook's driver protocol on standard input and output, for any web player. Each player is a page of its own in Chromium.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { launch, sealedContext } from "./browser.js";

/**
 * @typedef {object} WebPlayer Its paths start from the driver's folder.
 * @property {string} name
 * @property {string} versionFrom the package.json that has its version
 * @property {string[]} capabilities
 * @property {string[]} scripts what a page loads, in this order. The last defines `obey(command, settings)`
 * @property {object} [settings] handed to the page with each command
 */

const PAGE = fileURLToPath(new URL("player.html", import.meta.url));

/**
 * Answers commands until the input ends.
 * @param {string} driverUrl the driver's `import.meta.url`. The packages beside it include playwright-core
 * @param {WebPlayer} webPlayer
 */
export async function drive(driverUrl, { name, versionFrom, capabilities, scripts, settings = {} }) {
  const folder = dirname(fileURLToPath(driverUrl));
  const missing = ["node_modules/playwright-core", versionFrom, ...scripts].find((path) => !existsSync(join(folder, path)));
  if (missing) {
    console.error(`The driver's packages are missing (${missing}). Run: npm ci --prefix "${folder}"`);
    process.exit(2);
  }
  const { version } = JSON.parse(readFileSync(join(folder, versionFrom), "utf8"));
  const browser = await launch(createRequire(driverUrl)("playwright-core").chromium);
  const context = await sealedContext(browser);
  /** @type {Map<number, import("playwright-core").Page>} */
  const pages = new Map();

  /** @param {{player: number, events_url: string}} command */
  async function create({ player, events_url }) {
    const page = await context.newPage();
    pages.set(player, page);
    page.on("pageerror", (error) => console.error(`player ${player}: ${error.message}`));
    // Chromium lets only a page that came from loopback fetch from it, so the page takes the server's origin.
    const address = new URL("/player.html", events_url).href;
    await page.route(address, (route) => route.fulfill({ path: PAGE }));
    await page.goto(address);
    for (const script of scripts) await page.addScriptTag({ path: join(folder, script) });
  }

  /** @param {any} command @returns {Promise<object | void>} the answer's fields */
  async function obey(command) {
    switch (command.command) {
      case "hello":
        return { protocol: 1, player: { name, platform: "Web", version }, capabilities };
      case "reset":
        await Promise.all([...pages.values()].map((page) => page.close()));
        return pages.clear();
      case "create":
        await create(command);
    }
    const page = pages.get(command.player);
    if (!page) throw new Error(`there is no player ${command.player}`);
    return page.evaluate(`obey(${JSON.stringify(command)}, ${JSON.stringify(settings)})`);
  }

  for await (const line of createInterface({ input: process.stdin })) {
    const command = JSON.parse(line);
    const answer = await obey(command).catch((error) => ({ failure: error.message }));
    console.log(JSON.stringify({ id: command.id, ...answer }));
  }
  await browser.close();
}
