/**
 * A link's fragment is `#v1.` and then the snapshot as JSON, in the zlib format, in base64url.
 * Links are printed in lecture notes, so every later version must go on reading this one.
 */
import { Unzlib, zlibSync } from "fflate";
import { VolterraError } from "../engine/errors.ts";
import { LIMITS } from "../engine/limits.ts";
import { checkSnapshot, type Snapshot } from "./snapshot.ts";

const VERSION = 1;
/** Firefox takes no address longer than 2^20 characters. */
const MAX_LINK_LENGTH = 1_000_000;
/** Deflate unpacks a byte to about a thousand at most, so the size limit is overshot by a megabyte at most. */
const UNPACK_CHUNK = 1024;
const CHECKSUM_BYTES = 4;
const ADLER_MODULUS = 65521;

const damaged = (): VolterraError =>
  new VolterraError("input", "It is damaged or cut short. Copy the whole link again, or ask for a new one.");

const tooLarge = (): VolterraError =>
  new VolterraError("limit", "This study is too large for a link. Save it as a file instead.");

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
}

/** fflate writes zlib's checksum but does not verify it, and one wrong letter can unpack to another equation. */
function adler32(chunks: Uint8Array[]): number {
  let low = 1;
  let high = 0;
  for (const chunk of chunks) {
    for (const byte of chunk) {
      low = (low + byte) % ADLER_MODULUS;
      high = (high + low) % ADLER_MODULUS;
    }
  }
  return high * 2 ** 16 + low;
}

function unpack(packed: Uint8Array): string {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Unzlib((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  for (let start = 0; start < packed.length; start += UNPACK_CHUNK) {
    stream.push(packed.subarray(start, start + UNPACK_CHUNK), start + UNPACK_CHUNK >= packed.length);
    if (size > LIMITS.linkBytes) {
      throw new VolterraError(
        "limit",
        `It unpacks to more than the ${LIMITS.linkBytes / 1e6} MB that a link may hold.`,
      );
    }
  }
  if (adler32(chunks) !== new DataView(packed.buffer).getUint32(packed.length - CHECKSUM_BYTES)) throw damaged();
  const decoder = new TextDecoder();
  return chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join("");
}

/** The fragment that holds a snapshot, with its `#`. */
export function encodeLink(snapshot: Snapshot): string {
  const bytes = new TextEncoder().encode(JSON.stringify(snapshot));
  if (bytes.length > LIMITS.linkBytes) throw tooLarge();
  const fragment = `#v${VERSION}.${toBase64Url(zlibSync(bytes))}`;
  if (fragment.length > MAX_LINK_LENGTH) throw tooLarge();
  return fragment;
}

/** Whether a fragment is meant as a link, unlike an empty one or an anchor within the page. */
export function isLink(fragment: string): boolean {
  return /^#v\d/.test(fragment);
}

export function decodeLink(fragment: string): Snapshot {
  if (fragment.length > MAX_LINK_LENGTH) throw new VolterraError("limit", "It is longer than a link may be.");
  // Mail programs wrap long lines, and a sentence's closing punctuation gets copied along.
  const match = /^#v(\d+)\.([\w-]*)[.,;:!?)\]>]*$/.exec(fragment.replace(/\s|%20|%0A|%0D/gi, ""));
  if (Number(/^#v(\d+)\./.exec(fragment)?.[1]) > VERSION) {
    throw new VolterraError("input", "It was made by a newer version of Volterra Explorer. Go online and reload.");
  }
  if (!match || Number(match[1]) !== VERSION) throw damaged();
  let content: unknown;
  try {
    content = JSON.parse(unpack(fromBase64Url(match[2])));
  } catch (error) {
    throw error instanceof VolterraError ? error : damaged();
  }
  return checkSnapshot(content);
}

/** The full address that opens a snapshot, in the whole page or in the compact one made for frames. */
export function addressOf(snapshot: Snapshot, { embed = false } = {}): string {
  const page = location.href.replace(/[?#].*/s, "");
  return `${page}${embed ? "?embed" : ""}${encodeLink(snapshot)}`;
}
