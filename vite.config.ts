import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { leanPlotly } from "./scripts/lean-plotly.ts";
import { thirdPartyLicences } from "./scripts/licences.js";
import { methodsOnDemand, sealedEntry, sitePlugins } from "./scripts/site-plugins.ts";

const licences = thirdPartyLicences("third-party-licenses.txt");

export default defineConfig({
  // Relative addresses let the site work under any sub-path.
  base: "./",
  plugins: [react(), leanPlotly(), licences.collect(), licences.write(), ...sitePlugins()],
  // Plotly's sources expect Node's name for the global object.
  define: { global: "globalThis" },
  worker: { format: "es", plugins: () => [licences.collect(), sealedEntry(), methodsOnDemand()] },
  build: {
    outDir: "dist/site",
    emptyOutDir: true,
    // The first versions with module workers and the copying methods of arrays, such as `toSorted`.
    target: ["chrome111", "edge111", "firefox115", "safari16.4", "ios16.4"],
    // Small fonts would otherwise be written into the style sheet, and load whether they are used or not.
    assetsInlineLimit: 0,
    // Plotly is one large chunk, loaded after the editor. test/browser/budget.spec.ts holds the real limits.
    chunkSizeWarningLimit: 1500,
  },
});
