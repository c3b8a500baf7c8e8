/** The normal form: residuals F(t, values of the unknowns, integrals z) = 0, compiled with their derivatives. */
import { VolterraError } from "../../errors.ts";
import { LruCache } from "../../numerics/memoize.ts";
import { call, multiply, sum, times } from "../tree/algebra.ts";
import { withLag, withoutCancellation } from "../tree/cancellation.ts";
import type { Rows } from "../tree/compile.ts";
import { asAffine, differentiate } from "../tree/differentiate.ts";
import type { Helper } from "../tree/emit.ts";
import { magnitude } from "../tree/magnitude.ts";
import {
  collect,
  constant,
  contains,
  dependsOn,
  hasUnknown,
  isDefined,
  isJump,
  isUnknownIntegral,
  isZero,
  Node,
  S,
  T,
} from "../tree/node.ts";
import { mapArgs, rebind, rewriter, substitute } from "../tree/rewrite.ts";
import { separate } from "./separate.ts";
import { knownTime } from "./state-times.ts";
import type { System } from "./system.ts";
import { type Setting, type Term, termFor, type TermTrees } from "./term.ts";

/** A value of an unknown outside the integrals. */
interface Probe {
  component: number;
  order: number;
  channel: number;
  tree: Node;
  /** It is the highest derivative of its component, at t. */
  isHighest: boolean;
  /** Its time as a function of t, if that is not t. */
  time?: Helper;
}

const placeholder = (name: string, index: number): Node => new Node("unknown", [], index, name);
/** The stand-in for the integral z_k in `Equations.trees`. */
export const integralSlot = (index: number): Node => placeholder("integral", index);

function anchorOf(integrand: Node, to: Node): Node {
  if (hasUnknown(to)) return T;
  if (!dependsOn(to, T)) return isDefined(substitute(integrand, [S, to])) ? T : to;
  const line = to.id === T.id ? undefined : asAffine(to, T);
  return line && !isZero(line.slope) ? to : T;
}

function termsOfIntegral(node: Node, given?: Node): { outside: Node; trees: TermTrees; key: string }[] {
  const [integrand, from, to] = rebind(node, S).args;
  const anchor = given ?? anchorOf(integrand, to);
  return separate(withLag(integrand, S, anchor), S).map(({ outside, kernel, density }) => {
    if (contains(density, isUnknownIntegral)) {
      const message =
        "An integral of the unknown stands inside a function in another integral. Give it a name and an equation of its own.";
      throw new VolterraError("not-applicable", message, { field: "equations" });
    }
    return {
      outside,
      trees: { kernel, density, from, to, anchor },
      key: [kernel.id, density.id, from.id, to.id, anchor.id].join(),
    };
  });
}

const recentIntegrals = new LruCache<ReturnType<typeof termsOfIntegral>>(64);

/** Replaces each integral of the unknowns by a combination of terms, which it lists. */
function splitIntegrals(roots: readonly Node[], anchors: System["anchors"]): { trees: Node[]; terms: TermTrees[] } {
  const terms = new Map<string, TermTrees>();
  const split = rewriter((node, visit) => {
    if (!hasUnknown(node)) return node;
    if (node.type !== "integral") return mapArgs(node, visit);
    const summands = recentIntegrals
      .get(`${node.id} ${anchors?.get(node.id)?.id}`, () => termsOfIntegral(node, anchors?.get(node.id)))
      .map(({ outside, trees, key }) => {
        if (!terms.has(key)) terms.set(key, trees);
        return times(visit(outside), integralSlot([...terms.keys()].indexOf(key)));
      });
    return sum(summands);
  });
  return { trees: roots.map(split), terms: [...terms.values()] };
}

/** Replaces the parts that depend on t alone, so that they are computed once at each point and not in each iteration. */
function hoistData(roots: readonly Node[]): { trees: Node[]; data: Node[] } {
  const data: Node[] = [];
  const hoist = rewriter((node, visit) => {
    if (!hasUnknown(node)) return node.type === "constant" ? node : placeholder("data", data.push(node) - 1);
    if (node.type === "unknown") return node;
    if (node.type !== "sum" && node.type !== "product") return mapArgs(node, visit);
    const [known, others] = [false, true].map((wanted) => node.args.filter((arg) => hasUnknown(arg) === wanted));
    const join = node.type === "sum" ? sum : multiply;
    const rest = node.type === "sum" ? others.map(visit) : [constant(node.value), ...others.map(visit)];
    return join([visit(join(known)), ...rest]);
  });
  return { trees: roots.map(hoist), data };
}

/**
 * The inputs at one point are an array x of `width` numbers: each probe, each term, each term's magnitude, then what
 * `prepare` computes from t. Probes and terms are the slots, in that order.
 */
export class Equations {
  readonly count: number;
  /** The residuals, with `integralSlot(k)` for term k. */
  readonly trees: Node[];
  readonly probes: Probe[];
  readonly terms: Term[];
  /** The slots whose argument (side 0), lower limit (−1) or upper limit (1) is the value of the probe `time`. */
  readonly stateTimes: { slot: number; side: number; time: number }[];
  readonly slots: number;
  readonly width: number;
  /** The derivatives ∂F[row]/∂slot that are not zero, by row. */
  readonly entries: { row: number; slot: number }[] = [];
  /** Writes each residual, then the magnitude that sets its rounding error, then each entry. */
  readonly evaluate: Rows;
  readonly outputs: number;
  readonly linear: boolean;
  /** The problem is linear, and no entry depends on t. */
  readonly constantEntries: boolean;
  private readonly data: Rows;
  private readonly time = new Float64Array(1);
  private readonly dataValues: Float64Array;

  constructor(roots: readonly Node[], setting: Setting, anchors?: System["anchors"]) {
    const { compiler, channels } = setting;
    const split = splitIntegrals(roots, anchors);
    const { trees, data } = hoistData(split.trees);
    const limits = split.terms.flatMap(({ from, to }) => [from, to]);
    const values = collect([...trees, ...limits], (node) => node.type === "unknown" && node.name === "");
    this.count = roots.length;
    this.trees = split.trees;
    this.terms = split.terms.map((term) => termFor(term, setting));
    this.probes = values.map((tree) => ({
      component: tree.value,
      order: tree.order,
      channel: channels.of(tree.value, tree.order),
      tree,
      isHighest: tree.args[0].id === T.id && tree.order === channels.orders[tree.value],
      time: tree.args[0].id === T.id ? undefined : compiler.function(knownTime(tree.args[0]), [T]),
    }));

    const slots = [...values, ...this.terms.map((_, k) => integralSlot(k))];
    const slotOf = (time: Node): number => values.findIndex(({ id }) => id === time.id);
    this.stateTimes = [
      ...values.map(({ args }, slot) => ({ slot, side: 0, time: slotOf(args[0]) })),
      ...limits.map((limit, k) => ({
        slot: values.length + (k >> 1),
        side: k % 2 === 0 ? -1 : 1,
        time: slotOf(limit),
      })),
    ].filter(({ time }) => time >= 0);
    const partials: Node[] = [];
    trees.forEach((tree, row) =>
      slots.forEach((input, slot) => {
        const partial = differentiate(tree, input);
        const moves = this.stateTimes.some(
          (state) => state.time === slot && !isZero(differentiate(tree, slots[state.slot])),
        );
        if (isZero(partial) && !moves) return;
        this.entries.push({ row, slot });
        partials.push(partial);
      }),
    );
    const isSolvedFor = (node: Node): boolean => node.type === "unknown" && node.name !== "data";
    const isSwitched = (node: Node): boolean => isJump(node) && contains(node.args[0], isSolvedFor);
    this.linear =
      this.stateTimes.length === 0 &&
      this.terms.every((term) => term.linear) &&
      !partials.some((partial) => contains(partial, isSolvedFor)) &&
      !trees.some((tree) => contains(tree, isSwitched));
    this.constantEntries = this.linear && partials.every((partial) => partial.type === "constant");

    const sizeSlot = (node: Node): Node => placeholder(`${node.name} size`, node.value);
    const sizeOf = (node: Node): Node | undefined =>
      node.type !== "unknown" ? undefined : node.name === "" ? call("abs", node) : sizeSlot(node);
    const dataSlots = data.map((_, k) => placeholder("data", k));
    const inputs = [...slots, ...slots.slice(values.length).map(sizeSlot), ...dataSlots, ...dataSlots.map(sizeSlot)];
    const outputs = [...trees, ...trees.map((tree) => magnitude(tree, sizeOf)), ...partials];
    this.slots = slots.length;
    this.width = inputs.length;
    this.outputs = outputs.length;
    this.evaluate = compiler.rows(outputs, inputs);
    this.data = compiler.rows([...data, ...data.map((node) => magnitude(withoutCancellation(node)))], [T]);
    this.dataValues = new Float64Array(2 * data.length);
  }

  /** What `evaluate` writes at a time, with one value in every slot. */
  at(t: number, value = 0): Float64Array {
    const [x, out] = [new Float64Array(this.width).fill(value), new Float64Array(this.outputs)];
    this.prepare(t, x);
    this.evaluate(x, out);
    return out;
  }

  /** Fills in the inputs that depend on t alone. Returns whether they are all numbers. */
  prepare(t: number, x: Float64Array): boolean {
    const { dataValues, time } = this;
    const start = this.width - dataValues.length;
    let check = 0;
    time[0] = t;
    this.data(time, dataValues);
    for (let k = 0; k < dataValues.length; k++) check += x[start + k] = dataValues[k];
    return Number.isFinite(check);
  }
}
