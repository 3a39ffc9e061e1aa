#!/usr/bin/env node
// The driver of hls.js with Snowplow's tracker. With --base64 the tracker encodes its JSON that way.
import { parseArgs } from "node:util";
import { drive } from "../../drivers/web/page-driver.js";

const MEDIA_PLUGIN = "node_modules/@snowplow/browser-plugin-media";

await drive(import.meta.url, {
  name: "Snowplow",
  versionFrom: `${MEDIA_PLUGIN}/package.json`,
  capabilities: [
    "address", "live", "dvr", "playlist", "pause", "seek", "speed", "restart", "stall", "network-failure",
    "tracking-off", "several-players",
  ],
  scripts: [
    "node_modules/hls.js/dist/hls.min.js",
    "node_modules/@snowplow/browser-tracker/dist/index.umd.min.js",
    `${MEDIA_PLUGIN}/dist/index.umd.min.js`,
    "app.js",
  ],
  settings: parseArgs({ options: { base64: { type: "boolean", default: false } } }).values,
});
