// The forbidden hosts here are other names of a server that the test starts, so a broken barrier harms nobody.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { launch, sealedContext } from "./browser.js";

/** @typedef {import("playwright-core").Browser} Browser */

/**
 * Has a page use each way of sending under each name, and returns the names under which something arrived.
 * @param {Browser} browser
 * @param {(browser: Browser) => Promise<import("playwright-core").BrowserContext>} open
 */
async function reached(browser, open) {
  const hosts = new Set();
  const server = createServer((request, response) => {
    hosts.add(request.headers.host?.split(":")[0]);
    response.writeHead(200, { "Content-Type": "text/html" }).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  try {
    const page = await (await open(browser)).newPage();
    await page.goto(`http://127.0.0.1:${port}/`);
    await page.evaluate(async (port) => {
      for (const host of ["localhost", "monitoring.localhost"]) {
        const url = `http://${host}:${port}/api/events`;
        navigator.sendBeacon(url, "{}");
        await fetch(url, { mode: "no-cors" }).catch(() => {});
        await Object.assign(new Image(), { src: url }).decode().catch(() => {});
      }
    }, port);
  } finally {
    await browser.close();
    server.close();
  }
  return [...hosts].sort();
}

/** Lets the test's own names through, and still no other. */
const OWN_NAMES = [
  "--host-resolver-rules=MAP localhost 127.0.0.1, MAP *.localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--no-proxy-server",
];
/** @param {Browser} browser */
const plainContext = (browser) => browser.newContext();

test("without the barriers, the other names are reached", async () => {
  assert.deepEqual(await reached(await launch(chromium, OWN_NAMES), plainContext), ["127.0.0.1", "localhost", "monitoring.localhost"]);
});

test("the resolver rules alone stop them", async () => {
  assert.deepEqual(await reached(await launch(chromium), plainContext), ["127.0.0.1"]);
});

test("routing alone stops them", async () => {
  assert.deepEqual(await reached(await launch(chromium, OWN_NAMES), sealedContext), ["127.0.0.1"]);
});
