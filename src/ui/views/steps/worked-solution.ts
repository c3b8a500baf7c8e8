/** The first steps of a run as a worked solution, in LaTeX that needs the packages amsmath and booktabs. */
import type { StepNumbers, StepViewData } from "../../../engine/analysis/steps/step-view-data.ts";
import type { Quantity } from "../../../engine/analysis/steps/summands.ts";
import { latexEquations, latexText } from "../../export/latex.ts";
import {
  glossOf,
  indexed,
  newtonOf,
  resultsOf,
  texNumber,
  texQuantity,
  type TypesetEquation,
  typesetEquation,
  typesetIterate,
} from "./step-tex.ts";

/** So many steps are written out in full. */
export const MOST_WORKED_STEPS = 12;
/** Characters of TeX that fit on a line of an article, once its commands are left out. */
const LINE_WIDTH = 60;

const widthOf = (tex: string): number => tex.replace(/\\[a-zA-Z]+|\\.|[{}_^]/g, "").length;

function wrapped(pieces: string[], room = LINE_WIDTH): string {
  const lines = [""];
  for (const piece of pieces) {
    if (lines.at(-1) && widthOf(lines.at(-1) + piece) > room) lines.push("");
    lines[lines.length - 1] += ` ${piece}`;
  }
  return lines.join(" \\\\\n  &\\quad");
}

const aligned = (rows: string[]): string =>
  `{\\allowdisplaybreaks\\begin{align*}\n  ${rows.join(" \\\\\n  ")}\n\\end{align*}}%`;

const rowsOf = ({ left, lines }: TypesetEquation, margin = widthOf(left)): string[] =>
  lines.map((line, k) => `${k === 0 ? `${left} ` : ""}&=${wrapped(line, LINE_WIDTH - margin)}`);

function stepText(step: StepNumbers): string {
  const heading = `\\paragraph{Step ${step.n}.} From $${texNumber(step.from)}$ to $${texNumber(step.to)}$.`;
  if (step.equations.length === 0)
    return `${heading} ${step.isGiven ? "Its value is a starting value." : "See the table."}`;
  const typeset = step.equations.map((equation) => typesetEquation(step, equation));
  const margin = Math.max(...typeset.map(({ left }) => widthOf(left)));
  const newton = step.equations.map((equation) => newtonOf(step, equation)).filter(({ length }) => length > 0);
  return [
    heading,
    aligned(typeset.flatMap((equation) => rowsOf(equation, margin))),
    ...(newton.length > 0 ? ["Newton's method gives", aligned(newton.map((pieces) => `&${wrapped(pieces)}`))] : []),
    `So ${resultsOf(step)
      .map((result) => `$${result}$`)
      .join(", ")}.`,
  ].join("\n");
}

function valuesTable({ values, name, variable, iterates }: StepViewData): string {
  const hasTruth = values.every(({ truth }) => truth);
  const headings = [
    iterates ? "$m$" : "$n$",
    `$${variable.tex}$`,
    `$${iterates ? `{${name}}^{(m)}` : indexed(name, "n")}$`,
    ...(hasTruth ? ["true value", "error"] : []),
  ];
  const rows = values.map(({ n, t, value, truth }) =>
    [
      String(n),
      texNumber(t),
      texQuantity(value, 6),
      ...(hasTruth ? [texQuantity(truth!, 6), texNumber(errorOfValue(value, truth!), 2)] : []),
    ].map((cell) => `$${cell}$`),
  );
  const line = (cells: string[]): string => `  ${cells.join(" & ")} \\\\`;
  const tabular = [
    `\\begin{tabular}{${"r".repeat(headings.length)}}`,
    "  \\toprule",
    line(headings),
    "  \\midrule",
    ...rows.map(line),
    "  \\bottomrule",
    "\\end{tabular}",
  ];
  return ["\\begin{center}", ...tabular, "\\end{center}"].join("\n");
}

export const errorOfValue = (value: Quantity, truth: Quantity): number =>
  Math.hypot(...value.map((part, k) => part - truth[k]));

/** `statement` is the problem, in lines of TeX. */
export function workedSolution(statement: string[], data: StepViewData, steps: StepNumbers[]): string {
  const gloss = glossOf({ ...data, equations: steps.flatMap(({ equations }) => equations) });
  const iterates = data.iterates ? data.values.slice(1, MOST_WORKED_STEPS + 1) : [];
  return [
    `% Needs \\usepackage{amsmath,booktabs}\n\\paragraph{Problem.} Solve\n${latexEquations(statement)}` +
      `Method: ${latexText(data.label)}${data.width && !data.iterates ? `, with $h = ${texNumber(data.width)}$` : ""}. ${gloss}`,
    ...steps.map(stepText),
    ...iterates.map(
      ({ n }) => `\\paragraph{Iterate ${n}.} At the far end,\n${aligned(rowsOf(typesetIterate(data, n)))}`,
    ),
    `${valuesTable(data)}\n`,
  ].join("\n\n");
}
