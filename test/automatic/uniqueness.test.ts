import { expect, test } from "vitest";
import { solve } from "../../src/engine/index.ts";

/** What the user is told, whether as warnings or as a refusal. */
function told(equations, conditions) {
  try {
    return solve({ equations, conditions, domain: { t: [0, 2] } }).warnings.join(" ");
  } catch (error) {
    return error.message;
  }
}

test.each([
  [["t*y'(t) = 2*y(t)"], ["y(0) = 0"], /not unique.*t\^2 /],
  [["y'(t) = 2*y(t)/t + t^3"], ["y(0) = 0"], /not unique.*t\^2 /],
  [["t*y'(t) = y(t)/2"], ["y(0) = 0"], /not unique.*t\^0.5 /],
  [["t^2*y'(t) = y(t)"], ["y(0) = 0"], /not unique.*more slowly than any power/],
  [["t^2*y''(t) = 6*y(t)"], ["y(0) = 0", "y'(0) = 0"], /not unique.*t\^3 /],
  [["sin(t)*y'(t) = 3*y(t) + y(t)^2 + integral(y(s), s, 0, t)"], ["y(0) = 0"], /not unique.*t\^3 /],
  [["y(t) = 4*y(t/2) + t"], [], /not unique.*t\^2 /],
  [["t*u(t) = t + 2.5*integral(v(s), s, 0, t)", "v(t) = u(t) + t"], [], /not unique.*t\^1.5 /],
  [["sqrt(t)*caputo(y(t), 0.5) = 2*y(t)"], ["y(0) = 0"], /not unique/],
  [["integral(y(s)*y(t-s), s, 0, t) = (sin(t) - t*cos(t))/2"], [], /more than one solution/],
  [["u(t)*v(t) = sin(t)^2", "u(t) = v(t)"], [], /more than one solution/],
])("%j has other solutions, and the user is told", (equations, conditions, sentence) => {
  expect(told(equations, conditions)).toMatch(sentence);
});

test.each([
  [["t*y'(t) = t - y(t)"], ["y(0) = 0"]],
  [["t*y''(t) + 2*y'(t) + t*y(t) = 0"], ["y(0) = 1", "y'(0) = 0"]],
  [["sqrt(t)*y'(t) = y(t)"], ["y(0) = 1"]],
  [["y(t) = y(t/2)/2 + t"], []],
  [["y'(t) = y(t/2)"], ["y(0) = 1"]],
])("%j is singular at its start but has one solution, and gets no warning", (equations, conditions) => {
  expect(told(equations, conditions)).toBe("");
});
