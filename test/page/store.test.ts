import { beforeEach, expect, test } from "vitest";
import { LIMITS } from "../../src/engine/limits.ts";
import { addMethod, listMethods, removeMethod, toggleMethod } from "../../src/store/methods.ts";
import { OPENING_STUDY } from "../../src/store/opening-study.ts";
import { useStudy } from "../../src/store/study.ts";
import { readSettings } from "../../src/store/view-settings.ts";

const state = useStudy.getState;
const listed = () => listMethods(state().study.methods, state().study.view?.methods);

beforeEach(() => {
  state().open(OPENING_STUDY);
  useStudy.setState({ past: [] });
});

test("a drag is undone in one step, and edits of different things one by one", () => {
  for (const lambda of [1, 2, 3]) state().editProblem({ parameters: { lambda } }, "lambda");
  state().editProblem({ exact: { y: "1" } }, "exact");
  state().undo();
  expect(state().study.problem).toEqual({ ...OPENING_STUDY.problem, parameters: { lambda: 3 } });
  state().undo();
  expect(state().study).toEqual(OPENING_STUDY);
  state().redo();
  expect(state().study.problem.parameters).toEqual({ lambda: 3 });
});

test("opening a study can be undone, and a new edit ends what could be redone", () => {
  state().open({ ...OPENING_STUDY, methods: [] });
  state().undo();
  expect(state().study).toEqual(OPENING_STUDY);
  toggleMethod(0);
  expect(state().future).toEqual([]);
});

test("a method keeps its style while others come and go", () => {
  state().open({ ...OPENING_STUDY, methods: [{ id: "automatic" }, { id: "collocation" }] });
  addMethod({ id: "theta" });
  toggleMethod(2);
  removeMethod(0);
  addMethod({ id: "shooting" });
  expect(listed().map(({ method, slot, hidden }) => [method.id, slot, hidden])).toEqual([
    ["collocation", 1, false],
    ["theta", 2, true],
    ["shooting", 0, false],
  ]);
});

test("the list stops at its limit, with a different style for each method", () => {
  for (let count = 0; count < 2 * LIMITS.methods; count++) addMethod({ id: "theta" });
  expect(listed().map(({ slot }) => slot)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
});

test("styles from a damaged link are replaced by distinct valid ones", () => {
  const methods = Array.from({ length: 4 }, () => ({ id: "theta" }));
  const slots = listMethods(methods, [{ slot: 1 }, { slot: 1 }, { slot: 99 }, null]).map(({ slot }) => slot);
  expect(slots).toEqual([1, 0, 2, 3]);
});

test("view settings of the wrong type or value fall back to their defaults", () => {
  const defaults = { mesh: true, show: "curves", range: [0, 1], size: 3, point: [] as number[] };
  const stored = { mesh: false, show: "<b>", range: [0, "x"], size: NaN, point: [0.5], extra: 1 };
  expect(readSettings(stored, defaults, { show: ["curves", "phase"] })).toEqual({
    ...defaults,
    mesh: false,
    point: [0.5],
  });
  expect(readSettings("text", defaults)).toEqual(defaults);
});
