import { expect, test } from "vitest";
import { GREEK_NAMES } from "../../src/engine/notation/names.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";

const NAMES = [
  ..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
  ...GREEK_NAMES,
  "mean",
  "norm",
  "sum",
  "fractionalIntegral",
];
const USUAL = { Y: "y", F: "f", P: "p", T: "t", S: "s" };
const TEMPLATES = {
  plain: [
    "§Y(§T) = §F(§T) + §P*integral(exp(-§P*(§T-§S))*§Y(§S)^2, §S, 0, §T)",
    "§Y'(§T) = -§P*§Y(§T) + §F'(§T)/§P + integral(§F(§T-§S)*§Y(§S), §S, 0, §T)",
    "caputo(§Y, 0.5) = §P^2*§F(§T)^2 - §Y(§T/2)",
  ],
  TeX: [
    "§Y(§T) = §P \\int_0^{§T} §F(§T-§S)\\,§Y(§S)\\,d§S + §P^2 §F^2(§T)",
    "\\frac{d§Y}{d§T} = §P\\,§Y^2(§T) + \\frac{§F(§T)}{§P}",
  ],
};

/** The equation's tree as the solvers see it, in which no name is left. */
function treeOf(template, names, isTex) {
  const spelled = (role) => (isTex && GREEK_NAMES.has(names[role]) ? `\\${names[role]} ` : names[role]);
  const fill = (text) => text.replace(/§(\w)/g, (_, role) => spelled(role)).replaceAll(" (", "(");
  const { source } = prepare({
    equations: [fill(template)],
    definitions: [fill("§F(§T) = 1 + §T^2")],
    conditions: /'|caputo|frac\{d/.test(template) ? [fill("§Y(0) = 1")] : [],
    parameters: { [names.P]: 0.3 },
    domain: { [names.T]: [0, 1] },
  });
  return source.equations.map(({ id }) => id).join();
}

const cases = Object.entries(TEMPLATES).flatMap(([kind, all]) =>
  all.map((template) => [template, kind === "TeX"] as const),
);

test.each(cases)("no name for an unknown, function, parameter or variable changes %s", (template, isTex) => {
  const wanted = treeOf(template, USUAL, isTex);
  const changed = Object.keys(USUAL).flatMap((role) =>
    NAMES.filter(
      (name) => !Object.values(USUAL).includes(name) && !(isTex && /^(?:mean|norm|sum|fractionalIntegral)$/.test(name)),
    ).flatMap((name) => {
      try {
        return treeOf(template, { ...USUAL, [role]: name }, isTex) === wanted ? [] : `${role} = ${name}`;
      } catch (error) {
        return `${role} = ${name}: ${(error as Error).message}`;
      }
    }),
  );
  expect(changed).toEqual([]);
});

test.each(["zeta", "delta", "sum", "sinc", "Ei", "conv", "riemannLiouville"])(
  "%s may name the only unknown, in any role",
  (name) => {
    const treeWith = (equation, rest, unknown) =>
      prepare(
        JSON.parse(JSON.stringify({ equations: [equation], domain: { t: [0, 1] }, ...rest }).replaceAll("§", unknown)),
      ).source.equations[0].id;
    for (const [equation, rest] of [
      ["§(x, y) = 1 + integral(§(s, y), s, 0, x)", { domain: { x: [0, 1], y: [0, 1] } }],
      ["caputo(§, 0.5) = sqrt(t)", { conditions: ["§(0) = 0"] }],
      ["integral(§(s)/sqrt(t - s), s, 0, t) = 2*sqrt(t)", {}],
    ])
      expect(treeWith(equation, rest, name), equation).toBe(treeWith(equation, rest, "u"));
  },
);
