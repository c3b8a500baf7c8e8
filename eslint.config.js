import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each list runs from the lowest layer to the highest. A layer may import only those before it. */
const ENGINE_LAYERS = ["numerics", "notation", "problem", "history", "methods", "analysis"];
const APP_LAYERS = ["engine", "gallery", "worker", "store", "ui"];
const BROWSER_PACKAGES = ["react", "react-dom", "zustand", "comlink", "plotly.js", "katex"];

const above = (layers, layer) => layers.slice(layers.indexOf(layer) + 1);
const forbid = (folder, layers, packages = []) => ({
  files: [`src/${folder}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          { regex: `^(\\.\\./)+(${[...layers, "cli"].join("|")})/`, message: "Imports run one way, down the layers." },
          ...packages.map((name) => ({ regex: `^${name}(/|$)`, message: "The engine knows nothing of the page." })),
        ],
      },
    ],
  },
});

export default typescript.config(
  { ignores: ["dist", "test-results", "playwright-report"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ["src/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["src/ui/**"], ...reactHooks.configs.flat.recommended },
  ...APP_LAYERS.slice(1).map((layer) => forbid(layer, above(APP_LAYERS, layer))),
  forbid("engine", above(APP_LAYERS, "engine"), BROWSER_PACKAGES),
  ...ENGINE_LAYERS.map((layer) =>
    forbid(`engine/${layer}`, [...above(ENGINE_LAYERS, layer), ...above(APP_LAYERS, "engine")], BROWSER_PACKAGES),
  ),
  { files: ["src/engine/**"], rules: { "no-restricted-globals": ["error", "window", "document", "localStorage"] } },
);
