/** A step's equations in TeX, first in symbols and then in numbers. The page and the worked solution share them. */
import type { StepEquation } from "../../../engine/analysis/steps/equations.ts";
import type { StepNumbers, StepViewData } from "../../../engine/analysis/steps/step-view-data.ts";
import { folded, plus, type Quantity, type Summand } from "../../../engine/analysis/steps/summands.ts";
import { fractionNear } from "../../../engine/numerics/numbers.ts";

export interface TypesetEquation {
  left: string;
  /** Each follows an equals sign. A line may be broken between its pieces. */
  lines: string[][];
}

const DIGITS = 5;
/** The denominators of Gregory's weights go up to this. */
const LARGEST_DENOMINATOR = 1440;
const SAME_FRACTION = 1e-12;
/** A sum keeps so many summands before and after its fold, beside those that are being solved for. */
const KEPT = { head: 3, tail: 2 };

export function texNumber(value: number, digits = DIGITS): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "\\text{?}" : `${value < 0 ? "-" : ""}\\infty`;
  const rounded = Number(value.toPrecision(digits));
  if (rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6)) return String(rounded);
  const [mantissa, exponent] = rounded.toExponential().split("e");
  return `${mantissa} \\times 10^{${Number(exponent)}}`;
}

export function texQuantity([re, im]: Quantity, digits = DIGITS): string {
  if (!im) return texNumber(re, digits);
  return `${re === 0 ? (im < 0 ? "-" : "") : `${texNumber(re, digits)} ${im < 0 ? "-" : "+"} `}${texNumber(Math.abs(im), digits)}\\,\\mathrm{i}`;
}

const factor = (value: Quantity): string => `(${texQuantity(value)})`;
/** As a summand or a coefficient, where only a complex number needs brackets. */
const bare = (value: Quantity): string => (value[1] && value[0] ? factor(value) : texQuantity(value));

export const asFraction = (value: number): [number, number] | undefined =>
  Math.abs(value) < SAME_FRACTION ? undefined : fractionNear(value, SAME_FRACTION, LARGEST_DENOMINATOR);

function texFraction([numerator, denominator]: [number, number]): string {
  const size = Math.abs(numerator);
  return `${numerator < 0 ? "-" : ""}${denominator > 1 ? `\\tfrac{${size}}{${denominator}}` : size === 1 ? "" : size}`;
}

function indexOf(position: number): string {
  const [numerator, denominator] = asFraction(Number(position.toFixed(6))) ?? [0, 1];
  return denominator === 1 ? String(numerator) : `${numerator}/${denominator}`;
}

const pair = (first: string, second: string): string =>
  first.length + second.length > 2 ? `${first},${second}` : first + second;

/** A name that has a subscript already goes in brackets. */
export const indexed = (name: string, index: string | number): string =>
  `${name.includes("_") ? `(${name})` : name.replace(/^(.*?)('*)$/, "{$1}$2")}_{${index}}`;

const predicted = (symbol: string): string => `${symbol.includes("'") ? `{${symbol}}` : symbol}^{\\mathrm{P}}`;

/** The pieces of a sum, each with its sign in front. */
const signed = (terms: string[]): string[] =>
  terms.map((term, k) => (k === 0 ? term : term.startsWith("-") ? `- ${term.slice(1)}` : `+ ${term}`));

const stageIndex = ({ n, isOnePiece }: StepNumbers, stage: number): string =>
  isOnePiece ? String(stage) : `${n - 1},${stage + 1}`;

/** Where a time stands in steps, given that the mesh is uniform unless it is the step's end. */
const positionOf = ({ n, from, to }: StepNumbers, t: number): string => indexOf(n - 1 + (t - from) / (to - from));

const timeIndex = (step: StepNumbers, { stage, t }: StepEquation): string =>
  stage === undefined ? positionOf(step, t) : stageIndex(step, stage);

/** The value that an equation finds. */
export function unknownOf(step: StepNumbers, equation: StepEquation): string {
  const { name, node, role } = equation;
  const symbol = indexed(name, node === undefined ? timeIndex(step, equation) : indexOf(node));
  return role === "predictor" ? predicted(symbol) : symbol;
}

interface Written {
  symbols: string;
  numbers: string;
  /** For a summand that holds what is being solved for: its coefficient, and the symbol that this multiplies. */
  open?: { coefficient: Quantity; symbol: string };
}

/** As in y = y(0) + ∫ y′, where K is not worth writing. */
const hasUnitKernel = ({ summands }: StepEquation): boolean =>
  summands.every(({ kind, kernel }) => kind === "folded" || (kind === "sample" && kernel?.[0] === 1 && !kernel[1]));

function written(step: StepNumbers, equation: StepEquation, summand: Summand, inSteps: boolean): Written {
  const { kind, s, to = s, index, weight, value, kernel, unknown, share, isOpen } = summand;
  const { integrand: y, role } = equation;
  const row = timeIndex(step, equation);
  if (kind === "folded")
    return {
      symbols: "\\cdots",
      numbers: `\\underbrace{${factor(inSteps ? share.map((part) => part / step.width!) : share)}}_{${summand.count}\\text{ terms}}`,
    };
  if (kind === "span")
    return {
      symbols: `{\\textstyle\\int_{${texNumber(s, 3)}}^{${texNumber(to, 3)}}} k\\,\\mathrm{d}s`,
      numbers: bare(share),
    };
  if (kind === "moment") {
    const symbol = indexed(y, stageIndex(step, index!));
    const column = String(step.isOnePiece ? index : index! + 1);
    const name = `a_{${pair(step.isOnePiece ? row : String(equation.stage! + 1), column)}}`;
    return {
      symbols: `${name}\\,${symbol}`,
      numbers: `${bare(kernel!)}\\,${symbol}`,
      open: { coefficient: kernel!, symbol },
    };
  }
  const ofRule = inSteps ? texFraction(asFraction(weight / step.width!)!) : texNumber(weight);
  const timesKernel = kernel && !hasUnitKernel(equation) ? factor(kernel) : "";
  const numbers = ofRule + (kernel ? timesKernel + factor(unknown!) : factor(value));
  if (index === undefined) {
    const place = `${texNumber(equation.t, 3)}, ${texNumber(s, 3)}`;
    return {
      symbols: `${ofRule}\\,${kernel ? `K(${place})\\,${y}(${texNumber(s, 3)})` : `k(${place}${unknown ? `, ${texQuantity(unknown)}` : ""})`}`,
      numbers,
    };
  }
  const column = step.width ? positionOf(step, s) : indexOf(index);
  const own = indexed(y, indexOf(index));
  const symbol = role === "corrector" && index === step.n ? predicted(own) : own;
  const sample = kernel ? `${timesKernel && `K_{${pair(row, column)}}\\,`}${symbol}` : `k_{${pair(row, column)}}`;
  const symbols = `${inSteps ? ofRule : `w_{${pair(row, column)}}`}\\,${sample}`;
  if (!isOpen) return { symbols, numbers };
  const open = kernel
    ? { coefficient: kernel.map((part) => weight * part), symbol }
    : { coefficient: [weight], symbol: sample };
  return { symbols, numbers: `${ofRule}${timesKernel}\\,${open.symbol}`, open };
}

export function typesetEquation(step: StepNumbers, equation: StepEquation): TypesetEquation {
  const { summands, outside, isFirstKind, hasLocalTerms, unknowns, node } = equation;
  const { width } = step;
  const opens = summands.filter(({ isOpen }) => isOpen).length;
  const shown = folded(summands, KEPT.head, Math.max(KEPT.tail + Math.min(1, opens), Math.min(opens, 2 * KEPT.head)));
  const inSteps =
    !!width &&
    node !== undefined &&
    summands.every(({ kind, weight }) => kind === "folded" || (kind === "sample" && asFraction(weight / width)));
  const terms = shown.map((summand) => written(step, equation, summand, inSteps));
  const row = timeIndex(step, equation);
  const data = hasLocalTerms ? `f(t_{${row}}, ${unknowns})` : `g(t_{${row}})`;
  const line = (first: string, unit: string, pieces: string[]): string[] => {
    const sum = signed(pieces);
    const whole = inSteps && sum.length > 0 ? sum.with(0, `${unit}\\,\\bigl[\\,${sum[0]}`) : sum;
    if (inSteps && sum.length > 0) whole[whole.length - 1] += "\\,\\bigr]";
    return isFirstKind || (sum.length > 0 && first === "")
      ? whole
      : [...signed([first, ...whole.slice(0, 1)]), ...whole.slice(1)];
  };
  const [symbols, numbers] = [terms.map((term) => term.symbols), terms.map((term) => term.numbers)];
  const lines = [line(data, "h", symbols), line(bare(outside), texNumber(width ?? 0), numbers)];
  const open = terms.flatMap((term) => term.open ?? []);
  if (open.length > 0) {
    const known = shown.reduce((all, { share }, k) => (terms[k].open ? all : plus(all, share)), outside);
    lines.push(signed([bare(known), ...open.map(({ coefficient, symbol }) => `${bare(coefficient)}\\,${symbol}`)]));
  } else if (!isFirstKind && summands.length > 0) lines.push([texQuantity(equation.left, DIGITS + 1)]);
  return { left: isFirstKind ? `${data} = ${texQuantity(equation.left)}` : unknownOf(step, equation), lines };
}

/** What a step finds. */
export const resultsOf = (step: StepNumbers): string[] =>
  step.equations.map((equation) => `${unknownOf(step, equation)} = ${texQuantity(equation.value, DIGITS + 1)}`);

/** Newton's iterates double their digits, so they are given with more. */
const NEWTON_DIGITS = 10;
const MOST_ITERATES = 8;

export function newtonOf(step: StepNumbers, equation: StepEquation): string[] {
  const values = [...equation.iterates, equation.value].map((value) => texQuantity(value, NEWTON_DIGITS));
  const distinct = values.filter((value, k) => value !== values[k - 1]);
  const shown =
    distinct.length > MOST_ITERATES
      ? distinct.toSpliced(MOST_ITERATES / 2, distinct.length - MOST_ITERATES, "\\cdots")
      : distinct;
  return equation.iterates.length === 0
    ? []
    : shown.map((value, k) => (k === 0 ? `${unknownOf(step, equation)}\\colon\\ ${value}` : `\\to ${value}`));
}

/** One of Picard's iterates at the far end, as the last one and its change. */
export function typesetIterate({ name, values }: Pick<StepViewData, "name" | "values">, m: number): TypesetEquation {
  const { t, value } = values[m];
  const before = values[m - 1].value;
  const [end, iterate] = [texNumber(t), (k: number): string => `{${name}}^{(${k})}`];
  return {
    left: `${iterate(m)}(${end})`,
    lines: [
      [`g(${end})`, `+ \\int k\\bigl(${end}, s, ${iterate(m - 1)}(s)\\bigr)\\,\\mathrm{d}s`],
      [`${iterate(m - 1)}(${end})`, `+ \\text{the change}`],
      [...signed([bare(before), bare(plus(value, before, -1))]), `= ${texQuantity(value, DIGITS + 1)}`],
    ],
  };
}

/** What the symbols stand for, as sentences with TeX between dollar signs. */
export function glossOf({ equations, width }: StepNumbers): string {
  const summands = equations.flatMap((equation) => equation.summands);
  const samples = summands.filter(({ kind }) => kind === "sample");
  const isWeighted = samples.some(({ weight, index }) => index !== undefined && !(width && asFraction(weight / width)));
  return [
    equations.some(
      (each) => !hasUnitKernel(each) && each.summands.some(({ kind, kernel }) => kind === "sample" && kernel),
    ) && "$K$ is all that multiplies the unknown under the integral, with its sign and constants.",
    summands.some(({ kind, kernel }) => kind === "span" || (kind === "sample" && !kernel)) &&
      `${samples.some(({ index }) => index !== undefined) ? "$k_{nj}$ is the integrand at $t_n$, $s = t_j$ and the values there" : "$k$ is the integrand"}, with its sign and constants.`,
    isWeighted &&
      "The weights $w$ hold the step, and any singular factor of the kernel, which is left out of the samples.",
    summands.some(({ kind }) => kind === "moment") &&
      "$a_{ij}$ is the integral over this step of the kernel times the Lagrange polynomial of point $j$.",
    equations.some(({ hasLocalTerms }) => hasLocalTerms) &&
      "$f$ is all that stands outside the integrals, at the values found.",
    equations.some(({ name }) => name.startsWith("w") && equations[0].name !== name) &&
      "$w$ is an auxiliary unknown: a fractional derivative, an inner integral, or an unknown less its jumps.",
  ]
    .filter(Boolean)
    .join(" ");
}
