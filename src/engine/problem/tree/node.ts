/** The real-valued expression tree that the solvers work on. Equal expressions have equal ids, whatever their order. */

type NodeType =
  | "constant"
  | "variable"
  | "sum"
  /** `value` times the args. */
  | "product"
  /** args: base, exponent. */
  | "power"
  /** A function of library.ts, by `name`. */
  | "call"
  /** args: x, then, otherwise. `name` compares x with 0: ">", ">=" or "==". */
  | "choice"
  /** Component `value`, differentiated `order` times, at its args. */
  | "unknown"
  /** Sampled function `value`, differentiated `order` times, at its arg. */
  | "sampled"
  /** args: integrand, from, to. It binds variable `value`, and the next variable, which is its lag. */
  | "integral";

/** The bit of `Node.free` that marks dependence on an unknown. Lower bits stand for variables. */
export const UNKNOWN = 1 << 29;
/** The bits that bind a variable of integration and its lag. */
export const boundBy = (variable: number): number => 3 << variable;

const bits = new Float64Array(1);
const words = new Int32Array(bits.buffer);

function mix(seed: number, word: number): number {
  const x = Math.imul(seed ^ word ^ (word >>> 15), 0x85ebca6b);
  return Math.imul(x ^ (x >>> 13), 0xc2b2ae35) ^ (x >>> 16);
}

function hashText(seed: number, text: string): number {
  for (let k = 0; k < text.length; k++) seed = (Math.imul(seed, 31) + text.charCodeAt(k)) | 0;
  return seed;
}

export class Node {
  /** A 53-bit hash of the structure. */
  readonly id: number;
  /** What it depends on: a bit for each free variable, and UNKNOWN. */
  readonly free: number;
  /** Its nodes, counting shared ones each time. */
  readonly size: number;
  private readonly low: number;
  private readonly high: number;

  constructor(
    readonly type: NodeType,
    readonly args: readonly Node[],
    readonly value = 0,
    readonly name = "",
    readonly order = 0,
  ) {
    const commutes = type === "sum" || type === "product";
    let low = 0;
    let high = 0;
    let size = 1;
    let free = type === "variable" ? 1 << value : type === "unknown" ? UNKNOWN : 0;
    for (let k = 0; k < args.length; k++) {
      const arg = args[k];
      low = commutes ? (low + arg.low) | 0 : mix(low + 1, arg.low);
      high = commutes ? (high + arg.high) | 0 : mix(high + 2, arg.high);
      free |= type === "integral" && k === 0 ? arg.free & ~boundBy(value) : arg.free;
      size += arg.size;
    }
    bits[0] = order;
    const label = hashText(hashText(words[0] ^ words[1], type), name);
    bits[0] = value + 0;
    this.low = mix(mix(mix(label, words[0]), words[1]), low);
    this.high = mix(mix(mix(~label, words[1]), high), words[0]);
    this.id = (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
    this.free = free;
    this.size = size;
  }
}

const NO_ARGS: readonly Node[] = [];

export const constant = (value: number): Node => new Node("constant", NO_ARGS, value);
export const variable = (index: number): Node => new Node("variable", NO_ARGS, index);
export const unknown = (component: number, order: number, args: readonly Node[]): Node =>
  new Node("unknown", args, component, "", order);

export const ZERO = constant(0);
export const ONE = constant(1);
/** Only a limit of an integral is ever this, or its negative. As a constant it would mark a tree as undefined. */
export const INFINITY = new Node("call", NO_ARGS, 0, "infinity");

/** Time, from 0. In two variables it is the first of them, and variable 1 is the second. */
export const T = variable(0);
/** The variable of integration of the normal form, and its distance from the integral's anchor. */
export const S = variable(2);
export const LAG = variable(3);

export const isConstant = (node: Node, value?: number): boolean =>
  node.type === "constant" && (value === undefined || node.value === value);
export const isZero = (node: Node): boolean => isConstant(node, 0);
export const hasUnknown = (node: Node): boolean => (node.free & UNKNOWN) !== 0;
export const dependsOn = (node: Node, other: Node): boolean => (node.free & other.free) !== 0;

/** The first variable of integration that, with its lag, is not among the taken bits. */
export function freshVariable(taken: number): Node {
  let index = S.value;
  while (taken & boundBy(index)) index += 2;
  return variable(index);
}

export const lagOf = (bound: Node): Node => variable(bound.value + 1);

/** A tree of so few nodes is walked again sooner than it is looked up. */
const QUICKER_TO_REVISIT = 24;

/** The distinct nodes that pass a test, outermost first. It looks inside one that passes only if asked to. */
export function collect(roots: readonly Node[], test: (node: Node) => boolean, inside = true): Node[] {
  let seen: Set<number> | undefined;
  const found: Node[] = [];
  const visit = (node: Node): void => {
    const isLarge = node.size > QUICKER_TO_REVISIT;
    if (node.type === "constant" || (isLarge && seen?.has(node.id))) return;
    const passes = test(node);
    if (passes && seen?.has(node.id)) return;
    if (passes || isLarge) (seen ??= new Set()).add(node.id);
    if (passes) found.push(node);
    if (inside || !passes) for (let k = 0; k < node.args.length; k++) visit(node.args[k]);
  };
  for (let k = 0; k < roots.length; k++) visit(roots[k]);
  return found;
}

export function contains(root: Node, test: (node: Node) => boolean): boolean {
  if (test(root)) return true;
  for (let k = 0; k < root.args.length; k++) if (contains(root.args[k], test)) return true;
  return false;
}

/** No constant in it has come out as infinite or not a number. */
export const isDefined = (root: Node): boolean => !contains(root, (node) => !Number.isFinite(node.value));

/** The node's value may jump where its first argument passes some number. */
export const isJump = (node: Node): boolean => node.type === "choice" || node.name === "sign" || node.name === "floor";

export const distinct = (nodes: readonly Node[]): Node[] => [...new Map(nodes.map((node) => [node.id, node])).values()];

export const isUnknown = (node: Node): boolean => node.type === "unknown";
export const isUnknownIntegral = (node: Node): boolean => node.type === "integral" && hasUnknown(node);

/** The distinct values of the unknowns, and of their derivatives, that the trees take. */
export const unknownsIn = (...roots: readonly Node[]): Node[] => collect(roots, isUnknown);

export const mentions = (root: Node, part: Node): boolean => contains(root, ({ id }) => id === part.id);
