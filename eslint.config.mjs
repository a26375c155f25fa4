import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error" } },
  {
    files: ["web/**"],
    languageOptions: {
      globals: {
        ...globals.browser,
        createWayfield: "readonly",
        importScripts: "readonly",
        createUnpacker: "readonly",
        STORED_RUNS: "readonly",
        EXAMPLES: "readonly",
        LIBRARY_PICTURES: "readonly",
        BUILD_HASH: "readonly",
        SCRIPT_TEMPLATES: "readonly",
        SCRIPT_REFERENCE: "readonly",
      },
    },
    // Text from links and files must never become markup.
    rules: {
      "no-restricted-properties": ["error", { property: "innerHTML" }, { property: "insertAdjacentHTML" }],
    },
  },
  { files: ["**/*.mjs"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
