/** From the notation's tree to real trees, with definitions written out, parameters put in, and time running from 0. */
import { VolterraError } from "../../errors.ts";
import type { ProblemInput } from "../../format.ts";
import { LIMITS } from "../../limits.ts";
import type { Comparison, ProblemSyntax, Syntax, SyntaxOf } from "../../notation/syntax.ts";
import { add, choice, integral, scale, subtract } from "./algebra.ts";
import { applied, I, isReal, minus, type Pair, plus, product, quotient, raised, real, scaled } from "./complex.ts";
import { differentiate } from "./differentiate.ts";
import { fractionalIntegral } from "./fractional-integral.ts";
import { constant, freshVariable, hasUnknown, isConstant, Node, ONE, unknown, variable, ZERO } from "./node.ts";
import { substitute } from "./rewrite.ts";

/** The user's coordinate is origin + direction · time. */
export interface Axis {
  origin: number;
  direction: 1 | -1;
}

type Scope = ReadonlyMap<string, Pair>;

const CONSTANTS = { pi: real(constant(Math.PI)), e: real(constant(Math.E)), i: I };
/** Written in real and imaginary parts, or differentiated, a formula may be this many times as large. */
const COMPLEX_GROWTH = 40;
const EMPTY: Scope = new Map();

const takenBy = (scope: Scope): number => [...scope.values()].reduce((all, [re, im]) => all | re.free | im.free, 0);
const eachPart = (z: Pair, change: (part: Node) => Node): Pair => [change(z[0]), isReal(z) ? ZERO : change(z[1])];

export class Lowering {
  readonly syntax: ProblemSyntax;
  /** With none, only constant expressions can be lowered. */
  axes: Axis[] = [];
  /** Unknown k is then the components 2k and 2k + 1. A Caputo derivative is an unknown whose order is a fraction. */
  complex = false;
  private readonly parameters = new Map<string, Pair>();
  private field = "";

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

  /** An expression in the independent variables, or in the given ones. */
  lower(syntax: Syntax, field: string, scope?: Scope): Pair {
    this.field = field;
    const names = this.syntax.variables.map(({ name }) => name);
    return this.visit(syntax, scope ?? new Map(this.axes.map((_, k) => [names[k], this.toUser(variable(k), k)])));
  }

  private toUser(time: Node, axis: number): Pair {
    const { origin, direction } = this.axes[axis];
    return real(add(constant(origin), scale(direction, time)));
  }

  private toTime(point: Node, axis: number): Node {
    const { origin, direction } = this.axes[axis];
    return scale(direction, subtract(point, constant(origin)));
  }

  private mistake(message: string, { position }: Syntax): VolterraError {
    return new VolterraError("input", message, { field: this.field, position });
  }

  private realValue(syntax: Syntax, scope: Scope, role: string): Node {
    const z = this.visit(syntax, scope);
    if (isReal(z)) return z[0];
    throw this.mistake(`${role} must be real, and this one is complex.`, syntax);
  }

  private visit(syntax: Syntax, scope: Scope): Pair {
    const z = this.translate(syntax, scope);
    if (z[0].size + z[1].size <= COMPLEX_GROWTH * LIMITS.expandedSize) return z;
    const message = `With its definitions written out, this expression has more than ${LIMITS.expandedSize} parts.`;
    throw new VolterraError("limit", message, { field: this.field });
  }

  private translate(syntax: Syntax, scope: Scope): Pair {
    switch (syntax.type) {
      case "number":
        return real(constant(syntax.value));
      case "constant":
        return CONSTANTS[syntax.name];
      case "parameter":
        return this.parameters.get(syntax.name)!;
      case "variable":
        return this.variable(syntax, scope);
      case "negate":
        return scaled(-1, this.visit(syntax.operand, scope));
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
        return this.derivative(syntax, scope);
      case "at":
        return this.visit(syntax.operand, new Map([...scope, [syntax.variable, this.visit(syntax.point, scope)]]));
      case "integral":
        return this.integral(syntax, scope);
    }
  }

  /** A definition may use an independent variable that is not among its arguments. */
  private variable(syntax: SyntaxOf<"variable">, scope: Scope): Pair {
    const axis = this.syntax.variables.findIndex(({ name }) => name === syntax.name);
    const value = scope.get(syntax.name) ?? (this.axes[axis] && this.toUser(variable(axis), axis));
    if (value) return value;
    throw this.mistake(`This must be a constant, so it cannot depend on ${syntax.name}.`, syntax);
  }

  private builtIn(syntax: SyntaxOf<"builtIn">, scope: Scope): Pair {
    const value = applied(
      syntax.name,
      syntax.args.map((arg) => this.visit(arg, scope)),
    );
    if (value) return value;
    throw this.mistake(`${syntax.name} takes no complex value here.`, syntax);
  }

  private binary(syntax: SyntaxOf<"binary">, scope: Scope): Pair {
    const operation = { "+": plus, "-": minus, "*": product, "/": quotient, "^": raised }[syntax.operator as string];
    if (!operation) return this.branch(syntax, scope, real(ONE), real(ZERO));
    return operation(this.visit(syntax.left, scope), this.visit(syntax.right, scope));
  }

  private branch(test: Syntax, scope: Scope, then: Pair, otherwise: Pair): Pair {
    const pick = (comparison: string, x: Node, a: Pair, b: Pair): Pair => [
      choice(comparison, x, a[0], b[0]),
      choice(comparison, x, a[1], b[1]),
    ];
    if (test.type !== "binary" || "+-*/^".includes(test.operator)) {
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
    const x = freshVariable(args.reduce((all, [re, im]) => all | re.free | im.free, 0));
    return eachPart(bodyAt(args.with(0, real(x))), (part) => {
      for (let k = 0; k < order; k++) part = differentiate(part, x);
      return substitute(part, [x, args[0][0]]);
    });
  }

  private unknown(name: string, order: number, args: Syntax[], scope: Scope): Pair {
    const times = args.map((arg, axis) => {
      const point = this.realValue(arg, scope, `The argument of ${name}`);
      if (!hasUnknown(point)) return this.toTime(point, axis);
      const message = `The argument of ${name} depends on an unknown. State-dependent delays are not supported.`;
      throw new VolterraError("not-applicable", message, { field: this.field, position: arg.position });
    });
    const index = this.syntax.unknowns.indexOf(name);
    const part = (component: number): Node =>
      scale(this.axes[0].direction ** Math.ceil(order), unknown(component, order, times));
    return this.complex ? [part(2 * index), part(2 * index + 1)] : real(part(index));
  }

  private derivative(syntax: SyntaxOf<"derivative">, scope: Scope): Pair {
    const { value: order, type } = this.realValue(syntax.order, EMPTY, "The order of a derivative");
    const { operand, variable: name } = syntax;
    if (name !== undefined && Number.isInteger(order)) {
      const x = freshVariable(takenBy(scope));
      return eachPart(this.visit(operand, new Map([...scope, [name, real(x)]])), (part) => {
        for (let k = 0; k < order; k++) part = differentiate(part, x);
        return substitute(part, [x, this.variable({ type: "variable", name }, scope)[0]]);
      });
    }
    if (type !== "constant" || !(order > 0 && order <= 2)) {
      throw this.mistake("The order of a Caputo derivative must be a number between 0 and 2.", syntax);
    }
    if (name !== undefined || (operand.type !== "unknown" && operand.type !== "defined") || operand.order > 0)
      throw this.mistake("A Caputo derivative acts on one function, as in caputo(y, 0.5).", syntax);
    if (operand.type === "unknown") return this.unknown(operand.name, order, operand.args, scope);
    const whole = Math.ceil(order);
    const time = this.toTime(this.realValue(operand.args[0], scope, "The argument of a derivative"), 0);
    const derivative = this.defined(operand.name, whole, [this.toUser(variable(0), 0)], syntax);
    return eachPart(derivative, (part) => substitute(fractionalIntegral(part, whole - order), [variable(0), time]));
  }

  private integral(syntax: SyntaxOf<"integral">, scope: Scope): Pair {
    const [from, to] = [syntax.from, syntax.to].map((limit) => this.realValue(limit, scope, "A limit of an integral"));
    if (hasUnknown(from) || hasUnknown(to)) {
      const message = "A limit of this integral depends on an unknown. State-dependent limits are not supported.";
      throw new VolterraError("not-applicable", message, { field: this.field, position: syntax.position });
    }
    const bound = freshVariable(takenBy(scope));
    const over = (point: Pair): Pair => this.visit(syntax.integrand, new Map([...scope, [syntax.variable, point]]));
    // In two variables an integral may run along either axis, so it keeps the user's coordinate.
    if (this.axes.length !== 1) return eachPart(over(real(bound)), (part) => integral(bound, part, from, to));
    const [start, end] = [from, to].map((limit) => this.toTime(limit, 0));
    const [lower, upper] = this.axes[0].direction > 0 ? [start, end] : [end, start];
    return eachPart(over(this.toUser(bound, 0)), (part) => integral(bound, part, lower, upper));
  }
}
