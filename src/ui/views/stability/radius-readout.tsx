import type { ReactNode } from "react";
import { Label } from "../../plot/label.tsx";
import { plain, significant } from "../../plot/numbers.ts";
import { Swatch } from "../../plot/swatch.tsx";
import { TESTS } from "./settings.ts";
import { useRoots } from "./use-roots.ts";
import type { PanelProps } from "./use-subjects.ts";

/** Each method's radius at the place under the pointer. */
export function RadiusReadout({ subjects, test, z }: PanelProps & { z: number[] }): ReactNode {
  const { roots } = useRoots(subjects, { ...test, z });
  const [across, up] = TESTS[test.id].axes;
  return (
    <>
      <Label text={`${across} = ${plain(z[0])}, ${up} = ${plain(z[1])}: radius`} />
      {subjects.map(({ slot }) => (
        <span key={slot}>
          <Swatch slot={slot} /> {significant(roots.find((each) => each.slot === slot)?.growth.radius ?? NaN, 4)}
        </span>
      ))}
    </>
  );
}
