import type { Endpoint } from "../policies/endpoint.ts";
import { podSelectorsOf } from "../policies/match.ts";
import { inNamespace, namespaceOf, type PodSelector, podSelector, selectorImplies } from "../policies/pod-selector.ts";
import type { World } from "../policies/world.ts";
import { satisfies } from "../sets/implication.ts";
import { EVERYTHING, type Selector, selector, type Term, term } from "../sets/selector.ts";
import { UserError } from "../support/notice.ts";
import { suggest } from "../support/suggest.ts";
import { spellingsOf } from "./check/peers.ts";

/** The name of workloads or of a namespace, or a selector. */
export type FocusTarget = { readonly text: string; readonly selector?: PodSelector };

const TERM = /^\s*(!?)([\w./-]+)\s*(?:(==?|!=)\s*([\w.-]*)|\s(in|notin)\s*\(([\w.,\s-]+)\))?\s*$/;

function parseTerm(text: string): Term | undefined {
  const [, bang, key, sign, value = "", word, values] = TERM.exec(text) ?? [];
  if (key === undefined || (bang && (sign || word))) return undefined;
  if (sign) return term(key, "in", [value], sign === "!=");
  const listed = values?.split(",").map((item) => item.trim());
  return listed ? term(key, "in", listed, word === "notin") : term(key, "exists", [], bang === "!");
}

/** Reads the syntax of `kubectl --selector`. */
function parseSelector(text: string): Selector | undefined {
  if (text === "" || text === "any pod") return EVERYTHING;
  const terms = text.split(/,(?![^(]*\))/).map(parseTerm);
  return terms.every((parsed) => parsed !== undefined) ? selector(terms) : undefined;
}

/** Reads `web`, `shop/web`, `shop/web[Deployment]`, `shop/`, `app=web` and `shop/{app=web}`. */
export function parseFocusTarget(given: string): FocusTarget {
  const text = given.trim();
  if (/^[^/\s]+\/$/.test(text)) return { text, selector: podSelector(inNamespace(text.slice(0, -1)), EVERYTHING) };
  if (text !== "" && !/[=!({,\s]/.test(text)) return { text };
  const [, namespace, labels = text] = /^(?:([^/{}]+)\/)?\{(.*)\}$/.exec(text) ?? [];
  const pods = text === "" ? undefined : parseSelector(labels);
  if (pods) return { text, selector: podSelector(namespace === undefined ? EVERYTHING : inNamespace(namespace), pods) };
  throw new UserError(
    `focus is ${JSON.stringify(given)}. Give a workload like shop/web, a namespace, or a selector like app=web or shop/{app=web}.`,
  );
}

/** The pods that a target would mean if it is a selector or a namespace. */
export function podsOfTarget({ text, selector }: FocusTarget): PodSelector | undefined {
  return selector ?? (/[/[]/.test(text) ? undefined : podSelector(inNamespace(text), EVERYTHING));
}

/** `owner` is the workload that a pod belongs to, where that has another name. */
export function takesIn({ text, selector }: FocusTarget, pod: Endpoint, owner = pod.name): boolean {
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
