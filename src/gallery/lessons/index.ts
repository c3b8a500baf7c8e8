import { MULTISTEP, ORDER, SINGULAR, SUPERCONVERGENCE } from "./accuracy.ts";
import { PICARD, WHAT_IT_IS } from "./beginnings.ts";
import { ADAPTIVE, FAST } from "./effort.ts";
import type { Lesson } from "./lesson.ts";
import { NOISY_DATA } from "./noisy-data.ts";
import { LOSING_STABILITY } from "./own-stability.ts";
import { BY_HAND, FRACTIONAL, SIMPSON } from "./rules.ts";
import { FIRST_KIND_EQUATIONS, STIFFNESS } from "./stability.ts";

export const LESSONS: Lesson[] = [
  WHAT_IT_IS,
  PICARD,
  BY_HAND,
  SIMPSON,
  ORDER,
  SUPERCONVERGENCE,
  SINGULAR,
  FRACTIONAL,
  FIRST_KIND_EQUATIONS,
  NOISY_DATA,
  STIFFNESS,
  LOSING_STABILITY,
  MULTISTEP,
  ADAPTIVE,
  FAST,
];
