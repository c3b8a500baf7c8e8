/** Unpacks a WOFF file to the TrueType font that a PDF embeds, and reads its glyph numbers and widths. */
import { unzlibSync } from "fflate";

export interface TrueType {
  bytes: Uint8Array;
  /** 0 where the font has no such character. */
  glyphOf(code: number): number;
  /** In thousandths of the type size. */
  widthOf(glyph: number): number;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
const padded = (length: number): number => (length + 3) & ~3;

/** The characters of a cmap subtable of format 4, which stand in runs. */
function glyphFinder(cmap: DataView): TrueType["glyphOf"] {
  const starts = Array.from({ length: cmap.getUint16(2) }, (_, k) => cmap.getUint32(8 + 8 * k));
  const table = starts.find((start) => cmap.getUint16(start) === 4)!;
  const span = cmap.getUint16(table + 6);
  return (code) => {
    for (let at = table + 14; at < table + 14 + span; at += 2) {
      if (cmap.getUint16(at) < code) continue;
      const [first, delta, offset] = [1, 2, 3].map((column) => cmap.getUint16(at + 2 + column * span));
      if (first > code) return 0;
      const glyph = offset === 0 ? code : cmap.getUint16(at + 2 + 3 * span + offset + 2 * (code - first));
      return glyph && (glyph + delta) & 0xffff;
    }
    return 0;
  };
}

export function unpackWoff(woff: Uint8Array): TrueType {
  const source = viewOf(woff);
  const count = source.getUint16(12);
  const bytes = new Uint8Array(source.getUint32(16));
  const target = viewOf(bytes);
  const levels = Math.floor(Math.log2(count));
  target.setUint32(0, source.getUint32(4));
  [count, 16 << levels, levels, 16 * count - (16 << levels)].forEach((value, k) => target.setUint16(4 + 2 * k, value));
  const tables: Record<string, DataView> = {};
  for (let k = 0, end = 12 + 16 * count; k < count; k++) {
    const [tag, offset, packed, length, checksum] = [0, 1, 2, 3, 4].map((field) =>
      source.getUint32(44 + 20 * k + 4 * field),
    );
    const stored = woff.subarray(offset, offset + packed);
    bytes.set(packed < length ? unzlibSync(stored) : stored, end);
    [tag, checksum, end, length].forEach((value, field) => target.setUint32(12 + 16 * k + 4 * field, value));
    tables[String.fromCharCode(...woff.subarray(44 + 20 * k, 48 + 20 * k))] = viewOf(bytes.subarray(end, end + length));
    end += padded(length);
  }
  const { head, hhea, hmtx, cmap } = tables;
  return {
    bytes,
    glyphOf: glyphFinder(cmap),
    widthOf: (glyph) =>
      Math.round((1000 * hmtx.getUint16(4 * Math.min(glyph, hhea.getUint16(34) - 1))) / head.getUint16(18)),
  };
}
