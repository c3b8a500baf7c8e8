import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { leanPlotly } from "./scripts/lean-plotly.ts";
import { sitePlugins } from "./scripts/site-plugins.ts";

export default defineConfig({
  // Relative addresses let the site work under any sub-path.
  base: "./",
  plugins: [react(), leanPlotly(), ...sitePlugins()],
  // Plotly's sources expect Node's name for the global object.
  define: { global: "globalThis" },
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    emptyOutDir: true,
    // Small fonts would otherwise be written into the style sheet, and load whether they are used or not.
    assetsInlineLimit: 0,
    // Plotly is one large chunk, loaded after the editor. test/browser/budget.spec.ts holds the real limits.
    chunkSizeWarningLimit: 1500,
  },
});
