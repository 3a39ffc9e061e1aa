// A Chromium that reaches 127.0.0.1 and nothing else, since a player or its tracker may report to public servers by default.
// There are two barriers: routing sees only what pages ask for, and the resolver also stops the browser's own requests.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const LOOPBACK = "127.0.0.1";

const RESOLVER_RULES = [
  `--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${LOOPBACK}`,
  // A proxy would resolve names in the browser's place.
  "--no-proxy-server",
];

function executable() {
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found || !existsSync(found)) {
    console.error("Chromium or Chrome is needed: put it on the PATH, or set CHROMIUM to its executable.");
    process.exit(2);
  }
  return found;
}

/**
 * @param {import("playwright-core").BrowserType} chromium from the packages of the driver that runs
 * @param {string[]} rules how it resolves names
 */
export function launch(chromium, rules = RESOLVER_RULES) {
  return chromium.launch({
    executablePath: executable(),
    args: [...rules, "--disable-quic", "--disable-gpu", "--autoplay-policy=no-user-gesture-required"],
  });
}

/** @param {import("playwright-core").Browser} browser */
export async function sealedContext(browser) {
  const context = await browser.newContext({ serviceWorkers: "block", viewport: { width: 320, height: 180 } });
  await context.route(
    (url) => url.hostname !== LOOPBACK,
    (route) => {
      console.error(`Blocked ${route.request().url()}: this driver reaches only ${LOOPBACK}.`);
      return route.abort("blockedbyclient");
    },
  );
  return context;
}
