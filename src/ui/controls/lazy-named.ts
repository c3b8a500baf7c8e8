import { type ComponentType, lazy } from "react";

/** `lazy` for a named export, which keeps that component's type. */
export function lazyNamed<Module, Name extends keyof Module>(name: Name, load: () => Promise<Module>): Module[Name] {
  return lazy(async () => ({ default: (await load())[name] as ComponentType })) as Module[Name];
}
