/** The steps being solved for, and the linear map from their unknowns to their coefficients. */
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { fastDot } from "../../numerics/linear.ts";
import { wholePower } from "../../numerics/numbers.ts";
import type { StepBasis } from "./step-basis.ts";

/** A mesh value that a method supplies itself, in place of the one from the step that ends there. */
export type KnownNodes = (node: number, channel: number) => number | undefined;

function isZeroOn(values: Float64Array, offset: number, count: number): boolean {
  for (let j = offset; j < offset + count; j++) if (values[j] !== 0) return false;
  return true;
}

/** The unknowns are the stage values by step, component and stage, then any initial values that are not given. */
export class OpenSteps {
  readonly shapes: StepBasis[] = [];
  first = 0;
  stageUnknowns = 0;
  /** The channels whose initial values are unknowns. */
  readonly freeChannels: number[];
  readonly initialValues: Float64Array;

  constructor(
    readonly pieces: PiecewiseSolution,
    private readonly knownNodes?: KnownNodes,
  ) {
    const { conditions } = pieces.problem;
    this.freeChannels = conditions.areInitial ? [] : conditions.carried;
    this.initialValues = conditions.initialValues.slice();
  }

  /** Once there are finished steps, the initial values are behind us. */
  get freeCount(): number {
    return this.first === 0 ? this.freeChannels.length : 0;
  }

  get size(): number {
    return this.stageUnknowns + this.freeCount;
  }

  get coefficients(): number {
    return this.pieces.offsets[this.pieces.count] - this.pieces.offsets[this.first];
  }

  push(end: number, shape: StepBasis): void {
    this.pieces.append(end, shape.basis);
    this.shapes.push(shape);
    this.stageUnknowns += shape.points.length * this.pieces.problem.channels.components;
  }

  /** Empties the window, with its steps finished or dropped. */
  close(keep: boolean): void {
    if (keep) this.first = this.pieces.count;
    else this.pieces.count = this.first;
    while (this.shapes.pop());
    this.stageUnknowns = 0;
  }

  private nodeValue(node: number, component: number, derivative: number): number {
    const { channels } = this.pieces.problem;
    const channel = channels.of(component, derivative);
    const known = this.knownNodes?.(node, channel);
    if (known !== undefined) return known;
    if (node > 0) return this.pieces.at(node - 1, channel, 1);
    return channels.orders[component] > 0 ? this.initialValues[channel] : this.pieces.at(0, channel, 0);
  }

  /** Writes the coefficients of the open steps. */
  scatter(x: Float64Array): void {
    const { pieces, shapes } = this;
    const { values, problem } = pieces;
    const { channels } = problem;
    for (let k = 0; k < this.freeCount; k++) this.initialValues[this.freeChannels[k]] = x[this.stageUnknowns + k];
    for (let k = 0, next = 0; k < shapes.length; k++) {
      const step = this.first + k;
      const { elements, points, basis } = shapes[k];
      if (!elements) {
        for (let j = pieces.offsets[step], end = pieces.offsets[step + 1]; j < end; j++) values[j] = x[next++];
        continue;
      }
      const h = pieces.width(step);
      values.fill(0, pieces.offsets[step], pieces.offsets[step + 1]);
      for (let component = 0; component < channels.components; component++) {
        const order = channels.orders[component];
        const { carried, columns } = elements[order];
        for (let j = 0; j < carried.length + points.length; j++) {
          const source = carried[j];
          const value = source ? this.nodeValue(step - source.back, component, source.derivative) : x[next++];
          for (let derivative = 0; derivative <= order; derivative++) {
            const factor = value * wholePower(h, (source ? source.derivative : order) - derivative);
            const column = columns[derivative][j];
            const offset = pieces.offsetOf(step, channels.of(component, derivative));
            for (let q = 0; q < basis.size; q++) if (column[q] !== 0) values[offset + q] += factor * column[q];
          }
        }
      }
    }
  }

  /** Turns a gradient by the coefficients, which it uses up, into a row of the Jacobian by the unknowns. That starts as 0. */
  pullBack(gradient: Float64Array, jacobian: Float64Array, row: number): void {
    const { pieces, shapes, first } = this;
    const { channels } = pieces.problem;
    const base = pieces.offsets[first];
    for (let k = shapes.length - 1, next = row + this.stageUnknowns; k >= 0; k--) {
      const step = first + k;
      const { elements, points, basis } = shapes[k];
      if (!elements) {
        for (let j = pieces.offsets[step + 1] - base - 1, end = pieces.offsets[step] - base; j >= end; j--)
          jacobian[--next] = gradient[j];
        continue;
      }
      const h = pieces.width(step);
      for (let component = channels.components - 1; component >= 0; component--) {
        const order = channels.orders[component];
        const { carried, columns } = elements[order];
        next -= points.length;
        // Values carried from finished steps are no unknowns.
        const firstInput = k === 0 && first > 0 ? carried.length : 0;
        for (let derivative = 0; derivative <= order; derivative++) {
          const offset = pieces.offsetOf(step, channels.of(component, derivative)) - base;
          if (isZeroOn(gradient, offset, basis.size)) continue;
          const stageFactor = wholePower(h, order - derivative);
          for (let j = firstInput; j < carried.length + points.length; j++) {
            const part = fastDot(columns[derivative][j], gradient, 0, offset, basis.size);
            if (j >= carried.length) jacobian[next + j - carried.length] += part * stageFactor;
            else if (part !== 0 && (first === 0 || step - carried[j].back > first)) {
              const total = part * wholePower(h, carried[j].derivative - derivative);
              this.passBack(total, step - carried[j].back, component, carried[j].derivative, gradient, jacobian, row);
            }
          }
        }
      }
    }
  }

  /** Adds the derivative by a mesh value to those by what that value comes from. */
  private passBack(
    total: number,
    node: number,
    component: number,
    derivative: number,
    gradient: Float64Array,
    jacobian: Float64Array,
    row: number,
  ): void {
    const { channels } = this.pieces.problem;
    const channel = channels.of(component, derivative);
    if (this.knownNodes?.(node, channel) !== undefined) return;
    if (node === 0 && channels.orders[component] > 0) {
      const free = this.freeChannels.indexOf(channel);
      if (free >= 0) jacobian[row + this.stageUnknowns + free] += total;
      return;
    }
    const step = Math.max(0, node - 1);
    const shape = this.shapes[step - this.first];
    const offset = this.pieces.offsetOf(step, channel) - this.pieces.offsets[this.first];
    (node > 0 ? shape.atEnd : shape.atStart).forEach((weight, q) => (gradient[offset + q] += total * weight));
  }
}
