import type { Peers } from "../engine/roster.ts";
import type { Role } from "../policies/endpoint.ts";
import { labelled, type Match, NO_ONE } from "../policies/match.ts";
import { inNamespace } from "../policies/pod-selector.ts";
import type { Service } from "../policies/topology/services.ts";
import { fromAscending, members } from "../sets/intervals.ts";
import { EVERYTHING, selector, term } from "../sets/selector.ts";
import type { Draft } from "./conventions.ts";
import { POD_NAME } from "./pods.ts";

export const POD_ROLES: readonly Role[] = ["pod", "host-network"];

/** The pods that a Service selects, less those that lack one of its named target ports. */
export function targetsOf({ namespace, selector, ports }: Service, draft: Draft): Peers {
  if (!selector) return [];
  const byName = ports.filter(({ targetPort }) => typeof targetPort === "string");
  const selected = members(draft.pods(labelled(inNamespace(namespace), selector, POD_ROLES)));
  return fromAscending(
    selected.filter((pod) => {
      const declared = draft.network.endpoint(pod)?.ports ?? [];
      return byName.every((port) =>
        declared.some((own) => own.name === port.targetPort && own.protocol === port.protocol),
      );
    }),
  );
}

/** Exactly the pods with these names, which `draft.network.roster.namesOf` gives. */
export function matchOfPods(names: readonly string[]): Match {
  return names.length === 0 ? NO_ONE : labelled(EVERYTHING, selector([term(POD_NAME, "in", names)]), POD_ROLES);
}
