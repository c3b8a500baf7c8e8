import type { Study } from "../../engine/format.ts";
import { useDisplay } from "../../store/display.ts";
import { asNewStudy } from "../../store/opening-study.ts";
import { useStudy } from "../../store/study.ts";

/** Opens a study from a dialog, and closes the dialog. Undo brings back the study before it. */
export function openExample(study: Study): void {
  useStudy.getState().open(asNewStudy(study));
  useDisplay.getState().showDialog();
}
