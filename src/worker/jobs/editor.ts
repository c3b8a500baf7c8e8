export { describeMethods } from "../../engine/methods/plan.ts";
