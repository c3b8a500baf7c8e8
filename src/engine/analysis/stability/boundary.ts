/** The outline of a set that is known only by asking whether points belong to it. */

/** [left, right, bottom, top] */
export type PlotWindow = [number, number, number, number];

export const widthOf = (window: PlotWindow, axis: number): number => window[2 * axis + 1] - window[2 * axis];

/** The place at given shares of a window's width and height. */
export const placeIn = (window: PlotWindow, shares: number[]): number[] =>
  shares.map((share, k) => window[2 * k] + share * widthOf(window, k));

/** Curves, with NaN between them. */
export interface Path {
  x: number[];
  y: number[];
}

export interface Boundary {
  /** Closed loops with the set on their left, which follow the window's edge where the set goes beyond it. */
  area: Path;
  /** The same without the window's edge. */
  boundary: Path;
}

export interface Resolution {
  /** The grid that is searched for pieces of the boundary. */
  columns: number;
  rows: number;
  /** Each piece is then followed on a grid this many times finer, into slivers that the search would miss. */
  refinement: number;
  /** Halvings of each edge of that grid which the boundary crosses. */
  bisections: number;
}

/** For a region on a test equation, whose points are cheap. */
export const REGION_DRAWING: Resolution = { columns: 80, rows: 60, refinement: 4, bisections: 4 };

/** Counterclockwise. */
const STEPS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** A grid whose points are tested on demand. Nothing outside it belongs to the set. */
class Grid {
  private readonly known: Int8Array;
  private readonly test: (column: number, row: number) => boolean;

  constructor(
    readonly columns: number,
    readonly rows: number,
    test: Grid["test"],
  ) {
    this.test = test;
    this.known = new Int8Array((columns + 1) * (rows + 1));
  }

  covers(column: number, row: number): boolean {
    return column >= 0 && column <= this.columns && row >= 0 && row <= this.rows;
  }

  holds(column: number, row: number): boolean {
    if (!this.covers(column, row)) return false;
    return (this.known[row * (this.columns + 1) + column] ||= this.test(column, row) ? 1 : -1) > 0;
  }
}

/** A point of the set, and the direction of a neighbour that is not in it. */
type Crossing = [column: number, row: number, direction: number];

function nextCrossing(grid: Grid, [column, row, direction]: Crossing): Crossing {
  const [outX, outY] = STEPS[direction];
  const [x, y] = [column - outY, row + outX];
  if (!grid.holds(x, y)) return [column, row, (direction + 1) % 4];
  return grid.holds(x + outX, y + outY) ? [x + outX, y + outY, (direction + 3) % 4] : [x, y, direction];
}

function* seeds(grid: Grid, stride: number, onProgress?: (fraction: number) => void): Generator<Crossing> {
  for (let row = 0; row <= grid.rows; row += stride) {
    onProgress?.(row / grid.rows);
    for (let column = 0; column <= grid.columns; column += stride) {
      if (!grid.holds(column, row)) continue;
      for (const [direction, [dx, dy]] of STEPS.entries()) {
        if (grid.holds(column + stride * dx, row + stride * dy)) continue;
        let k = 0;
        while (grid.holds(column + (k + 1) * dx, row + (k + 1) * dy)) k++;
        yield [column + k * dx, row + k * dy, direction];
      }
    }
  }
}

function extend(path: Path, x: number, y: number): void {
  if (Number.isNaN(x) && (path.x.length === 0 || Number.isNaN(path.x.at(-1)))) return;
  path.x.push(x);
  path.y.push(y);
}

export function traceBoundary(
  belongs: (x: number, y: number) => boolean,
  [left, right, bottom, top]: PlotWindow,
  { columns, rows, refinement, bisections }: Resolution,
  onProgress?: (fraction: number) => void,
): Boundary {
  const xOf = (column: number): number => left + (right - left) * (column / (columns * refinement));
  const yOf = (row: number): number => bottom + (top - bottom) * (row / (rows * refinement));
  const grid = new Grid(columns * refinement, rows * refinement, (column, row) => belongs(xOf(column), yOf(row)));
  const result: Boundary = { area: { x: [], y: [] }, boundary: { x: [], y: [] } };

  const draw = ([column, row, direction]: Crossing): void => {
    const [dx, dy] = STEPS[direction];
    const isBoundary = grid.covers(column + dx, row + dy);
    let share = isBoundary ? 0.5 : 0;
    for (let k = 0, step = 0.25; isBoundary && k < bisections; k++, step /= 2) {
      share += belongs(xOf(column + share * dx), yOf(row + share * dy)) ? step : -step;
    }
    const [x, y] = [xOf(column + share * dx), yOf(row + share * dy)];
    extend(result.area, x, y);
    extend(result.boundary, isBoundary ? x : NaN, isBoundary ? y : NaN);
  };

  const visited = new Set<number>();
  const key = ([column, row, direction]: Crossing): number => 4 * (row * (grid.columns + 1) + column) + direction;
  for (const seed of seeds(grid, refinement, onProgress)) {
    if (visited.has(key(seed))) continue;
    for (let crossing = seed; !visited.has(key(crossing)); crossing = nextCrossing(grid, crossing)) {
      visited.add(key(crossing));
      draw(crossing);
    }
    draw(seed);
    extend(result.area, NaN, NaN);
    extend(result.boundary, NaN, NaN);
  }
  return result;
}

/** The points of a boundary in order, each with a region's name and the number of the curve that it lies on. */
export function boundaryRows(label: string, outline?: Boundary): (string | number)[][] {
  const { x = [], y = [] } = outline?.boundary ?? {};
  const rows = [];
  for (let k = 0, piece = 1; k < x.length; k++) {
    if (Number.isNaN(x[k])) piece++;
    else rows.push([label, piece, x[k], y[k]]);
  }
  return rows;
}
