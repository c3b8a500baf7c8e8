/** From the notation's tree to real trees, with definitions written out, parameters put in, and time running from 0. */
import { VolterraError } from "../../errors.ts";
import type { ProblemInput } from "../../format.ts";
import { LIMITS } from "../../limits.ts";
import type { Comparison, ProblemSyntax, Syntax, SyntaxOf } from "../../notation/syntax.ts";
import { isInfinite } from "../../notation/tree.ts";
import { choice, scale, subtract } from "./algebra.ts";
import { type Axis, Calculus, LARGEST_TREE, toTime, toUser } from "./calculus.ts";
import { applied, I, isReal, minus, type Pair, plus, product, quotient, raised, real, scaled } from "./complex.ts";
import { Constants } from "./constants.ts";
import { OperatorLowering, type Bindings, takenBy, withValue } from "./lower-operators.ts";
import { constant, hasUnknown, isConstant, Node, ONE, unknown, variable, ZERO } from "./node.ts";

const CONSTANTS = { pi: real(constant(Math.PI)), e: real(constant(Math.E)), i: I };
const ARITHMETIC: Record<string, (a: Pair, b: Pair) => Pair> = {
  "+": plus,
  "-": minus,
  "*": product,
  ".*": product,
  "/": quotient,
  "^": raised,
};

export class Lowering {
  readonly syntax: ProblemSyntax;
  readonly constants = new Constants();
  calculus = new Calculus([]);
  /** Unknown k is then the components 2k and 2k + 1. A Caputo derivative is an unknown whose order is a fraction. */
  complex = false;
  private readonly parameters = new Map<string, Pair>();
  axes: Axis[] = [];
  field = "";
  private readonly operators = new OperatorLowering(this);

  constructor(syntax: ProblemSyntax, input: ProblemInput) {
    this.syntax = syntax;
    for (const { name, key, value } of syntax.parameters) {
      const pair = value ? this.lower(value, `parameters.${key}`) : real(constant(Number(input.parameters![key])));
      if (pair.some((part) => isConstant(part) && !Number.isFinite(part.value))) {
        throw new VolterraError("input", `The parameter ${name} is not a finite number.`, { field: this.field });
      }
      this.parameters.set(name, pair);
    }
  }

  /** Until this is called, only constant expressions can be lowered. */
  setAxes(axes: Axis[]): void {
    this.axes = axes;
    this.calculus = new Calculus(axes);
  }

  /** An expression in the independent variables, or in the given ones. */
  lower(syntax: Syntax, field: string, scope?: Bindings): Pair {
    this.field = field;
    const names = this.syntax.variables.map(({ name }) => name);
    try {
      return this.visit(
        syntax,
        scope ?? new Map(this.axes.map((axis, k) => [names[k], real(toUser(axis, variable(k)))])),
      );
    } catch (error) {
      // The calculus on trees does not know which text they came from.
      const isUnplaced = error instanceof VolterraError && error.field === "equations";
      throw isUnplaced ? new VolterraError(error.kind, error.message, { field }) : error;
    }
  }

  mistake(message: string, { position }: Syntax): VolterraError {
    return new VolterraError("input", message, { field: this.field, position });
  }

  realValue(syntax: Syntax, scope: Bindings, role: string): Node {
    const z = this.visit(syntax, scope);
    if (isReal(z)) return z[0];
    throw this.mistake(`${role} must be real, and this one is complex.`, syntax);
  }

  visit(syntax: Syntax, scope: Bindings): Pair {
    const z = this.translate(syntax, scope);
    if (z[0].size + z[1].size <= LARGEST_TREE) return z;
    const message = `With its definitions written out, this expression has more than ${LIMITS.expandedSize} parts.`;
    throw new VolterraError("limit", message, { field: this.field });
  }

  private translate(syntax: Syntax, scope: Bindings): Pair {
    switch (syntax.type) {
      case "number":
        return real(constant(syntax.value));
      case "constant":
        if (syntax.name !== "Infinity") return CONSTANTS[syntax.name];
        throw this.mistake("Infinity can only be a limit of an integral. Domains and values stay finite.", syntax);
      case "parameter":
        return this.parameters.get(syntax.name)!;
      case "variable":
        return this.variable(syntax, scope);
      case "negate":
        return this.computed("negate", [syntax.operand], scope, (z) => scaled(-1, z));
      case "binary":
        return this.binary(syntax, scope);
      case "conditional":
        return this.branch(syntax.test, scope, this.visit(syntax.then, scope), this.visit(syntax.otherwise, scope));
      case "builtIn":
        return this.builtIn(syntax, scope);
      case "defined":
        return this.defined(
          syntax.name,
          syntax.order,
          syntax.args.map((arg) => this.visit(arg, scope)),
          syntax,
        );
      case "unknown":
        return this.unknown(syntax.name, syntax.order, syntax.args, scope);
      case "derivative":
        return this.operators.derivative(syntax, scope);
      case "at":
        return this.visit(syntax.operand, withValue(scope, syntax.variable, this.visit(syntax.point, scope)));
      case "convolution":
        return this.operators.convolution(syntax, scope);
      case "series":
        return this.operators.series(syntax, scope);
      case "index":
        return this.operators.entry(syntax, scope);
      case "list":
      case "ofArrays":
        throw this.mistake("This must be a number, not a vector or a matrix.", syntax);
      case "integral":
        return this.operators.integral(syntax, scope);
    }
  }

  /** A definition may use an independent variable that is not among its arguments. */
  private variable(syntax: SyntaxOf<"variable">, scope: Bindings): Pair {
    const axis = this.syntax.variables.findIndex(({ name }) => name === syntax.name);
    const value = scope.get(syntax.name) ?? (this.axes[axis] && real(toUser(this.axes[axis], variable(axis))));
    if (value) return value;
    throw this.mistake(`This must be a constant, so it cannot depend on ${syntax.name}.`, syntax);
  }

  private computed(operation: string, operands: Syntax[], scope: Bindings, compute: (...args: Pair[]) => Pair): Pair {
    const args = operands.map((operand) => this.visit(operand, scope));
    const z = compute(...args);
    return isReal(z) && args.every(isReal)
      ? real(
          this.constants.result(
            operation,
            args.map(([x]) => x),
            z[0],
          ),
        )
      : z;
  }

  private builtIn(syntax: SyntaxOf<"builtIn">, scope: Bindings): Pair {
    return this.computed(syntax.name, syntax.args, scope, (...args) => {
      const value = applied(syntax.name, args);
      if (value) return value;
      throw this.mistake(`${syntax.name} takes no complex value here.`, syntax);
    });
  }

  private binary(syntax: SyntaxOf<"binary">, scope: Bindings): Pair {
    const { operator, left, right } = syntax;
    if (!(operator in ARITHMETIC)) return this.branch(syntax, scope, real(ONE), real(ZERO));
    return this.computed(operator, [left, right], scope, ARITHMETIC[operator]);
  }

  private branch(test: Syntax, scope: Bindings, then: Pair, otherwise: Pair): Pair {
    const pick = (comparison: string, x: Node, a: Pair, b: Pair): Pair => [
      choice(comparison, x, a[0], b[0]),
      choice(comparison, x, a[1], b[1]),
    ];
    if (test.type !== "binary" || test.operator in ARITHMETIC) {
      return pick("==", this.realValue(test, scope, "A condition"), otherwise, then);
    }
    const { operator, left, right } = test;
    if (operator === "and") return this.branch(left, scope, this.branch(right, scope, then, otherwise), otherwise);
    if (operator === "or") return this.branch(left, scope, then, this.branch(right, scope, then, otherwise));
    const [a, b] = [left, right].map((side) => this.realValue(side, scope, "A value that is compared"));
    const isDenial = (["<", "<=", "!="] satisfies Comparison[] as string[]).includes(operator);
    const comparison = { "<": ">=", "<=": ">", "!=": "==" }[operator as string] ?? operator;
    return isDenial
      ? pick(comparison, subtract(a, b), otherwise, then)
      : pick(comparison, subtract(a, b), then, otherwise);
  }

  private defined(name: string, order: number, args: Pair[], place: Syntax): Pair {
    const sampled = this.syntax.sampled.findIndex((entry) => entry.name === name);
    if ((sampled >= 0 || order > 0) && !isReal(args[0]))
      throw this.mistake(`${name} needs a real argument here.`, place);
    if (sampled >= 0) return real(new Node("sampled", [args[0][0]], sampled, "", order));
    const definition = this.syntax.definitions.find((entry) => entry.name === name)!;
    const bodyAt = (values: Pair[]): Pair =>
      this.visit(definition.body, new Map(definition.args.map((arg, k) => [arg, values[k]])));
    if (order === 0) return bodyAt(args);
    return this.calculus.derivative(
      { at: (x) => bodyAt([real(x)]), taken: takenBy(new Map([[name, args[0]]])) },
      order,
      args[0][0],
    );
  }

  private unknown(name: string, order: number, args: Syntax[], scope: Bindings): Pair {
    const times = args.map((arg, axis) => {
      if (isInfinite(arg))
        throw this.mistake(
          `${name} takes no value at infinity. Where its integrals run up to infinity, it is taken to decay: leave the condition out.`,
          arg,
        );
      const point = this.realValue(arg, scope, `The argument of ${name}`);
      if (!hasUnknown(point) || this.axes.length === 1) return toTime(this.axes[axis], point);
      const message = `The argument of ${name} depends on an unknown. That is taken only in equations of one variable.`;
      throw new VolterraError("not-applicable", message, { field: this.field, position: arg.position });
    });
    const index = this.syntax.unknowns.indexOf(name);
    const part = (component: number): Node =>
      scale(this.axes[0].direction ** Math.ceil(order), unknown(component, order, times));
    return this.complex ? [part(2 * index), part(2 * index + 1)] : real(part(index));
  }
}
