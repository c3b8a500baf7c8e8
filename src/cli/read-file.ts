import { createReadStream } from "node:fs";
import { VolterraError } from "../engine/errors.ts";
import { checkFileSize } from "../engine/files/text.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "There is no such file.",
  EISDIR: "This is a folder, not a file.",
  EACCES: "You have no permission to read this file.",
};

/** Counts as it reads, since a pipe does not tell its size. */
async function readBytes(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      checkFileSize((size += chunk.length));
      chunks.push(chunk);
    }
  } catch (error) {
    if (error instanceof VolterraError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new VolterraError("input", CAUSES[code] ?? message);
  }
  return Buffer.concat(chunks);
}

/** Hands a file, or standard input for "-", to a reader, and puts its name on any refusal. */
export async function readFileWith<T>(path: string, read: (bytes: Uint8Array) => T): Promise<T> {
  try {
    return read(await readBytes(path));
  } catch (error) {
    if (!(error instanceof VolterraError)) throw error;
    throw new VolterraError(error.kind, `${path === "-" ? "standard input" : path}: ${error.message}`, error);
  }
}
