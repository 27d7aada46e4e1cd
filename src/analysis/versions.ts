import type { Side } from "./results.ts";

export const SIDES = ["base", "head"] as const satisfies readonly Side[];

/** Something as it is at the base and at the head. */
export type Versions<T> = Readonly<Record<Side, T>>;

export function onEachSide<T>(make: (side: Side) => T): Versions<T> {
  return { base: make("base"), head: make("head") };
}
