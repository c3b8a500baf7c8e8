import { StatedProblem } from "./model.ts";
import { withoutCaputo } from "./normal/caputo.ts";
import { Channels } from "./normal/channels.ts";
import { Equations } from "./normal/equations.ts";
import { withoutImpulses } from "./normal/forcing-impulses.ts";
import { withFinitePasts, withPlainIntegrals } from "./normal/integrals.ts";
import { withStartJumps } from "./normal/start-jumps.ts";
import { withStartValues } from "./normal/start-values.ts";
import { withStateTimes } from "./normal/state-times.ts";
import type { System } from "./normal/system.ts";
import type { Setting, Term } from "./normal/term.ts";
import { type Reach, reachOf } from "./reach.ts";
import { type LoweredProblem, shown } from "./source.ts";
import { differentiate } from "./tree/differentiate.ts";
import { type Node, T } from "./tree/node.ts";
import { NonsmoothPoints } from "./tree/nonsmooth-points.ts";

export type TimeFunction = (t: number) => number;

/** Equations in one variable, in normal form: real components, and a time that runs forward over [0, length]. */
export class NormalForm extends StatedProblem {
  readonly length: number;
  /** The trees that the normal form was made from: no Caputo derivatives, no nested integrals. */
  readonly system: System;
  readonly channels: Channels;
  readonly setting: Setting;
  readonly equations: Equations;
  readonly reach: Reach;
  /** Each channel before time 0, where the problem gives a history. */
  readonly initialFunctions: (TimeFunction | undefined)[];

  /** `system` replaces the source's own equations by equivalent ones. */
  constructor(source: LoweredProblem, system?: System) {
    super(source);
    this.length = source.length;
    this.system = withStateTimes(
      withPlainIntegrals(
        source,
        system ??
          withoutImpulses(
            source,
            withoutCaputo(source, withStartValues(source, withFinitePasts(source, withStartJumps(source)))),
          ),
      ),
    );
    this.channels = new Channels(this.system.equations);
    this.setting = { compiler: source.compiler, channels: this.channels, length: this.length };
    this.equations = new Equations(this.system.equations, this.setting, system?.anchors);
    this.reach = reachOf(source, this.system.equations);
    this.initialFunctions = this.byChannel((component) => source.given("history", component));
  }

  get terms(): Term[] {
    return this.equations.terms;
  }

  toUser(time: number): number {
    return this.source.toUser(time);
  }

  toTime(point: number): number {
    return this.source.toTime(point);
  }

  /** A time as the user would name it: "t = 1.5". */
  place(time: number): string {
    return `${this.variables[0].name} = ${shown(this.toUser(time))}`;
  }

  /** Each channel of the typed exact solution. Only a start from exact values may use it. */
  exactChannels(): (TimeFunction | undefined)[] {
    return this.byChannel((component) => this.source.given("exact", component));
  }

  guessChannels(override?: string | number): (TimeFunction | undefined)[] {
    return this.byChannel((component) => this.source.guess(component, override));
  }

  /** The jumps and kinks that trees have along a variable; with "cuts", also points across their narrow peaks. */
  pointsOf(which: "breaks" | "cuts", roots: readonly Node[], along = T, from = 0, to = this.length): number[] {
    return new NonsmoothPoints(roots, along, [], this.source.compiler)[which]([], from, to);
  }

  private byChannel(treeOf: (component: number) => Node | undefined): (TimeFunction | undefined)[] {
    const functions: (TimeFunction | undefined)[] = Array(this.channels.count).fill(undefined);
    for (let component = 0; component < this.source.components; component++) {
      let tree = treeOf(component);
      for (let order = 0; tree && order <= this.channels.orders[component]; order++) {
        if (order > 0) tree = differentiate(tree, T);
        functions[this.channels.of(component, order)] = this.source.limiting(tree);
      }
    }
    return functions;
  }
}
