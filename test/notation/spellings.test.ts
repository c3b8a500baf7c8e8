import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { ProblemInput } from "../../src/engine/format.ts";
import { readProblem } from "../../src/engine/notation/read-problem.ts";
import { expectSameProblem, problemOf } from "./support.ts";

const [, ...blocks] = readFileSync(new URL("../fixtures/spelled-equations.txt", import.meta.url), "utf8")
  .trim()
  .split("\n\n");

const PROBLEMS: Record<string, (text: string, rest: Partial<ProblemInput>) => ProblemInput> = {
  "==": problemOf,
  "def:": (text) => problemOf("y(t) = 1", { definitions: [text] }),
  "cond:": (text) => problemOf("y''(t) = y(t)", { conditions: [text] }),
};

for (const block of blocks) {
  const [heading, ...lines] = block.split("\n");
  const [, kind, plain, rest = "{}"] = /^(\S+) (.*?)(?: (\{".*))?$/.exec(heading) ?? [];
  const read = (text: string): ReturnType<typeof readProblem> =>
    readProblem(PROBLEMS[kind](text.replaceAll("⏎", "\n"), JSON.parse(rest)));

  describe(`${plain} is also spelled`, () => {
    for (const line of lines) {
      test(line, () => {
        const syntax = read(line.replace(/^~ /, ""));
        expectSameProblem(syntax, read(plain));
        if (line.startsWith("~ ")) expect(syntax.notes).not.toEqual([]);
        else expect(syntax.notes).toEqual([]);
      });
    }
  });
}
