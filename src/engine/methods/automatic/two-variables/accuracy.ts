/** How well a field resolves the solution, and how far two fields lie apart. */
import { tailRows } from "../../../numerics/basis.ts";
import { maxAbs } from "../../../numerics/linear.ts";
import { familyPoints } from "../../../numerics/rules.ts";
import type { TwoVariableProblem } from "../../../problem/two-variables/problem.ts";
import type { Field } from "../../../solvers/two-variables/field.ts";
import { iteratedValues } from "../../../solvers/two-variables/iterated.ts";
import type { Marched } from "../../../solvers/two-variables/sweep.ts";

/** Layers are looked for this far into a cell, since data that jump on its side may take either value there. */
const JUST_INSIDE = { edge: 1e-30, line: 1e-9 };
/** They are looked for beside every this many collocation points. */
const EVERY = 3;

/** For each unknown, a number for each cell, by column and then row. */
type CellMap = number[][][];

/** The largest modulus of what `sample` writes, over the components of each unknown. */
function mapCells(
  { source, unknowns }: TwoVariableProblem,
  { axes: [across, up] }: Field,
  sample: (component: number, column: number, row: number) => Float64Array,
): CellMap {
  const map = unknowns.map(() => Array.from({ length: across.cells }, () => Array<number>(up.cells).fill(0)));
  for (let component = 0; component < source.components; component++) {
    map[source.ownerOf(component)].forEach((line, column) =>
      line.forEach((before, row) => (line[row] = Math.max(before, maxAbs(sample(component, column, row))))),
    );
  }
  return map;
}

function sampler(field: Field, across: Float64Array, up: Float64Array): Parameters<typeof mapCells>[2] {
  const out = new Float64Array((across.length * up.length) / field.axes[0].stages ** 2);
  return (component, column, row) => {
    field.sample(component, column, row, across, up, out);
    return out;
  };
}

export interface FieldComparison {
  sizes: CellMap;
  gaps: CellMap;
  /** By axis: the two highest Legendre coefficients of the coarser field along it. */
  tails: CellMap[];
}

/** Two fields on one mesh, at points that include each cell's edges, where polynomials are at their worst. */
export function compareFields(problem: TwoVariableProblem, coarse: Field, fine: Field): FieldComparison {
  const fractions = familyPoints("lobatto", fine.axes[0].stages + 2);
  const [coarseTable, fineTable] = [coarse, fine].map(({ axes }) => axes[0].tabulate(fractions));
  const [ofCoarse, ofFine] = [sampler(coarse, coarseTable, coarseTable), sampler(fine, fineTable, fineTable)];
  const highest = Float64Array.from(tailRows(coarse.axes[0].basis).flatMap((row) => [...row]));
  return {
    sizes: mapCells(problem, fine, ofFine),
    gaps: mapCells(problem, fine, (...cell) => {
      const other = ofCoarse(...cell);
      return ofFine(...cell).map((value, k) => value - other[k]);
    }),
    tails: [sampler(coarse, highest, coarseTable), sampler(coarse, coarseTable, highest)].map((sample) =>
      mapCells(problem, coarse, sample),
    ),
  };
}

/**
 * A thin layer at the lower side of a cell lies before its first collocation point, so both solutions miss it alike.
 * The equation itself shows it. This adds that defect, on each of the given lines, to the gaps and the tails.
 */
export function addLayers(
  problem: TwoVariableProblem,
  marched: Marched,
  lines: Float64Array[],
  { gaps, tails }: FieldComparison,
): void {
  const { field, solved } = marched;
  const { source } = problem;
  const iterated = iteratedValues(problem, marched);
  field.axes.forEach((axis, direction) => {
    for (let cell = 0; cell < axis.cells; cell++) {
      if (!lines[direction].includes(axis.mesh[cell])) continue;
      const edge = { cell, place: cell === 0 ? JUST_INSIDE.edge * axis.mesh[1] : axis.place(cell, JUST_INSIDE.line) };
      for (const along of field.axes[1 - direction].targets.filter((_, k) => k % EVERY === 0)) {
        const [x, y] = direction === 0 ? [edge, along] : [along, edge];
        for (let component = 0; component < source.components && x.cell < solved[y.cell]; component++) {
          const at = [x.cell, y.cell, component, x.place, y.place] as const;
          const defect = Math.abs(iterated(...at) - field.valueIn(...at));
          for (const map of [gaps, tails[direction]]) {
            const line = map[source.ownerOf(component)][x.cell];
            line[y.cell] = Math.max(line[y.cell], defect);
          }
        }
      }
    }
  });
}

/** The largest entry over a rectangle of cells, as a share of its unknown's size there. */
export function relative(
  map: CellMap,
  sizes: CellMap,
  [columns, rows]: number[],
  only?: (column: number, row: number) => boolean,
): number {
  const largest = (cells: number[][], counts: typeof only = () => true): number => {
    let most = 0;
    for (let column = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++) if (counts(column, row)) most = Math.max(most, cells[column][row]);
    }
    return most;
  };
  return Math.max(...map.map((cells, unknown) => largest(cells, only) / (largest(sizes[unknown]) || 1)));
}
