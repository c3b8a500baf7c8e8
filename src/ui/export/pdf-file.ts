/** A PDF of one page, with the fonts, images and opacities that its drawing asks for. */
import { strToU8, zlibSync } from "fflate";
import type { PrintFont } from "./fonts.ts";

const hex = (value: number): string => value.toString(16).padStart(4, "0");

export class PdfFile {
  private readonly objects: (string | Uint8Array)[][] = [];
  /** For each font, the letter of each glyph that is used. */
  private readonly fonts = new Map<PrintFont, Map<number, string>>();
  private readonly images: string[] = [];
  private readonly opacities: string[] = [];

  /** The operators that set a letter at the origin of text space. */
  letter(font: PrintFont, letter: string): string {
    const glyph = font.glyphOf(letter.codePointAt(0)!);
    this.fonts.set(font, (this.fonts.get(font) ?? new Map()).set(glyph, letter));
    return `/F${[...this.fonts.keys()].indexOf(font)} 1 Tf <${hex(glyph)}> Tj`;
  }

  opacity(fill: number, stroke: number): string {
    const state = `<< /ca ${fill.toFixed(3)} /CA ${stroke.toFixed(3)} >>`;
    if (!this.opacities.includes(state)) this.opacities.push(state);
    return `/G${this.opacities.indexOf(state)} gs`;
  }

  /** The operator that paints pixels on the unit square. */
  image({ width, height, data }: ImageData): string {
    const common = `/Subtype /Image /Width ${width} /Height ${height} /BitsPerComponent 8`;
    const [alpha, colour] = [true, false].map(
      (isAlpha) => new Uint8Array(data.filter((_, k) => (k % 4 === 3) === isAlpha)),
    );
    const mask = this.stream(`${common} /ColorSpace /DeviceGray`, alpha);
    return `/I${this.images.push(this.stream(`${common} /ColorSpace /DeviceRGB /SMask ${mask}`, colour)) - 1} Do`;
  }

  /** The sizes are in points. */
  finish(drawing: string, width: number, height: number): Blob {
    const named = (prefix: string, entries: string[]): string =>
      `<< ${entries.map((entry, k) => `/${prefix}${k} ${entry}`).join(" ")} >>`;
    const fonts = [...this.fonts].map(([font, letters]) => this.font(font, letters));
    const resources = `/Font ${named("F", fonts)} /XObject ${named("I", this.images)} /ExtGState ${named("G", this.opacities)}`;
    const contents = this.stream("", strToU8(drawing));
    const pages = `${this.objects.length + 2} 0 R`;
    const box = `[0 0 ${width.toFixed(2)} ${height.toFixed(2)}]`;
    const page = this.add(
      `<< /Type /Page /Parent ${pages} /MediaBox ${box} /Resources << ${resources} >> /Contents ${contents} >>`,
    );
    this.add(`<< /Type /Pages /Kids [${page}] /Count 1 >>`);
    const root = this.add(`<< /Type /Catalog /Pages ${pages} >>`);

    const parts: (string | Uint8Array)[] = ["%PDF-1.4\n"];
    const length = (): number => parts.reduce((sum, part) => sum + part.length, 0);
    const rows = this.objects.map((body, k) => {
      const row = `${String(length()).padStart(10, "0")} 00000 n \n`;
      parts.push(`${k + 1} 0 obj\n`, ...body, "\nendobj\n");
      return row;
    });
    const size = rows.length + 1;
    const trailer = `trailer\n<< /Size ${size} /Root ${root} >>\nstartxref\n${length()}\n%%EOF\n`;
    return new Blob([...(parts as BlobPart[]), `xref\n0 ${size}\n0000000000 65535 f \n${rows.join("")}`, trailer], {
      type: "application/pdf",
    });
  }

  private add(...body: (string | Uint8Array)[]): string {
    return `${this.objects.push(body)} 0 R`;
  }

  private stream(entries: string, bytes: Uint8Array): string {
    const packed = zlibSync(bytes);
    return this.add(`<< ${entries} /Filter /FlateDecode /Length ${packed.length} >>\nstream\n`, packed, "\nendstream");
  }

  private font(font: PrintFont, letters: Map<number, string>): string {
    const name = `/${font.family}${font.isItalic ? "Italic" : ""}`;
    const file = this.stream(`/Length1 ${font.bytes.length}`, font.bytes);
    const shape = `/FontBBox [-500 -300 1500 1000] /ItalicAngle ${font.isItalic ? -12 : 0} /Ascent 760 /Descent -240 /CapHeight 660 /StemV 80`;
    const descriptor = this.add(`<< /Type /FontDescriptor /FontName ${name} /Flags 4 ${shape} /FontFile2 ${file} >>`);
    const widths = [...letters.keys()].map((glyph) => `${glyph} [${font.widthOf(glyph)}]`).join(" ");
    const system = "<< /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>";
    const glyphs = this.add(
      `<< /Type /Font /Subtype /CIDFontType2 /BaseFont ${name} /CIDSystemInfo ${system} /FontDescriptor ${descriptor} /CIDToGIDMap /Identity /W [${widths}] >>`,
    );
    // With this table the labels can be searched and copied.
    const pairs = [...letters].map(
      ([glyph, letter]) => `1 beginbfchar <${hex(glyph)}> <${hex(letter.charCodeAt(0))}> endbfchar`,
    );
    const table = [
      "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Letters def /CMapType 2 def",
      "1 begincodespacerange <0000> <ffff> endcodespacerange",
      ...pairs,
      "endcmap CMapName currentdict /CMap defineresource pop end end",
    ];
    const meanings = this.stream("", strToU8(table.join("\n")));
    return this.add(
      `<< /Type /Font /Subtype /Type0 /BaseFont ${name} /Encoding /Identity-H /DescendantFonts [${glyphs}] /ToUnicode ${meanings} >>`,
    );
  }
}
