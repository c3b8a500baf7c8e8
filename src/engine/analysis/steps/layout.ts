/** An equation of the normal form, turned round as a textbook writes it: unknown = what stands outside + integrals. */
import { nameToTex } from "../../notation/tex-symbols.ts";
import { factorRows, maxAbs } from "../../numerics/linear.ts";
import type { Problem } from "../../problem/problem.ts";
import { type Derivative, meaningOf } from "../../solvers/quadrature/integral-system.ts";
import type { Quantity } from "./summands.ts";

export interface Layout {
  /** One row, or the real and the imaginary part of a complex equation. */
  rows: number[];
  /** The probes that the equation gives, one for each row. None in the first kind. */
  leads: number[];
  /** What stands outside the integrals holds unknowns too. */
  hasLocalTerms: boolean;
}

function derivativeOf(problem: Problem, probe: number): Derivative {
  const { component, order } = problem.equations.probes[probe];
  const meaning = meaningOf(problem, component);
  return { component: meaning.component, order: meaning.order + order };
}

/** One of the user's equations, or a row that the normal form added. It gives its highest derivative, by preference its own unknown's. */
export function layoutOf(problem: Problem, row: number): Layout {
  const { equations, source } = problem;
  const isPair = source.complex && row < source.components;
  const rows = isPair ? [row - (row % 2), row - (row % 2) + 1] : [row];
  const held = [
    ...new Set(equations.entries.filter((entry) => rows.includes(entry.row)).map(({ slot }) => slot)),
  ].filter((slot) => slot < equations.probes.length);
  // An added unknown that is found from its derivative has its equation there, as beside an impulse. This row gives another.
  const isFoundElsewhere =
    row >= source.components &&
    !equations.entries.some((entry) => entry.row === row && entry.slot >= equations.probes.length) &&
    equations.probes.some(
      (_, probe) => derivativeOf(problem, probe).component === row && derivativeOf(problem, probe).order > 0,
    );
  const rank = (probe: number): number => {
    const { component, order } = derivativeOf(problem, probe);
    return 2 * order + Number((component === rows[0]) !== isFoundElsewhere);
  };
  const candidates = held.filter((probe) => !equations.probes[probe].time).sort((a, b) => rank(b) - rank(a));
  const lead = candidates.length > 0 ? derivativeOf(problem, candidates[0]) : undefined;
  const components =
    lead && isPair
      ? [lead.component - (lead.component % 2), lead.component - (lead.component % 2) + 1]
      : [lead?.component];
  const leads = candidates
    .filter(
      (probe) =>
        derivativeOf(problem, probe).order === lead!.order &&
        components.includes(derivativeOf(problem, probe).component),
    )
    .sort((a, b) => derivativeOf(problem, a).component - derivativeOf(problem, b).component);
  // An equation for a derivative that stands only under its integral, as in the L1 scheme, is of the first kind.
  const inner = equations.entries
    .filter((entry) => rows.includes(entry.row))
    .flatMap(({ slot }) => equations.terms[slot - equations.probes.length]?.probes ?? [])
    .map(({ channel }) => meaningOf(problem, channel).order);
  const isFirstKind =
    leads.length < rows.length || (row < source.components && inner.some((order) => order > lead!.order));
  return isFirstKind
    ? withoutLeads({ rows, leads, hasLocalTerms: held.length > 0 })
    : { rows, leads, hasLocalTerms: held.length > leads.length };
}

/** A component's name in TeX. Those that the normal form added are called w. */
export function nameOf(problem: Problem, { component, order }: Derivative, isWhole: boolean): string {
  const { source, unknowns } = problem;
  const added = component - source.components;
  const name = added < 0 ? nameToTex(unknowns[source.ownerOf(component)]) : `w${added > 0 ? `^{[${added + 1}]}` : ""}`;
  const part = source.complex && added < 0 && !isWhole ? `\\operatorname{${component % 2 === 0 ? "Re" : "Im"}}` : "";
  return `${part}${part && " "}${order > 0 && name.includes("^") ? `{${name}}` : name}${"'".repeat(order)}`;
}

/** All that stands outside the integrals on one side, for an equation that cannot be solved for an unknown. */
export const withoutLeads = ({ rows, leads, hasLocalTerms }: Layout): Layout => ({
  rows,
  leads: [],
  hasLocalTerms: hasLocalTerms || leads.length > 0,
});

export const leadOf = (problem: Problem, { leads, rows }: Layout): Derivative =>
  leads.length > 0 ? derivativeOf(problem, leads[0]) : { component: rows[0], order: 0 };

export interface Balance {
  /** The unknown that the equation gives; in the first kind, the side without integrals. */
  left: Quantity;
  outside: Quantity;
  /** Of each term's integral. */
  factors: Quantity[];
  /** Of the terms outside the integrals, before they cancel. */
  size: number;
}

/** It is exact where the equation is linear in its leading unknown and its integrals. */
export function balanceAt({ equations }: Problem, { rows, leads }: Layout, t: number, probes: number[]): Balance {
  const [inputs, out] = [new Float64Array(equations.width), new Float64Array(equations.outputs)];
  equations.prepare(t, inputs);
  inputs.set(probes.map((value, probe) => (leads.includes(probe) ? 0 : value)));
  equations.evaluate(inputs, out);
  const slope = (row: number, slot: number): number => {
    const k = equations.entries.findIndex((entry) => entry.row === row && entry.slot === slot);
    return k < 0 ? 0 : out[2 * equations.count + k];
  };
  const rest = rows.map((row) => out[row]);
  const size = maxAbs(rows.map((row) => out[equations.count + row]));
  const columns = equations.terms.map((_, k) => rows.map((row) => slope(row, probes.length + k)));
  if (leads.length === 0) {
    const sign = Math.sign(columns.flat().find((entry) => entry !== 0) ?? 1);
    const factors = columns.map((column) => column.map((entry) => sign * entry));
    return { left: rest.map((value) => -sign * value), outside: rows.map(() => 0), factors, size };
  }
  const lu = factorRows(rows.map((row) => leads.map((probe) => -slope(row, probe))));
  const solved = (column: number[]): Quantity =>
    lu ? [...lu.solve(Float64Array.from(column))] : column.map(() => NaN);
  return {
    left: leads.map((probe) => probes[probe]),
    outside: solved(rest),
    factors: columns.map(solved),
    size: maxAbs(solved(rows.map(() => size))),
  };
}
