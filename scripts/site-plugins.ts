import { fileURLToPath } from "node:url";
import { normalizePath, type Plugin, type PluginOption } from "vite";
import { VitePWA } from "vite-plugin-pwa";

/**
 * Equations are compiled only in workers, which a policy in the page's markup does not bind, so the page needs no
 * `unsafe-eval`. KaTeX and Plotly set styles inline, and Plotly draws heat maps and exports through data and blob URLs.
 */
const POLICY = [
  "default-src 'self'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "frame-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Only in the built page: the development server injects inline scripts. */
function contentSecurityPolicy(): Plugin {
  return {
    name: "content-security-policy",
    apply: "build",
    transformIndexHtml: (html) =>
      html.replace(/<meta charset[^>]*>/i, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
  };
}

/** Plotly's chunk is over Workbox's default bound of 2 MB in some builds, and must be kept like any other. */
const LARGEST_CACHED_FILE = 6_000_000;

function offline(): PluginOption {
  return VitePWA({
    registerType: "prompt",
    injectRegister: false,
    includeManifestIcons: false,
    manifest: {
      name: "Volterra Explorer",
      short_name: "Volterra",
      description: "Solve Volterra integral equations, and compare numerical methods on them.",
      display: "standalone",
      theme_color: "#fcfbf7",
      background_color: "#fcfbf7",
      icons: [
        { src: "icon.svg", sizes: "any", type: "image/svg+xml" },
        { src: "icon-192.png", sizes: "192x192", type: "image/png" },
        { src: "icon-512.png", sizes: "512x512", type: "image/png" },
      ],
    },
    workbox: {
      // Every browser with service workers reads woff2, so KaTeX's other font formats are left out.
      globPatterns: ["**/*.{html,js,css,json,svg,png,woff2}"],
      maximumFileSizeToCacheInBytes: LARGEST_CACHED_FILE,
      clientsClaim: true,
      // The study is in the fragment, so every address of the page is index.html, and neighbours keep their own pages.
      navigateFallback: null,
      ignoreURLParametersMatching: [/.*/],
    },
  });
}

/**
 * WebKit runs a worker's entry a second time if another chunk imports it, so shared code must stay out of the entry.
 * Vite overrides this option where it is given in `worker.rolldownOptions`.
 */
export function sealedEntry(): Plugin {
  return { name: "sealed-entry", options: (options) => ({ ...options, preserveEntrySignatures: "strict" }) };
}

/** Gives the workers' engine a catalogue that is loaded on demand. */
export function methodsOnDemand(): Plugin {
  const standIn = normalizePath(fileURLToPath(new URL("../src/worker/catalogue.ts", import.meta.url)));
  return {
    name: "methods-on-demand",
    enforce: "pre",
    resolveId: {
      filter: { id: /\/methods\/catalogue\.ts$/ },
      handler: (_, importer) => (importer === standIn ? null : standIn),
    },
  };
}

export function sitePlugins(): PluginOption[] {
  return [contentSecurityPolicy(), offline()];
}
