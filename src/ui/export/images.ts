/** A figure as SVG or PNG, with its fonts inside. */
import { type Figure, isTitle } from "../plot/figure.ts";
import { labelMarkup } from "../plot/labels.ts";
import { loadPlotly, partFor } from "../plot/load-plotly.ts";
import { fontFor, loadFonts, PRINT_FAMILY } from "./fonts.ts";
import { printed, type Sheet } from "./printed.ts";

/** About 500 dots an inch at the printed widths. */
const PNG_SCALE = 4;
const SVG_TYPE = "image/svg+xml";

async function drawnFigure(figure: Figure, sheet: Sheet): Promise<SVGSVGElement> {
  const [Plotly] = await Promise.all([loadPlotly(partFor(figure)), loadFonts()]);
  const { data, layout } = printed(figure, sheet, (text, _, parent) => labelMarkup(text, isTitle(parent)));
  const drawing = { data, layout: { ...layout, font: { ...layout.font, family: PRINT_FAMILY } } };
  const address = await Plotly.toImage(drawing, { format: "svg", width: sheet.width, height: sheet.height });
  const text = decodeURIComponent(address.slice(address.indexOf(",") + 1));
  return new DOMParser().parseFromString(text, SVG_TYPE).querySelector("svg")!;
}

/** Lays a figure out beside the page for as long as it is used, so that the browser can say where each letter stands. */
export async function withLaidOut<V>(
  figure: Figure,
  sheet: Sheet,
  read: (svg: SVGSVGElement) => Promise<V>,
): Promise<V> {
  const svg = document.adoptNode(await drawnFigure(figure, sheet));
  const holder = document.createElement("div");
  // A ligature would give two letters one place.
  holder.style.cssText = "position: fixed; left: -9999px; top: 0; font-variant-ligatures: none";
  document.body.appendChild(holder).append(svg);
  try {
    return await read(svg);
  } finally {
    holder.remove();
  }
}

export interface PlacedLetter {
  letter: string;
  x: number;
  y: number;
  size: number;
  isItalic: boolean;
  colour: string;
}

export function lettersOf(element: SVGTextElement): PlacedLetter[] {
  const nodes = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const count = element.getNumberOfChars();
  const letters: PlacedLetter[] = [];
  for (let index = 0; nodes.nextNode();) {
    const { fontSize, fontStyle, fill } = getComputedStyle(nodes.currentNode.parentElement!);
    for (const letter of nodes.currentNode.textContent!) {
      if (index < count && /[^\s\u200b]| /.test(letter)) {
        const { x, y } = element.getStartPositionOfChar(index);
        letters.push({ letter, x, y, size: parseFloat(fontSize), isItalic: fontStyle === "italic", colour: fill });
      }
      index += letter.length;
    }
  }
  return letters;
}

export async function svgOf(figure: Figure, sheet: Sheet): Promise<Blob> {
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
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: SVG_TYPE });
}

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

/** An SVG image may be painted before its fonts are ready, so the letters are set on the canvas itself. */
export const pngOf = (figure: Figure, sheet: Sheet): Promise<Blob> =>
  withLaidOut(figure, sheet, async (svg) => {
    const labels = [...svg.querySelectorAll("text")].map((text) => ({
      text,
      frame: text.getCTM(),
      letters: lettersOf(text),
    }));
    for (const { text } of labels) text.remove();
    const context = await painted(
      `data:${SVG_TYPE},${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`,
      PNG_SCALE,
    );
    for (const { frame, letters } of labels) {
      context.setTransform(new DOMMatrix().scale(PNG_SCALE).multiply(frame ?? undefined));
      for (const { letter, x, y, size, isItalic, colour } of letters) {
        context.font = `${isItalic ? "italic " : ""}${size}px ${PRINT_FAMILY}`;
        context.fillStyle = colour;
        context.fillText(letter, x, y);
      }
    }
    return new Promise((resolve, reject) =>
      context.canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser could not draw it.")))),
    );
  });
