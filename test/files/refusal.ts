import { VolterraError } from "../../src/engine/errors.ts";

/** The VolterraError that an action throws, or undefined if it succeeds. Any other error fails the test. */
export function refusal(action: () => unknown): VolterraError | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof VolterraError) return error;
    throw error;
  }
}
