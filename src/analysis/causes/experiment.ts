import type { World } from "../../policies/world.ts";
import type { Budget } from "../../support/budget.ts";
import { remember, without } from "../../support/collections.ts";
import type { Versions } from "../versions.ts";
import type { TrackedObject } from "./objects.ts";
import type { Edit } from "./patch.ts";

/** Reading this many objects costs one unit of the budget, and reading fewer is free. */
const OBJECTS_PER_UNIT = 50;

function errorsIn({ notices }: World): number {
  return notices.filter(({ level }) => level === "error").length;
}

/**
 * Some objects, translated again with any choice of their edits made. This is how an edit is tied to its effect without
 * knowing what any field means.
 */
export class Experiment {
  private readonly edits: readonly Edit[];
  private readonly worlds = new Map<string, World>();

  constructor(
    private readonly objects: readonly TrackedObject[],
    private readonly original: World,
    private readonly budget: Budget,
  ) {
    this.edits = objects.flatMap((object) => object.edits);
  }

  /** Nothing if those edits are not valid without the others, or the budget has run out. */
  worldWith(chosen: readonly Edit[]): World | undefined {
    const [world, none, all] = [chosen, [], this.edits].map((edits) => this.built(edits));
    return world && none && all && errorsIn(world) <= Math.max(errorsIn(none), errorsIn(all)) ? world : undefined;
  }

  /** The edits that bear on what `observe` sees. Nothing if these objects are too few to show it as it really is. */
  editsBehind<T>(observe: (world: World) => T, real: Versions<T>): Edit[] | undefined {
    const shows = (chosen: readonly Edit[], wanted: T): boolean => {
      const world = this.worldWith(chosen);
      return world !== undefined && observe(world) === wanted;
    };
    const search = (some: readonly Edit[]): Edit[] => {
      if (shows(some, real.base) && shows(without(this.edits, some), real.head)) return [];
      const half = some.length >> 1;
      return half === 0 ? [...some] : [...search(some.slice(0, half)), ...search(some.slice(half))];
    };
    if (this.edits.length === 0 || !shows([], real.base) || !shows(this.edits, real.head)) return undefined;
    const found = search(this.edits);
    return found.length === 0 || (this.isCostly && this.budget.exhausted) ? undefined : found;
  }

  private get isCostly(): boolean {
    return this.objects.length >= OBJECTS_PER_UNIT;
  }

  private built(chosen: readonly Edit[]): World | undefined {
    const ids = chosen.length === this.edits.length ? ["all"] : chosen.map(({ id }) => id).sort();
    const key = ids.join();
    if (!this.worlds.has(key) && this.isCostly && !this.budget.spend(this.objects.length / OBJECTS_PER_UNIT))
      return undefined;
    return remember(this.worlds, key, () => {
      const made = new Set(chosen);
      return this.original.rebuiltFrom(this.objects.flatMap((object) => object.with(made) ?? []));
    });
  }
}
