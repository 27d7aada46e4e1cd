import type { Peers } from "../engine/roster.ts";
import { type Match, NO_ONE, podsMatching } from "../policies/match.ts";
import { inNamespace } from "../policies/pod-selector.ts";
import type { Service } from "../policies/topology/services.ts";
import { fromAscending, members } from "../sets/intervals.ts";
import { EVERYTHING, selector, term } from "../sets/selector.ts";
import { POD_NAME } from "./configs/pods.ts";
import type { Draft } from "./conventions.ts";

/** The pods that a Service selects, less those that lack one of its named target ports. */
export function targetsOf({ namespace, selector, ports }: Service, draft: Draft): Peers {
  if (!selector) return [];
  const byName = ports.filter(({ targetPort }) => typeof targetPort === "string");
  const selected = members(draft.pods(podsMatching(inNamespace(namespace), selector)));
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
  return names.length === 0 ? NO_ONE : podsMatching(EVERYTHING, selector([term(POD_NAME, "in", names)]));
}
