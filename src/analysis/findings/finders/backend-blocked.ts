import type { Network } from "../../../engine/network.ts";
import type { Peers } from "../../../engine/roster.ts";
import type { Clause } from "../../../engine/rulebook.ts";
import { leavesOf } from "../../../policies/match.ts";
import { describePods, namespaceOf } from "../../../policies/pod-selector.ts";
import type { Direction } from "../../../policies/policy.ts";
import * as intervals from "../../../sets/intervals.ts";
import { resolvePortNames } from "../../../sets/ports.ts";
import { NONE, overlaps, type Traffic, unionAll } from "../../../sets/traffic.ts";
import { at, groupBy, uniqueBy } from "../../../support/collections.ts";
import { Governance } from "../../governance.ts";
import { type Delivery, Routing } from "../../ingress/routing.ts";
import { workloadsMatching } from "../../naming.ts";
import { type Blamed, blame, credit, siteOf, underWords } from "../blame.ts";
import type { Draft } from "../draft.ts";
import type { Scene } from "../scene.ts";
import { listed, objectWords, phrase, portWords } from "../words.ts";

type Blocked = Delivery & { readonly backend: number };

/** Another route to the same port does not help if its sources differ, so each is judged alone. */
function isBlocked({ attempts }: Delivery): boolean {
  return attempts.length > 0 && attempts.every(({ passed }) => passed === NONE);
}

/** Whether a rule admits something that the manifests do not show, which may be a controller that the table lacks. */
function admitsStranger(network: Network, clause: Clause, { backend, traffic }: Blocked): boolean {
  const pod = network.endpoint(backend);
  if (clause.action !== "allow" || !overlaps(resolvePortNames(clause.traffic, pod?.ports ?? []), traffic)) return false;
  return leavesOf(clause.peers).some((leaf) =>
    leaf.kind === "labelled"
      ? /ingress|gateway|proxy|router|edge/.test(describePods(leaf.selector)) ||
        (namespaceOf(leaf.selector) !== pod?.namespace && workloadsMatching(network, leaf.selector).length === 0)
      : leaf.kind === "addresses",
  );
}

function backendsOf(group: readonly Blocked[]): Peers {
  return intervals.fromNumbers(group.map(({ backend }) => backend));
}

function routeWords(group: readonly Blocked[]) {
  const routes = uniqueBy(group, ({ route }) => route.manifest).map(({ route }) => route);
  return listed(routes.map(({ manifest, service }) => objectWords(manifest, manifest.namespace ?? service.namespace)));
}

function draft(group: readonly Blocked[], cause: Omit<Blamed, "subjects">, direction: Direction): Draft {
  const traffic = unionAll(group.map((blocked) => blocked.traffic));
  const remedy = direction === "ingress" ? "Admit the controller on that port" : "Allow the controller's egress to it";
  return {
    subjects: backendsOf(group),
    direction: "ingress",
    traffic,
    site: cause.site,
    say: (who) =>
      phrase`The controller cannot reach ${who} on ${portWords(traffic)}${underWords(cause)}, so requests through ${routeWords(group)} will fail. ${remedy}.`,
  };
}

function explain(scene: Scene, governance: Governance, blocked: readonly Blocked[]): Draft[] {
  const admitted = ({ attempts, backend, traffic }: Blocked) =>
    attempts.find(({ source }) => overlaps(governance.ownSide(backend, source.endpoint), traffic))?.source.endpoint;
  return [...groupBy(blocked, admitted)].flatMap(([controller, group]) => {
    if (controller) {
      const clause = scene.head.decider.governing(controller, "egress").find(({ action }) => action === "deny");
      const site = clause ? siteOf(clause) : { origin: at(group, 0).route.origin, side: "head" as const };
      return [draft(group, { site, policy: clause?.policy }, "egress")];
    }
    const ends = [...new Set(group.flatMap(({ attempts }) => attempts.map(({ source }) => source.endpoint)))];
    const byBackend = groupBy(group, ({ backend }) => backend);
    return blame(scene, backendsOf(group), { direction: "ingress", ends, opened: false }).map(
      ({ subjects, ...cause }) => {
        const own = intervals.members(subjects).flatMap((backend) => byBackend.get(backend) ?? []);
        return draft(own, cause, "ingress");
      },
    );
  });
}

export function backendBlocked(scene: Scene): Draft[] {
  const { head, edit } = scene;
  const deliveries = edit?.routes.head ?? Routing.of(head).deliveries(scene.roster.workloads);
  const all = [...deliveries].flatMap(([backend, list]) => list.map((delivery) => ({ ...delivery, backend })));
  const atBase = (backend: number, traffic: Traffic): readonly Delivery[] =>
    (edit?.routes.base.get(scene.former.get(backend) ?? backend) ?? []).filter((old) => overlaps(old.traffic, traffic));
  const blocked = all.filter(
    (delivery) => isBlocked(delivery) && !atBase(delivery.backend, delivery.traffic).some(isBlocked),
  );
  const governance = new Governance(head, "ingress", backendsOf(blocked));
  const isCertain = (delivery: Blocked): boolean =>
    !delivery.route.entrance.guessed ||
    delivery.attempts.some(({ source }) => source.peer !== undefined) ||
    !governance.clausesOf(delivery.backend).some((clause) => admitsStranger(head, clause, delivery));
  const stillBlocked = backendsOf(all.filter(isBlocked));
  const mended = all.filter(
    ({ backend, traffic }) => !intervals.has(stillBlocked, backend) && atBase(backend, traffic).some(isBlocked),
  );
  return [
    ...explain(scene, governance, blocked.filter(isCertain)),
    ...credit(scene, backendsOf(mended), { direction: "ingress", opened: true }).map(
      (blamed): Draft => ({
        ...blamed,
        direction: "ingress",
        cleared: true,
        say: (who) => phrase`The ingress controller can now reach ${who}.`,
      }),
    ),
  ];
}
