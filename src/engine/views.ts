import type { Endpoint } from "../policies/endpoint.ts";
import type { Direction } from "../policies/policy.ts";
import * as intervals from "../sets/intervals.ts";
import { mapSteps, type Steps, StepsBuilder } from "../sets/steps.ts";
import { ALL, intersect, NONE, type Traffic } from "../sets/traffic.ts";
import { at, remember } from "../support/collections.ts";
import { condensed } from "./condense.ts";
import { arrivingAt } from "./decide.ts";
import type { Network } from "./network.ts";
import type { Peers } from "./roster.ts";
import { allowedFrom, type Clause } from "./rulebook.ts";

/** What one subject's own side allows with each peer, by the peer's number. */
export type View = Steps<Traffic>;

/** A clause, less its subject. Subjects that meet the same effects in the same order share one evaluation. */
type Effect = Pick<Clause, "tier" | "action" | "traffic"> & { readonly peers: Peers };

/** A sequence of effects, as a node of the trie of all the sequences that subjects have met. */
type Chain = { readonly effect?: Effect; readonly earlier?: Chain; next?: Map<Effect, Chain>; view?: View };

function follow(chain: Chain, effect: Effect): Chain {
  if (chain.effect === effect) return chain;
  chain.next ??= new Map();
  return remember(chain.next, effect, () => ({ effect, earlier: chain }));
}

function chainsOf(network: Network, clauses: readonly Clause[], subjects: Peers, window: Peers): Map<number, Chain> {
  const start: Chain = {};
  const chains = new Map(intervals.members(subjects).map((subject) => [subject, start]));
  const byPeers = new Map<string, { peers: Peers; effects: Effect[] }>();
  const [subjectsOf, peersOf] = [network.selectorWithin(subjects), network.selectorWithin(window)];
  // Whichever end has fewer members rules out more clauses, so it is asked first.
  const peersFirst = intervals.size(window) < chains.size;
  for (const { subject, peers: match, tier, action, traffic } of clauses) {
    if (!peersFirst && subjectsOf(subject).length === 0) continue;
    const peers = byPeers.get(match.id)?.peers ?? peersOf(match);
    const selected = peers.length > 0 ? subjectsOf(subject) : [];
    if (selected.length === 0) continue;
    const { effects } = remember(byPeers, match.id, () => ({ peers, effects: [] }));
    let effect = effects.find((known) => known.traffic === traffic && known.action === action && known.tier === tier);
    if (!effect) {
      effect = { tier, action, traffic, peers };
      effects.push(effect);
    }
    for (const member of intervals.members(selected)) chains.set(member, follow(chains.get(member) ?? start, effect));
  }
  return chains;
}

/** Every point at which the window or some effect starts or stops, in order. */
function cutsOf(effects: readonly Effect[], window: Peers): number[] {
  const all = new Int32Array(effects.reduce((count, { peers }) => count + peers.length, window.length + 1));
  let filled = 1;
  for (const { peers } of [{ peers: window }, ...effects]) {
    all.set(peers, filled);
    filled += peers.length;
  }
  const cuts: number[] = [];
  for (const cut of all.sort()) if (cut !== cuts[cuts.length - 1]) cuts.push(cut);
  return cuts;
}

function evaluate(chain: Chain, window: Peers): View {
  const effects: Effect[] = [];
  for (let link: Chain | undefined = chain; link?.effect; link = link.earlier) effects.push(link.effect);
  const lastToFirst = condensed(effects, ({ peers }) => peers);
  const cuts = cutsOf(lastToFirst, window);

  let laterLayers = cuts.map((cut) => (intervals.has(window, cut) ? ALL : NONE));
  const allowed = cuts.map(() => ALL);
  let nextTier = allowed;
  let later: Effect["tier"] | undefined;
  for (const effect of lastToFirst) {
    if (later && later.layer !== effect.tier.layer) {
      laterLayers = laterLayers.map((traffic, step) => intersect(traffic, at(allowed, step)));
      allowed.fill(ALL);
    }
    if (later !== effect.tier) nextTier = allowed.slice();
    later = effect.tier;
    for (let run = 0; run < effect.peers.length; run += 2) {
      const end = at(effect.peers, run + 1);
      for (let step = intervals.rank(cuts, at(effect.peers, run)) - 1; at(cuts, step) < end; step++) {
        allowed[step] = allowedFrom(effect, at(allowed, step), at(nextTier, step));
      }
    }
  }
  const view = new StepsBuilder<Traffic>();
  for (let step = 0; step < cuts.length; step++)
    view.add(at(cuts, step), intersect(at(laterLayers, step), at(allowed, step)));
  return view;
}

const resolvedTraffic = new WeakMap<Network, Map<Traffic, View>>();

/** Returns a function that resolves the port names of an egress view on each destination. */
function resolverFor(network: Network): (view: View) => View {
  const resolved = remember(resolvedTraffic, network, () => new Map<Traffic, View>());
  const atEachPeer = (traffic: Traffic): View => {
    const view = new StepsBuilder<Traffic>();
    // Address ranges all lack ports, so the first speaks for the rest.
    for (let peer = 0; peer <= at(network.roster.outside, 0); peer++) {
      const endpoint = network.endpoint(peer);
      view.add(peer, endpoint ? arrivingAt(endpoint, traffic) : NONE);
    }
    return view;
  };
  return ({ cuts, values }) => {
    const view = new StepsBuilder<Traffic>();
    for (const [step, traffic] of values.entries()) {
      const [start, end = Infinity] = [at(cuts, step), cuts[step + 1]];
      const parts = traffic.hasPortNames
        ? remember(resolved, traffic, () => atEachPeer(traffic))
        : { cuts: [0], values: [traffic] };
      for (let part = intervals.rank(parts.cuts, start) - 1; (parts.cuts[part] ?? Infinity) < end; part++) {
        view.add(Math.max(start, at(parts.cuts, part)), at(parts.values, part));
      }
    }
    return view;
  };
}

/** The clauses that could select some of these subjects, in order. */
export function clausesNear(network: Network, direction: Direction, subjects: Peers): readonly Clause[] {
  if (subjects.length === 0) return [];
  const namespaces = new Set<string | undefined>();
  for (const subject of intervals.members(subjects)) namespaces.add(network.endpoint(subject)?.namespace);
  return network.decider.rulebooks[direction].inNamespaces(namespaces);
}

/**
 * The view of each subject that the network has. Peers outside `window` are not evaluated, and get no traffic. To see
 * what some of the direction's clauses would do without the others, give them in order as `clauses`.
 */
export function viewsOf(
  network: Network,
  direction: Direction,
  subjects: Peers,
  window: Peers,
  clauses: readonly Clause[] = clausesNear(network, direction, subjects),
): Map<number, View> {
  const visible = intervals.intersect(window, network.present);
  const views = new Map<number, View>();
  const resolve = resolverFor(network);
  const shown = (view: View): View => mapSteps(view, (traffic) => network.decider.shown(traffic));
  const hasNames = (view: View): boolean => view.values.some((traffic) => traffic.hasPortNames);
  for (const [subject, chain] of chainsOf(network, clauses, intervals.intersect(subjects, network.present), visible)) {
    if (!chain.view) {
      const view = evaluate(chain, visible);
      chain.view = shown(direction === "egress" && hasNames(view) ? resolve(view) : view);
    }
    const endpoint = network.endpoint(subject) as Endpoint;
    const needsOwnPorts = direction === "ingress" && hasNames(chain.view);
    views.set(
      subject,
      needsOwnPorts ? shown(mapSteps(chain.view, (traffic) => arrivingAt(endpoint, traffic))) : chain.view,
    );
  }
  return views;
}
