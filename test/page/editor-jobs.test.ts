import { expect, test } from "vitest";
import type { ProblemInput } from "../../src/engine/format.ts";
import { describeMethods, plan } from "../../src/engine/planning/plan.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";
import { offerMethods } from "../../src/worker/jobs/picker.ts";
import { OPENING_STUDY } from "../../src/store/opening-study.ts";
import { formOf, FORMS, FREE, FREE_PROBLEM } from "../../src/ui/editor/forms.ts";
import { GUIDE } from "../../src/ui/editor/guide-entries.ts";
import { completeProblem, type EditKind } from "../../src/worker/editor/complete.ts";
import { readForEditor } from "../../src/worker/editor/read.ts";
import { readData } from "../../src/worker/jobs/data.ts";
import { methodStatus } from "../../src/worker/jobs/methods.ts";

const OPENING = OPENING_STUDY.problem;

const after = (edit: EditKind, equation: string, before: ProblemInput = OPENING): ProblemInput | undefined =>
  completeProblem({ problem: { ...before, equations: [equation] }, edit, values: {} });

test.each(Object.entries({ ...FORMS, [FREE]: FREE_PROBLEM }))(
  "the form %s is recognised, complete and solved without a warning",
  (name, problem) => {
    expect(formOf(problem)).toBe(name);
    expect(completeProblem({ problem, edit: "equation", values: {} })).toEqual(problem);
    expect(plan(prepare(problem), { id: "automatic" }).run().warnings).toEqual([]);
  },
);

test.each(GUIDE.flatMap(({ entries }) => entries))(
  "the guide's example “$topic” is read without doubt",
  ({ problem }) => {
    const { mistake, notes } = readForEditor({ problem });
    // A convolution always says where it starts.
    expect([mistake, notes.filter((note) => !note.startsWith('"conv('))]).toEqual([undefined, []]);
  },
);

test("a pasted equation drops what belonged to the old one, and asks for what it lacks", () => {
  const equation = "u''(x) = f(x) + mu * integral(u(z), z, 1, x)";
  expect(after("replaced", equation, { ...OPENING, exact: { y: "t" }, conditions: ["y(0) = 1"] })).toEqual({
    equations: [equation],
    domain: { x: [1, 6] },
    parameters: { mu: 1 },
    definitions: ["f(x) = "],
    conditions: ["u(1) = ", "u'(1) = "],
  });
});

test("a pasted equation keeps the definitions that it uses, even through another or run together", () => {
  const before = { ...OPENING, definitions: ["g(t) = h(t)", "h(t) = 1", "K(t,s) = 1"] };
  expect(after("replaced", "y(t) = g(t) + integral(y(s), s, 0, t)", before)?.definitions).toEqual([
    "g(t) = h(t)",
    "h(t) = 1",
  ]);
  expect(after("replaced", String.raw`y(t) = 1 + \int_0^t sK(t,s) y(s)\,ds`, before)?.definitions).toEqual(
    expect.arrayContaining(["K(t,s) = 1"]),
  );
});

test("typing in an equation drops no text that the user wrote elsewhere", () => {
  const before = { ...OPENING, exact: { y: "t" }, conditions: ["y(0) = 1"] };
  const { definitions, exact, conditions } = before;
  expect(after("equation", "u(t) = 1 + integral(u(s), s, 0, t)", before)).toMatchObject({
    definitions,
    exact,
    conditions,
  });
  expect(after("equation", "y(t) = 1 + integral(", before)).toBeUndefined();
});

test("an equation that waits for its condition is still typeset, with the blank as its mistake", () => {
  const reading = readForEditor({ problem: after("replaced", "u'(t) = integral(u(s), s, 0, t)")! });
  expect(reading).toMatchObject({ unknowns: ["u"], mistake: { field: "conditions[0]" } });
});

test("a method keeps its name and options while the problem is half typed", () => {
  const method = { id: "collocation", stages: 3 };
  expect(methodStatus({ problem: { ...OPENING, equations: ["y(t) = "] }, method })).toEqual({
    ...methodStatus({ problem: OPENING, method }),
    length: undefined,
  });
  expect(() => methodStatus({ problem: OPENING, method: { ...method, stages: 0 } })).toThrow("stages");
});

test.each(Object.entries(FORMS))(
  "for the form %s, each method is offered in a shape that applies, or with a reason",
  (_, problem) => {
    const { catalogue: offers } = offerMethods({ problem, beside: OPENING_STUDY.methods });
    expect(offers.map(({ method }) => method.id)).toEqual(describeMethods().map(({ id }) => id));
    for (const { method, declined } of offers) expect(methodStatus({ problem, method }).declined).toBe(declined);
  },
);

test("a new method takes the steps of those beside it", () => {
  const { catalogue: offers } = offerMethods({ problem: OPENING, beside: [{ id: "collocation", steps: 20 }] });
  expect(offers.find(({ method }) => method.id === "collocation")?.method.steps).toBe(20);
});

test("a slip in one column of data leaves the other columns usable", async () => {
  const { functions } = await readData({ source: new Blob(["t,f,g\n0,1,1\n1,x,2\n2,3,4\n"]), problem: OPENING });
  expect(functions[0].fault).toMatch(/row 3/i);
  expect(functions[1]).toMatchObject({ index: 2, samples: { at: [0, 1, 2], values: [1, 2, 4] } });
});

test("a misspelt built-in is met with the right name, not with a field to define it", () => {
  const problem = after("equation", "y(t) = sqtr(t) + integral(y(s), s, 0, t)")!;
  expect(() => readForEditor({ problem })).toThrow(/Did you mean "?sqrt/);
});

test("a delay differential equation asks for its history, which gives the initial value too", () => {
  const problem = after("replaced", "y'(t) = -y(t-1)")!;
  expect(readForEditor({ problem }).mistake?.field).toBe("history.y");
  expect(readForEditor({ problem: { ...problem, history: { y: 1 } } }).mistake).toBeUndefined();
});

test("a delay that depends on the unknown asks for a history", () => {
  const problem = after("replaced", "y'(t) = -y(t - 1 - y(t)^2)")!;
  expect(readForEditor({ problem }).mistake?.field).toBe("history.y");
  expect(readForEditor({ problem: { ...problem, history: { y: "1" } } }).mistake).toBeUndefined();
});
