import { type ComponentType, lazy } from "react";

/** `lazy` for a named export. */
export function lazyNamed<Name extends string, Props extends object>(
  name: Name,
  load: () => Promise<Record<NoInfer<Name>, ComponentType<Props>>>,
): ComponentType<Props> {
  return lazy(async () => ({ default: (await load())[name] })) as ComponentType<Props>;
}
