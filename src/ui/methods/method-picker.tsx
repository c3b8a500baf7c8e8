import "./method-picker.css";

import { type ReactNode, useState } from "react";
import { FAMILIES, type MethodDescription } from "../../engine/contract/description.ts";
import type { MethodInput } from "../../engine/format.ts";
import { hasWords } from "../../gallery/search.ts";
import { compareMethods } from "../../store/methods.ts";
import { useProblem, useStudy } from "../../store/study.ts";
import { showView, type ViewName } from "../../store/view-settings.ts";
import { Dialog } from "../controls/dialog.tsx";
import { Notice } from "../controls/notice.tsx";
import { useJob } from "../jobs/use-job.ts";
import { type PickerOffer, type PickerOffers, PickerEntry } from "./picker-entry.tsx";
import { useCatalogue } from "./use-statuses.ts";

interface PickerProps {
  /** A familiar method is ready as it is. Any other opens with its options. */
  onPick(method: MethodInput, isReady?: boolean): void;
  onClose(): void;
}

type Glance = (method: MethodInput | undefined) => string | undefined;

function useGlances(offers: PickerOffers | undefined): Glance {
  const problem = useProblem();
  const methods = offers && [...offers.familiar, ...offers.catalogue].map(({ method }) => method);
  const { data, stale } = useJob("glanceAtMethods", methods && { problem, methods });
  return (method) => (stale ? undefined : data?.[methods?.indexOf(method!) ?? -1]);
}

function Familiar({
  offers,
  glance,
  onPick,
}: { offers: PickerOffers["familiar"]; glance: Glance } & Pick<PickerProps, "onPick">): ReactNode {
  return (
    <section aria-label="Familiar methods">
      <h3>Familiar methods</h3>
      <ul className="familiar">
        {offers.map(({ name, method, declined }) => (
          <li key={name}>
            <button type="button" className={declined ? "declined" : undefined} onClick={() => onPick(method, true)}>
              {name}
              <span className="muted">{declined ?? glance(method)}&nbsp;</span>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Comparisons({
  comparisons,
  onClose,
}: Pick<PickerOffers, "comparisons"> & Pick<PickerProps, "onClose">): ReactNode {
  const compare = ({ methods, tab }: PickerOffers["comparisons"][number]): void => {
    compareMethods(methods);
    showView(tab as ViewName);
    onClose();
  };
  return (
    <section className="toolbar comparisons" aria-label="Ready comparisons">
      <em>Or replace your methods by a comparison:</em>
      {comparisons.map((comparison) => (
        <button key={comparison.name} type="button" className="link" onClick={() => compare(comparison)}>
          {comparison.name}
        </button>
      ))}
    </section>
  );
}

interface GroupProps extends Pick<PickerProps, "onPick"> {
  title: string;
  entries: { description: MethodDescription; offer?: PickerOffer }[];
  glance: Glance;
}

function Group({ title, entries, glance, onPick }: GroupProps): ReactNode {
  if (entries.length === 0) return null;
  const families = FAMILIES.filter((family) => entries.some(({ description }) => description.family === family));
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      {families.map((family) => (
        <div key={family} className="family">
          <h4 className="section-title">{family}</h4>
          <ul>
            {entries
              .filter(({ description }) => description.family === family)
              .map((entry) => (
                <PickerEntry
                  key={entry.description.id}
                  {...entry}
                  glance={glance(entry.offer?.method)}
                  onPick={onPick}
                />
              ))}
          </ul>
        </div>
      ))}
    </section>
  );
}

export function MethodPicker({ onPick, onClose }: PickerProps): ReactNode {
  const { problem, methods } = useStudy((state) => state.study);
  const catalogue = useCatalogue();
  const { data: offers, error, running } = useJob("offerMethods", { problem, beside: methods }, { urgent: true });
  const glance = useGlances(offers);
  const [search, setSearch] = useState("");
  const isSearching = search.trim() !== "";
  const familiar = (offers?.familiar ?? [])
    .filter(({ name, aliases, suits }) => (isSearching ? hasWords(`${name} ${aliases}`, search) : suits))
    .toSorted((a, b) => Number(!!a.declined) - Number(!!b.declined));
  const entries = (catalogue ?? [])
    .map((description) => ({
      description,
      offer: offers?.catalogue.find(({ method }) => method.id === description.id),
    }))
    .filter(({ description: { name, id, idea }, offer }) =>
      hasWords(`${name} ${offer?.aliases ?? `${id} ${idea}`}`, search),
    );
  const shared = { glance, onPick };
  return (
    <Dialog title="Add a method" wide onClose={onClose}>
      <div className="picker">
        <input
          type="search"
          aria-label="Search the methods"
          placeholder="Search: Nyström, Adams, L1…"
          data-autofocus
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        {error && <Notice tone="warning">Which methods apply is not known until the equation can be read.</Notice>}
        {catalogue && !running && (
          <>
            {familiar.length + entries.length === 0 && <p className="muted">No method matches that.</p>}
            {familiar.length > 0 && <Familiar offers={familiar} {...shared} />}
            {!isSearching && !!offers?.comparisons.length && (
              <Comparisons comparisons={offers.comparisons} onClose={onClose} />
            )}
            <Group
              title={error ? "All methods" : "For this equation"}
              entries={entries.filter(({ offer }) => !offer?.declined)}
              {...shared}
            />
            <Group title="Not for this equation" entries={entries.filter(({ offer }) => offer?.declined)} {...shared} />
          </>
        )}
      </div>
    </Dialog>
  );
}
