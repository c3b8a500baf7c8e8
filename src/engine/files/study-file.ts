import { VolterraError } from "../errors.ts";
import type { Study } from "../format.ts";
import { checkStudy } from "../problem/schema.ts";
import { decodeText } from "./text.ts";

function parseJson(text: string): unknown {
  if (text.trim() === "") throw new VolterraError("input", "The file is empty.");
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    // Newer engines give the line themselves.
    const position = /position (\d+)$/.exec(message)?.[1];
    const line = position ? ` (line ${text.slice(0, Number(position)).split(/\r\n?|\n/).length})` : "";
    throw new VolterraError("input", `The file is not a study, as it is not valid JSON: ${message}${line}.`);
  }
}

/** Reads a saved study. A file with a bare problem is taken as a study with no methods. */
export function readStudyFile(bytes: Uint8Array): Study {
  const value = parseJson(decodeText(bytes));
  const isProblem = typeof value === "object" && value !== null && "equations" in value && !("format" in value);
  return checkStudy(isProblem ? { format: 1, problem: value } : value);
}
