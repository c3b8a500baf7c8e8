/** A figure as SVG or PNG, with its fonts inside. */
import { type Figure, isTitle } from "../plot/figure.ts";
import { labelMarkup } from "../plot/labels.ts";
import { loadPlotly, partFor } from "../plot/load-plotly.ts";
import { fontFor, loadFonts, PRINT_FAMILY } from "./fonts.ts";
import { printed, type Sheet } from "./printed.ts";

/** About 500 dots an inch at the printed widths. */
const PNG_SCALE = 4;
const SVG_TYPE = "image/svg+xml";

export async function drawnFigure(figure: Figure, sheet: Sheet): Promise<SVGSVGElement> {
  const [Plotly] = await Promise.all([loadPlotly(partFor(figure)), loadFonts()]);
  const { data, layout } = printed(figure, sheet, (text, _, parent) => labelMarkup(text, isTitle(parent)));
  const drawing = { data, layout: { ...layout, font: { ...layout.font, family: PRINT_FAMILY } } };
  const address = await Plotly.toImage(drawing, { format: "svg", width: sheet.width, height: sheet.height });
  const text = decodeURIComponent(address.slice(address.indexOf(",") + 1));
  return new DOMParser().parseFromString(text, SVG_TYPE).querySelector("svg")!;
}

async function svgText(figure: Figure, sheet: Sheet): Promise<string> {
  const [svg, fonts] = [await drawnFigure(figure, sheet), await loadFonts()];
  const used = new Set(
    [...svg.textContent].flatMap((letter) => [false, true].map((isItalic) => fontFor(fonts, letter, isItalic))),
  );
  const style = svg.ownerDocument.createElementNS(svg.namespaceURI, "style");
  style.textContent = [...used]
    .map(
      ({ family, isItalic, address }) =>
        `@font-face{font-family:${family};font-style:${isItalic ? "italic" : "normal"};src:url(${address})}`,
    )
    .join("\n");
  svg.prepend(style);
  return new XMLSerializer().serializeToString(svg);
}

export const svgOf = async (figure: Figure, sheet: Sheet): Promise<Blob> =>
  new Blob([await svgText(figure, sheet)], { type: SVG_TYPE });

/** An image on a canvas, magnified. */
export async function painted(address: string, scale = 1): Promise<CanvasRenderingContext2D> {
  const image = Object.assign(new Image(), { src: address });
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: scale * image.width,
    height: scale * image.height,
  });
  const context = canvas.getContext("2d")!;
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return context;
}

export async function pngOf(figure: Figure, sheet: Sheet): Promise<Blob> {
  const { canvas } = await painted(`data:${SVG_TYPE},${encodeURIComponent(await svgText(figure, sheet))}`, PNG_SCALE);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser could not draw it.")))),
  );
}
