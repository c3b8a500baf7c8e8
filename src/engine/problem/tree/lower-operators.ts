/** Lowers the operators that bind a variable: derivatives, integrals, convolutions and sums. */
import { VolterraError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import type { ProblemSyntax, Syntax, SyntaxOf } from "../../notation/syntax.ts";
import { children, isInfinite, mapChildren } from "../../notation/tree.ts";
import { scale, sum } from "./algebra.ts";
import { type Axis, type Calculus, type Operand, valuesOver } from "./calculus.ts";
import { type Pair, product, real } from "./complex.ts";
import { constant, hasUnknown, INFINITY, isConstant, type Node, ONE } from "./node.ts";

export type Bindings = ReadonlyMap<string, Pair>;

export const takenBy = (scope: Bindings): number =>
  [...scope.values()].reduce((all, [re, im]) => all | re.free | im.free, 0);
export const withValue = (scope: Bindings, name: string, value: Pair): Bindings => new Map([...scope, [name, value]]);

/** What lowers the operands. */
interface Host {
  readonly syntax: ProblemSyntax;
  readonly calculus: Calculus;
  readonly axes: readonly Axis[];
  readonly field: string;
  visit(syntax: Syntax, scope: Bindings): Pair;
  realValue(syntax: Syntax, scope: Bindings, role: string): Node;
  mistake(message: string, place: Syntax): VolterraError;
}

export class OperatorLowering {
  /** How many terms the sums around the present part have between them. */
  private terms = 1;

  constructor(private readonly host: Host) {}

  /** The expression as a function of one of its variables. */
  private along(syntax: Syntax, name: string, scope: Bindings): Operand {
    return { at: (point) => this.host.visit(syntax, withValue(scope, name, real(point))), taken: takenBy(scope) };
  }

  /** The axis whose left end an operator in this variable starts from. */
  private axisOf(name: string | undefined, place: Syntax): Axis {
    const axis =
      this.host.axes[
        Math.max(
          0,
          this.host.syntax.variables.findIndex((entry) => entry.name === name),
        )
      ];
    if (axis) return axis;
    throw this.host.mistake("This must be a constant, so it cannot use the domain.", place);
  }

  derivative(syntax: SyntaxOf<"derivative">, scope: Bindings): Pair {
    const { kind, operand, variable: name } = syntax;
    const order = this.host.realValue(syntax.order, scope, "An order");
    // The name of the function's own argument is one that no user can write.
    const own: Syntax = { type: "variable", name: name ?? "#" };
    const point = this.host.realValue(
      name === undefined ? children(operand)[0] : own,
      scope,
      "The point of a derivative",
    );
    const f = this.along(name === undefined ? mapChildren(operand, () => own) : operand, own.name, scope);
    if (kind === "diff") return this.host.calculus.derivative(f, order.value, point);
    const axis = this.axisOf(name, syntax);
    const orders = valuesOver(order, axis);
    const [least, most] = [Math.min(...orders), Math.max(...orders)];
    if (kind === "fractionalIntegral") {
      if (least >= 0 && most < Infinity) return this.host.calculus.fractionalIntegral(f, order, point, axis);
      throw this.host.mistake(
        "The order of a fractional integral must be a positive number, free of the unknowns.",
        syntax,
      );
    }
    if (isConstant(order) ? !(least >= 0 && most <= LIMITS.derivativeOrder) : !(least >= 0 && most <= 1)) {
      const range = `a number between 0 and ${LIMITS.derivativeOrder}, or a known function that stays between 0 and 1`;
      throw this.host.mistake(`The order of a fractional derivative must be ${range}.`, syntax);
    }
    if (isConstant(order) && Number.isInteger(most)) return this.host.calculus.derivative(f, most, point);
    if (kind === "riemannLiouville" && !isConstant(order))
      throw this.host.mistake("Only Caputo's derivative may have an order that varies.", syntax);
    return this.host.calculus.fractionalDerivative(f, order, Math.ceil(most), point, axis, kind === "riemannLiouville");
  }

  convolution({ kernel, density, variable: name, ...place }: SyntaxOf<"convolution">, scope: Bindings): Pair {
    const own: Syntax = { type: "variable", name, position: place.position };
    const point = this.host.realValue(own, scope, "The point of a convolution");
    const [k, f] = [kernel, density].map((side) => this.along(side, name, scope));
    return this.host.calculus.convolution(k.at, f, point, this.axisOf(name, own));
  }

  private limit(syntax: Syntax, scope: Bindings): Node {
    if (!isInfinite(syntax)) return this.host.realValue(syntax, scope, "A limit of an integral");
    return syntax.type === "negate" ? scale(-1, this.limit(syntax.operand, scope)) : INFINITY;
  }

  integral(syntax: SyntaxOf<"integral">, scope: Bindings): Pair {
    const [from, to] = [syntax.from, syntax.to].map((limit) => this.limit(limit, scope));
    if ((hasUnknown(from) || hasUnknown(to)) && this.host.axes.length > 1) {
      const message =
        "A limit of this integral depends on an unknown. That is taken only in equations of one variable.";
      throw new VolterraError("not-applicable", message, { field: this.host.field, position: syntax.position });
    }
    return this.host.calculus.integral(this.along(syntax.integrand, syntax.variable, scope), from, to);
  }

  private whole(syntax: Syntax, scope: Bindings, role: string): number {
    const node = this.host.realValue(syntax, scope, role);
    if (isConstant(node) && Number.isInteger(node.value)) return node.value;
    throw this.host.mistake(
      `${role} must be a constant whole number${isConstant(node) ? `, and this one is ${node.value}` : ""}.`,
      syntax,
    );
  }

  series(syntax: SyntaxOf<"series">, scope: Bindings): Pair {
    const [from, to] = [syntax.from, syntax.to].map((limit) => this.whole(limit, scope, "A limit of a sum"));
    const [length, around] = [Math.max(0, to - from + 1), this.terms];
    if (length * around > LIMITS.terms) {
      const message = `This sum has ${length * around} terms in all, and the limit is ${LIMITS.terms}.`;
      throw new VolterraError("limit", message, { field: this.host.field, position: syntax.position });
    }
    const { at } = this.along(syntax.term, syntax.variable, scope);
    this.terms = length * around;
    try {
      const terms = Array.from({ length }, (_, k) => at(constant(from + k)));
      if (syntax.operator === "*") return terms.reduce(product, real(ONE));
      return [sum(terms.map(([re]) => re)), sum(terms.map(([, im]) => im))];
    } finally {
      this.terms = around;
    }
  }

  /** What is left of an index once vectors have been written out: one that a sum or a slider sets. */
  entry({ operand, indices: [index] }: SyntaxOf<"index">, scope: Bindings): Pair {
    const [items, place] = [operand.type === "list" ? operand.items : [], this.whole(index, scope, "An index")];
    if (items[place - 1]) return this.host.visit(items[place - 1], scope);
    throw this.host.mistake(
      `There is no entry ${place} among these ${items.length}. Entries are counted from 1.`,
      index,
    );
  }
}
