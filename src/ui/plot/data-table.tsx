import { type ReactElement, type ReactNode, useMemo, useState } from "react";
import type { Cell } from "../../engine/files/csv.ts";
import { type TableExport, useExported } from "../export/exportable.ts";
import { plain } from "./numbers.ts";
import { Swatch } from "./swatch.tsx";
import "./plot.css";

export interface Column {
  name: string;
  /** For exports, where `format` shows a unit of its own choosing. */
  unit?: string;
  /** How a number in it is shown. Exports keep every digit. */
  format?: (value: number, row: number) => string;
  /** The method that it belongs to. Neighbours of one method share a heading. */
  group?: { label: string; slot: number };
}

interface Props {
  name: string;
  columns: Column[];
  rows: Cell[][];
  kind?: TableExport["kind"];
  /** The whole table, where the page shows only some of its rows. */
  load?: TableExport["load"];
  latex?: TableExport["latex"];
  /** Keeps the table shut, and unbuilt, until it is asked for. */
  folded?: boolean;
  /** For a table with a row for each method: the rows' slots. */
  slots?: number[];
  /** The row that stands for the present settings. */
  current?: number;
  note?: ReactNode;
}

const fullName = ({ name, unit, group }: Column): string =>
  `${group ? `${group.label}: ` : ""}${name}${unit ? ` (${unit})` : ""}`;

function Groups({ columns }: Pick<Props, "columns">): ReactElement {
  const starts = [...columns.keys()].filter((k) => k === 0 || columns[k].group?.slot !== columns[k - 1].group?.slot);
  return (
    <tr>
      {starts.map((start, k) => {
        const { group } = columns[start];
        const span = (starts[k + 1] ?? columns.length) - start;
        if (!group) return <td key={start} colSpan={span} />;
        return (
          <th key={start} colSpan={span} scope="colgroup" className="data-table-group">
            <Swatch slot={group.slot} /> {group.label}
          </th>
        );
      })}
    </tr>
  );
}

function Grid({ name, columns, rows, slots, current, note }: Props): ReactElement {
  const headClass = typeof rows[0]?.[0] === "string" ? "data-table-text" : undefined;
  const show = (cell: Cell, k: number, row: number): string =>
    typeof cell === "number" ? (columns[k].format?.(cell, row) ?? plain(cell)) : (cell ?? "");
  return (
    <>
      <div className="data-table-scroll" role="group" aria-label={name} tabIndex={0}>
        <table aria-label={name}>
          <thead>
            {columns.some(({ group }) => group) && <Groups columns={columns} />}
            <tr>
              {columns.map((column, k) => (
                <th key={k} scope="col" className={k === 0 ? headClass : undefined}>
                  {column.name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([first, ...rest], row) => (
              <tr key={row} aria-current={row === current || undefined}>
                <th scope="row" className={headClass}>
                  {slots && <Swatch slot={slots[row]} />} {show(first, 0, row)}
                </th>
                {rest.map((cell, k) => (
                  <td key={k}>{show(cell, k + 1, row)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {note && <p className="data-table-note">{note}</p>}
    </>
  );
}

/** The numbers behind a plot. It is offered to Export too. */
export function DataTable(props: Props): ReactElement {
  const { name, kind, columns, rows, load, latex, folded } = props;
  const [open, setOpen] = useState(false);
  useExported(
    "tables",
    useMemo(
      () => ({ name, kind, latex, load: load ?? (async () => ({ columns: columns.map(fullName), rows })) }),
      [name, kind, latex, load, columns, rows],
    ),
  );
  if (!folded) {
    return (
      <div className="data-table">
        <Grid {...props} />
      </div>
    );
  }
  return (
    <details className="data-table" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{name}</summary>
      {open && <Grid {...props} />}
    </details>
  );
}
