/** Timing, and the Markdown tables in which docs/performance.md holds the results. */

/** The least time of several runs, in milliseconds: the one that other work on the machine disturbed least. */
export function leastTime(runs: number, work: () => unknown): number {
  let least = Infinity;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    work();
    least = Math.min(least, performance.now() - start);
  }
  return least;
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export function duration(milliseconds: number): string {
  const rounded = Number(milliseconds.toPrecision(2));
  return rounded >= 1000 ? `${rounded / 1000} s` : `${rounded} ms`;
}

export const counted = (count: number): string => count.toLocaleString("en");

/** Prints a table under the heading that it has in the manual, padded as Prettier pads it. */
export function printTable(heading: string, columns: string[], rows: string[][]): void {
  const widths = columns.map((_, k) => Math.max(3, ...[columns, ...rows].map((row) => (row[k] ?? "").length)));
  const line = (row: string[]): string => `| ${widths.map((width, k) => (row[k] ?? "").padEnd(width)).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  console.log(`\n## ${heading}\n\n${[columns, rule, ...rows].map(line).join("\n")}`);
}
