import type { Endpoint } from "../policies/endpoint.ts";
import { podSelectorsOf } from "../policies/match.ts";
import { inNamespace, namespaceOf, type PodSelector, podSelector, selectorImplies } from "../policies/pod-selector.ts";
import type { World } from "../policies/world.ts";
import { satisfies } from "../sets/implication.ts";
import { EVERYTHING } from "../sets/selector.ts";
import { UserError } from "../support/notice.ts";
import { suggest } from "../support/suggest.ts";
import type { FocusTarget } from "./focus-syntax.ts";
import { spellingsOf } from "./peer-names.ts";

/** The pods that a target would mean if it is a selector or a namespace. */
export function podsOfTarget({ text, selector }: FocusTarget): PodSelector | undefined {
  return selector ?? (/[/[]/.test(text) ? undefined : podSelector(inNamespace(text), EVERYTHING));
}

/** `owner` is the name of the workload that the pod belongs to. */
export function takesIn({ text, selector }: FocusTarget, pod: Endpoint, owner: string): boolean {
  if (selector) return satisfies(pod.labels, selector.pods) && satisfies(pod.namespaceLabels, selector.namespaces);
  return (
    pod.namespace === text || [pod.name, owner].some((name) => name.includes(text) && spellingsOf(name).includes(text))
  );
}

function subjectsOf({ policies }: World): PodSelector[] {
  return policies.flatMap(({ subject }) => podSelectorsOf(subject));
}

function isMatched(target: FocusTarget, world: World): boolean {
  const wanted = podsOfTarget(target);
  return (
    world.workloads.some(({ name, pods }) => pods.some((pod) => takesIn(target, pod, name))) ||
    (wanted !== undefined && subjectsOf(world).some((subject) => selectorImplies(subject, wanted)))
  );
}

/** What a target could have been, spelt as it is: names for a name, and labels for a selector. */
function alternatives({ selector }: FocusTarget, worlds: readonly World[]): Set<string> {
  const pods = worlds.flatMap(({ workloads }) => workloads.flatMap((workload) => workload.pods));
  const homes = [...pods.map(({ namespace }) => namespace), ...worlds.flatMap(subjectsOf).map(namespaceOf)];
  const namespaces = homes.flatMap((name) => name ?? []);
  if (!selector)
    return new Set([...namespaces, ...worlds.flatMap((w) => w.workloads.flatMap(({ name }) => spellingsOf(name)))]);
  const labels = pods.flatMap(({ labels, namespace }) =>
    [...labels].flatMap(([key, value]) =>
      key.startsWith("@") ? [] : [`${key}=${value}`, `${namespace}/{${key}=${value}}`],
    ),
  );
  return new Set([...namespaces.map((name) => `${name}/`), ...labels]);
}

/** A focus that matches nothing would report no changes whatever happened, so it is an error. */
export function requireMatches(targets: readonly FocusTarget[], worlds: readonly World[]): void {
  const missed = targets.find((target) => !worlds.some((world) => isMatched(target, world)));
  if (!missed) return;
  const known = alternatives(missed, worlds);
  const bare = missed.text.replace(/^.*\/|\[.*$/g, "");
  const elsewhere = [...known].filter((name) => name.endsWith(`/${bare}`));
  const meant = [...new Set([...elsewhere.sort(), ...suggest(missed.text, known)])].slice(0, 3);
  const remedy =
    meant.length > 0
      ? `Did you mean ${meant.join(" or ")}?`
      : "Give a workload like shop/web, a namespace, or a selector like app=web.";
  throw new UserError(
    `focus ${JSON.stringify(missed.text)} matches no workload, namespace or policy subject. ${remedy}`,
  );
}
