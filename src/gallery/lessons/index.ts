import { MULTISTEP, ORDER, SINGULAR, SUPERCONVERGENCE } from "./accuracy.ts";
import { ADAPTIVE, FAST } from "./effort.ts";
import type { Lesson } from "./lesson.ts";
import { NOISY_DATA } from "./noisy-data.ts";
import { FIRST_KIND_EQUATIONS, STIFFNESS } from "./stability.ts";

export const LESSONS: Lesson[] = [
  ORDER,
  SUPERCONVERGENCE,
  SINGULAR,
  FIRST_KIND_EQUATIONS,
  NOISY_DATA,
  STIFFNESS,
  MULTISTEP,
  ADAPTIVE,
  FAST,
];
