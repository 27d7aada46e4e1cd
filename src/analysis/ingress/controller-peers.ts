import { controllerPod, controllerTable } from "../../policies/ingress/controllers.ts";
import type { ControllerPod } from "../../policies/ingress/route.ts";
import type { World } from "../../policies/world.ts";
import { uniqueBy } from "../../support/collections.ts";

/** The source of a route when it makes no difference which of the controllers serves it. */
export const ANY_CONTROLLER = "{ingress-controller}";

/** The controllers that a report can name as `{namespace}`: those of the table, then those that routes bring. */
export function controllerPeers(world: World): ControllerPod[] {
  const entrances = new Set(world.routes.map(({ entrance }) => entrance));
  const listed = controllerTable(world.settings).map((controller) => controllerPod(controller, world));
  return uniqueBy([...listed, ...[...entrances].flatMap(({ assumed }) => assumed)], ({ name }) => name);
}
