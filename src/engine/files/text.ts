import { VolterraError } from "../errors.ts";
import { LIMITS } from "../limits.ts";

const MEGABYTE = 1e6;
/** Bytes looked at to recognise UTF-16 that has no byte-order mark. */
const SNIFFED_BYTES = 512;
/** How .xlsx and .ods files, and .xls files, begin. */
const WORKBOOK_MARKS = [
  [0x50, 0x4b, 0x03, 0x04],
  [0xd0, 0xcf, 0x11, 0xe0],
];

const startsWith = (bytes: Uint8Array, mark: number[]): boolean => mark.every((byte, k) => bytes[k] === byte);

/** Call this with a file's size before reading it. */
export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new VolterraError("limit", `The file is larger than the limit of ${LIMITS.fileBytes / MEGABYTE} MB.`);
}

function encodingOf(bytes: Uint8Array): string {
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  // In UTF-16 every digit and Latin letter has a zero byte, on the side that tells the byte order.
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = (side: number): number => start.filter((byte, k) => byte === 0 && k % 2 === side).length;
  if (zeros(1) > start.length / 4) return "utf-16le";
  return zeros(0) > start.length / 4 ? "utf-16be" : "utf-8";
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes);
  } catch {
    // Legacy code pages agree on digits and separators, so a wrong guess can only misspell a heading.
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** The text of a file in UTF-8, UTF-16 or a legacy code page, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  checkFileSize(bytes.length);
  if (WORKBOOK_MARKS.some((mark) => startsWith(bytes, mark))) {
    throw new VolterraError("input", "This is a workbook or an archive, not text. Save the sheet as CSV.");
  }
  const text = decode(bytes);
  if (text.includes("\0")) throw new VolterraError("input", "This is not a text file. Save it as UTF-8 text.");
  return text;
}
