/** The ways to save a plot. Each loads its code, and the fonts, only when it is asked for. */
import type { Figure } from "../plot/figure.ts";
import type { Sheet } from "./printed.ts";

/** At its width in centimetres, each of the first two has type of about 8 points. */
export const SIZES = {
  "One column": { width: 460, height: 380, centimetres: 8.5 },
  "Page width": { width: 800, height: 500, centimetres: 16 },
  Slide: { width: 800, height: 450, centimetres: 14 },
};

type Make = (figure: Figure, sheet: Sheet) => Promise<Blob>;

export const FIGURE_FORMATS: Record<string, { ending: string; make: Make }> = {
  PDF: { ending: "pdf", make: async (...args) => (await import("./pdf.ts")).pdfOf(...args) },
  pgfplots: {
    ending: "tex",
    make: async (...args) => new Blob([(await import("./pgfplots.ts")).pgfplots(...args)], { type: "text/x-tex" }),
  },
  SVG: { ending: "svg", make: async (...args) => (await import("./images.ts")).svgOf(...args) },
  PNG: { ending: "png", make: async (...args) => (await import("./images.ts")).pngOf(...args) },
};
