import { Network } from "../../engine/network.ts";
import { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { domainEndpoint, type Endpoint } from "../../policies/endpoint.ts";
import type { Policy } from "../../policies/policy.ts";
import type { Settings } from "../../policies/settings.ts";
import { buildWorld, buildWorlds, type World } from "../../policies/world.ts";
import { intersect } from "../../sets/intervals.ts";
import { InputError, type Notice } from "../../support/notice.ts";
import { type Draft, LAYERS, type Layer, type Warning, type WrittenPolicy } from "../conventions.ts";
import { CONVENTIONS } from "../dialects.ts";
import { isService, validateService } from "../kubernetes/validation.ts";
import { asReviewed } from "./as-reviewed.ts";
import { type Owner, type PodCounting, schemePods } from "./pods.ts";

/** What a config is made from. */
export type Ingredients = {
  readonly topology: readonly Manifest[];
  readonly policies: readonly Manifest[];
  readonly settings: Settings;
  readonly counting: PodCounting;
  /** The part that comes from the change under review, which is graded as a review is and not as scheme files are. */
  readonly leniency: "none" | "topology" | "all";
  /** Set on a side of the change, which no convention of scheme files alters. `other` is the other side, if any. */
  readonly reviewed?: { readonly other: readonly Manifest[] | undefined } | undefined;
};

type Sketch = Draft & { readonly ingredients: Ingredients; readonly owners: ReadonlyMap<string, Owner> };

/** Some pods and the policies that govern them. */
export type Config = Sketch & {
  readonly policies: readonly WrittenPolicy[];
  readonly warnings: readonly Warning[];
  readonly background: ReadonlyMap<Layer, readonly Policy[]>;
  readonly domains: readonly string[];
  readonly bystanders: readonly Endpoint[];
  /** The names of its pods, hosts, domains and bystanders. */
  readonly peerNames: ReadonlySet<string>;
  readonly notices: readonly Notice[];
};

function validate(manifests: readonly Manifest[]): void {
  for (const manifest of manifests) {
    for (const conventions of CONVENTIONS) {
      if (conventions.classify(manifest)) conventions.validate?.(Field.of(manifest, []), manifest);
    }
    if (isService(manifest)) validateService(Field.of(manifest, []));
  }
}

function latest(manifests: readonly Manifest[], { namespace: home }: Settings): Manifest[] {
  const idOf = ({ group, kind, namespace = home, name }: Manifest): string => `${group} ${kind} ${namespace} ${name}`;
  const winners = new Set(new Map(manifests.map((manifest) => [idOf(manifest), manifest])).values());
  return [...new Set(manifests)].filter((manifest) => winners.has(manifest));
}

/** Loads a config as far as its topology. It throws an `InputError` for a config that cannot be loaded. */
export function sketch(ingredients: Ingredients): Sketch {
  const { topology, policies, counting, leniency, reviewed } = ingredients;
  const dialects = reviewed ? [] : CONVENTIONS;
  const given = [...new Set([...topology, ...policies])];
  const strict = { none: given, topology: policies, all: [] }[leniency];
  validate(strict);
  const manifests = dialects.reduce((all: readonly Manifest[], { prepare }) => prepare?.(all) ?? all, given);
  const settings: Settings = Object.assign({}, ...dialects.map((dialect) => dialect.settings), ingredients.settings);
  const built = reviewed?.other ? buildWorlds(reviewed.other, manifests, settings)[1] : buildWorld(manifests, settings);
  const strictTexts = new Set(strict.map(({ document }) => document.text));
  const errors = built.notices.filter(
    ({ level, content = "" }) => level === "error" && (leniency === "none" || strictTexts.has(content)),
  );
  if (errors.length > 0) throw new InputError(errors);
  const { workloads, owners } = schemePods(built.workloads, counting);
  const world = dialects.reduce((soFar: World, { adjust }) => adjust?.(soFar, manifests) ?? soFar, {
    ...built,
    workloads,
    everyProtocol: true,
  });
  const [network] = Network.of([world]);
  return {
    ingredients,
    owners,
    world,
    network,
    manifests: latest(manifests, settings),
    pods: (match) => intersect(network.select(match), network.roster.workloads),
  };
}

export function complete(draft: Sketch): Config {
  const parts = draft.ingredients.reviewed
    ? [asReviewed(draft)]
    : CONVENTIONS.map((conventions) => conventions.read(draft));
  const domains = [...new Set(parts.flatMap((part) => part.domains ?? []))];
  const bystanders = parts.flatMap((part) => part.bystanders ?? []);
  const peers = [...draft.world.workloads, ...domains.map(domainEndpoint), ...bystanders];
  return {
    ...draft,
    policies: parts.flatMap(({ policies }) => policies),
    warnings: parts.flatMap(({ warnings }) => warnings),
    background: new Map(LAYERS.map((layer) => [layer, parts.flatMap((part) => part.background?.[layer] ?? [])])),
    domains,
    bystanders,
    peerNames: new Set(peers.map(({ name }) => name)),
    notices: draft.world.notices,
  };
}
