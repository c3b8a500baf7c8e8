import { expect, it } from "vitest";
import { endLesson, goToStep, snapshotOf, startLesson } from "../../src/store/lesson.ts";
import { decodeLink, encodeLink } from "../../src/store/link.ts";
import { checkSequence, type Snapshot } from "../../src/store/snapshot.ts";
import { useStudy } from "../../src/store/study.ts";
import { ABEL, HALF_TYPED } from "./studies.ts";

const sequence = { title: "Order", steps: [ABEL, HALF_TYPED].map((study) => ({ caption: "", study })) };
const now = (): Snapshot => snapshotOf(useStudy.getState().study);

it("a lesson keeps its place through edits, and stops at its ends", () => {
  startLesson(sequence);
  goToStep(-1);
  expect(now()).toEqual({ study: ABEL, sequence, step: 0 });
  goToStep(1);
  goToStep(2);
  useStudy.getState().editProblem({ equations: ["y"] });
  expect(now()).toMatchObject({ study: { problem: { equations: ["y"] } }, sequence, step: 1 });
  endLesson();
  expect(now().sequence).toBeUndefined();
});

it("opening another study ends a lesson, and undo resumes it", () => {
  startLesson(sequence, 1);
  useStudy.getState().open(ABEL);
  expect(now()).toEqual({ study: ABEL });
  useStudy.getState().undo();
  expect(now()).toEqual({ study: HALF_TYPED, sequence, step: 1 });
});

it("a step's question and answer travel in its link, and must be text", () => {
  const steps = [{ caption: "", question: "Why?", answer: "<b>Because.</b>", study: ABEL }];
  const snapshot = { study: ABEL, sequence: { title: "", steps }, step: 0 };
  expect(decodeLink(encodeLink(snapshot))).toEqual(snapshot);
  expect(() => checkSequence({ title: "", steps: [{ ...steps[0], answer: 7 }] })).toThrow("answer must be text");
});
