import { type ReactNode, useMemo } from "react";
import { modulus } from "../../../engine/numerics/special/elementary.ts";
import { DataTable } from "../../plot/data-table.tsx";
import { fixed } from "../../plot/numbers.ts";
import { type MethodRoots, withMultiplicities } from "./roots-figure.ts";

const COLUMNS = [
  { name: "method" },
  ...["Re", "Im", "modulus"].map((name) => ({ name, format: (value: number) => fixed(value, 5) })),
  { name: "multiplicity" },
];

export function RootsTable({ name, methods }: { name: string; methods: MethodRoots[] }): ReactNode {
  const rows = useMemo(
    () =>
      methods.flatMap(({ label, growth }) =>
        withMultiplicities(growth.roots).map((root) => [label, root.re, root.im, modulus(root), root.count]),
      ),
    [methods],
  );
  return <DataTable name={name} columns={COLUMNS} rows={rows} folded />;
}
