/** A figure as a vector PDF: Plotly's own drawing, element by element, as the browser has laid it out. */
import type { Figure } from "../plot/figure.ts";
import { blend, channelsOf } from "./colours.ts";
import { fontFor, loadFonts, type PrintFont } from "./fonts.ts";
import { lettersOf, painted, withLaidOut } from "./images.ts";
import { PdfFile } from "./pdf-file.ts";
import type { Sheet } from "./printed.ts";

const POINTS_PER_CENTIMETRE = 72 / 2.54;
/** Only markers have arcs, so this many sides make a circle. */
const ARC_SIDES = 40;
/** A colour bar is drawn as so many stripes. */
const STRIPES = 128;

const written = (...values: number[]): string => values.map((value) => Number(value.toFixed(3))).join(" ");
const colourOf = (colour: string): string =>
  written(
    ...channelsOf(colour)
      .slice(0, 3)
      .map((channel) => channel / 255),
  );
const boxOf = ({ x, y, width, height }: DOMRect): string => `${written(x, y, width, height)} re`;
const lengthsOf = (element: Element, ...names: string[]): number[] =>
  names.map((name) => parseFloat(element.getAttribute(name) ?? "0"));

/** Plotly's paths have straight pieces only, but for some markers. */
function outlineOf(element: Element): string {
  if (element instanceof SVGRectElement) return `${written(...lengthsOf(element, "x", "y", "width", "height"))} re`;
  if (!(element instanceof SVGPathElement)) return "";
  const path = element.getAttribute("d") ?? "";
  if (/[ACQST]/i.test(path)) {
    const length = element.getTotalLength();
    const sides = Math.max(ARC_SIDES, Math.ceil(length / 2));
    const points = Array.from({ length: sides + 1 }, (_, k) => element.getPointAtLength((length * k) / sides));
    return points.map(({ x, y }, k) => `${written(x, y)} ${k === 0 ? "m" : "l"}`).join("\n");
  }
  let [here, start] = [
    [0, 0],
    [0, 0],
  ];
  const pieces = [...path.matchAll(/([MLHVZ])([^MLHVZ]*)/gi)].flatMap(([, letter, rest]) => {
    const command = letter.toUpperCase();
    const numbers = rest.match(/-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/gi)?.map(Number) ?? [];
    const axes = { H: [0], V: [1] }[command] ?? [0, 1];
    if (command === "Z") here = start;
    const steps = command === "Z" ? ["h"] : [];
    while (numbers.length > 0) {
      for (const axis of axes) here = here.with(axis, numbers.shift()! + (letter === command ? 0 : here[axis]));
      const isMove = command === "M" && steps.length === 0;
      if (isMove) start = here;
      steps.push(`${written(...here)} ${isMove ? "m" : "l"}`);
    }
    return steps;
  });
  return pieces.join("\n");
}

class PdfDrawing {
  readonly file = new PdfFile();
  readonly operators: string[] = [];

  constructor(
    private readonly svg: SVGSVGElement,
    private readonly fonts: PrintFont[],
  ) {}

  async draw(element: Element, inherited = 1): Promise<void> {
    if (!(element instanceof SVGGraphicsElement) || element instanceof SVGDefsElement) return;
    const style = getComputedStyle(element);
    const opacity = inherited * Number(style.opacity);
    if (style.display === "none" || opacity === 0) return;
    const transforms = Array.from(
      { length: element.transform.baseVal.numberOfItems },
      (_, k) => element.transform.baseVal.getItem(k).matrix,
    );
    this.operators.push("q", ...transforms.map(({ a, b, c, d, e, f }) => `${written(a, b, c, d, e, f)} cm`));
    const clip = this.target(element.getAttribute("clip-path") ?? "")?.firstElementChild;
    if (clip) this.operators.push(`${outlineOf(clip)} W n`);
    if (element instanceof SVGTextElement) this.text(element, opacity);
    else if (element instanceof SVGImageElement) await this.image(element, opacity);
    else if (element instanceof SVGGeometryElement) this.shape(element, style, opacity);
    else for (const child of element.children) await this.draw(child, opacity);
    this.operators.push("Q");
  }

  /** The element that url(#id) names. */
  private target(reference: string): Element | null {
    const id = /#([^"')]+)/.exec(reference)?.[1];
    return id ? this.svg.getElementById(id) : null;
  }

  private shape(element: SVGGeometryElement, style: CSSStyleDeclaration, opacity: number): void {
    const outline = outlineOf(element);
    if (!outline) return;
    const [fill, stroke] = [style.fillOpacity, style.strokeOpacity].map((own) => opacity * Number(own));
    const rule = style.fillRule === "evenodd" ? "*" : "";
    const paint = this.target(style.fill);
    this.operators.push(this.file.opacity(fill, stroke));
    if (paint) {
      const content =
        paint instanceof SVGPatternElement
          ? this.hatching(paint, element.getBBox(), fill)
          : this.stripes(paint, element.getBBox());
      this.operators.push("q", `${outline} W${rule} n`, ...content, "Q");
    } else if (style.fill !== "none" && fill > 0)
      this.operators.push(`${colourOf(style.fill)} rg`, `${outline} f${rule}`);
    const width = parseFloat(style.strokeWidth);
    if (style.stroke === "none" || !(width > 0) || stroke === 0) return;
    const dashes = style.strokeDasharray.match(/[\d.]+/g)?.join(" ") ?? "";
    this.operators.push(`${colourOf(style.stroke)} RG ${written(width)} w 2 M [${dashes}] 0 d`, `${outline} S`);
  }

  /** The page's only pattern is lines that rise to the right. */
  private hatching(pattern: SVGPatternElement, { x, y, width, height }: DOMRect, opacity: number): string[] {
    const [spacing] = lengthsOf(pattern, "width");
    const line = pattern.querySelector("path")!;
    const { stroke, strokeWidth, opacity: own } = getComputedStyle(line);
    const lines = Array.from(
      { length: Math.ceil((width + height) / spacing) },
      (_, k) => `${written(x + k * spacing, y)} m ${written(x + k * spacing - height, y + height)} l`,
    );
    return [
      this.file.opacity(1, opacity * Number(own)),
      `${colourOf(stroke)} RG ${written(parseFloat(strokeWidth))} w`,
      ...lines,
      "S",
    ];
  }

  /** A colour bar's gradient, whose stops run from the bottom up. */
  private stripes(gradient: Element, box: DOMRect): string[] {
    const stops = [...gradient.querySelectorAll("stop")].map((stop): [number, string] => [
      stop.offset.baseVal,
      getComputedStyle(stop).stopColor,
    ]);
    return Array.from({ length: STRIPES }, (_, k) => {
      const channels = blend(stops, (k + 0.5) / STRIPES).map((channel) => channel / 255);
      // Each stripe runs to the top, under the next, so that no seam shows.
      return `${written(...channels)} rg ${boxOf(new DOMRect(box.x, box.y, box.width, box.height * (1 - k / STRIPES)))} f`;
    });
  }

  private async image(element: SVGImageElement, opacity: number): Promise<void> {
    const context = await painted(element.href.baseVal);
    const [x, y, width, height] = lengthsOf(element, "x", "y", "width", "height");
    const pixels = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
    this.operators.push(
      this.file.opacity(opacity, 1),
      `${written(width, 0, 0, -height, x, y + height)} cm`,
      this.file.image(pixels),
    );
  }

  private text(element: SVGTextElement, opacity: number): void {
    const letters = lettersOf(element).map(({ letter, x, y, size, isItalic, colour }) => {
      const glyph = this.file.letter(fontFor(this.fonts, letter, isItalic), letter);
      return `${colourOf(colour)} rg ${written(size, 0, 0, -size, x, y)} Tm ${glyph}`;
    });
    this.operators.push(this.file.opacity(opacity, 1), "BT", ...letters, "ET");
  }
}

export const pdfOf = (figure: Figure, sheet: Sheet): Promise<Blob> =>
  withLaidOut(figure, sheet, async (svg) => {
    const drawing = new PdfDrawing(svg, await loadFonts());
    for (const child of svg.children) await drawing.draw(child);
    const scale = (sheet.centimetres * POINTS_PER_CENTIMETRE) / sheet.width;
    const frame = `${scale.toFixed(6)} 0 0 ${(-scale).toFixed(6)} 0 ${written(scale * sheet.height)} cm`;
    return drawing.file.finish([frame, ...drawing.operators].join("\n"), scale * sheet.width, scale * sheet.height);
  });
