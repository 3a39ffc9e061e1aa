import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target", "**/_site", "**/node_modules"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  // Classic scripts, since browsers refuse modules on file://.
  { files: ["templates/**/*.js"], languageOptions: { sourceType: "script" } },
];
