import type { ReactNode } from "react";
import { Label } from "../../plot/label.tsx";
import { plain, significant } from "../../plot/numbers.ts";
import { Swatch } from "../../plot/swatch.tsx";
import { TESTS } from "./settings.ts";
import { resultOf, usePacedJobs } from "./use-paced-jobs.ts";
import type { PanelProps } from "./use-subjects.ts";

/** Each method's radius at the place under the pointer. */
export function RadiusReadout({
  subjects,
  test,
  z,
}: Pick<PanelProps, "subjects" | "test"> & { z: number[] }): ReactNode {
  const { jobs } = usePacedJobs(
    "stabilityAt",
    subjects.map(({ method }) => ({ method, test: { ...test, z } })),
  );
  const [across, up] = TESTS[test.id].axes;
  return (
    <>
      <Label text={`${across} = ${plain(z[0])}, ${up} = ${plain(z[1])}: radius`} />
      {subjects.map(({ slot }, k) => (
        <span key={slot}>
          <Swatch slot={slot} /> {significant(resultOf(jobs[k])?.radius ?? NaN, 4)}
        </span>
      ))}
    </>
  );
}
