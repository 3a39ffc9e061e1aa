#!/usr/bin/env node
// The driver of the Pillarbox web player.
import { drive } from "./page-driver.js";

const PILLARBOX = "node_modules/@srgssr/pillarbox-web";

await drive(import.meta.url, {
  name: "Pillarbox",
  versionFrom: `${PILLARBOX}/package.json`,
  capabilities: [
    "address", "identifier", "token", "live", "dvr", "playlist", "pause", "seek", "speed", "restart", "stall",
    "network-failure", "audio", "subtitles", "bitrate", "tracking-off", "several-players",
  ],
  scripts: [`${PILLARBOX}/dist/pillarbox.umd.min.js`, "app.js"],
});
