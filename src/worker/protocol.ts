/** What passes between the page and a worker. */
import { type ErrorKind, type Place, VolterraError } from "../engine/errors.ts";

/** Tells the page how far a job is, from 0 to 1, and may hand it a result to show meanwhile. */
export type Report<Partial = never> = (progress: number, partial?: Partial) => void;

/** An error as plain data. "crashed" is a fault of the program, and "cancelled" is the user's wish. */
export interface JobError extends Place {
  kind: ErrorKind | "crashed" | "cancelled";
  message: string;
  /** Code could not be fetched, as after a new version is published. Only reloading the page mends that. */
  needsReload?: boolean;
}

export const CANCELLED: JobError = { kind: "cancelled", message: "Cancelled." };

export type Outcome = { data: unknown } | { error: JobError };

export interface WorkerApi {
  ready(first: boolean): Promise<void>;
  run(name: string, args: unknown): Promise<Outcome>;
}

/** Progress travels beside Comlink's messages and in order with them. A proxy would cost each job a channel of its own. */
export interface ProgressMessage {
  report: Parameters<Report<unknown>>;
}

/** Each browser's words for code that could not be fetched. */
export const FAILED_IMPORT = /dynamically imported module|module script failed|Unable to preload/i;

export function toJobError(thrown: unknown): JobError {
  if (thrown instanceof VolterraError) {
    const { kind, message, field, position, length } = thrown;
    return { kind, message, field, position, length };
  }
  const detail = thrown instanceof Error ? thrown.message : String(thrown);
  if (FAILED_IMPORT.test(detail)) {
    const message = "The solver could not be loaded. Check the connection and reload: your work is kept.";
    return { kind: "crashed", message, needsReload: true };
  }
  return { kind: "crashed", message: `The computation stopped unexpectedly (${detail}).` };
}

/** The memory behind every typed array in a piece of plain data. */
export function buffersIn(value: unknown, found = new Set<ArrayBufferLike>()): Set<ArrayBufferLike> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer);
  else if (typeof value === "object" && value !== null) for (const part of Object.values(value)) buffersIn(part, found);
  return found;
}
