// Saves a page again and again under `cuebook serve`, and prints how many milliseconds Chromium took to paint each.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setTimeout as pause } from "node:timers/promises";
import { launch } from "../drivers/web/browser.js";

const [url, file, saves] = process.argv.slice(2);
const original = readFileSync(file, "utf8");
const browser = await launch(createRequire(new URL("../drivers/web/", import.meta.url))("playwright-core").chromium);
const delays = [];
try {
  const page = await browser.newPage();
  await page.goto(url);
  await pause(3000);
  for (let save = 0; save < Number(saves); save++) {
    await pause(1000);
    const marker = `Save ${save}`;
    const saved = Date.now();
    writeFileSync(file, original.replace("## Part 0", `${marker}\n\n$&`));
    // Checked before each frame; the timer fires once that frame is painted.
    const painted = await page.waitForFunction(
      (text) => document.body?.textContent.includes(text) && new Promise((done) => setTimeout(() => done(Date.now()))),
      marker,
    );
    delays.push(Number(await painted.jsonValue()) - saved);
  }
} finally {
  writeFileSync(file, original);
  await browser.close();
}
console.log(JSON.stringify(delays));
