import type { Network } from "../engine/network.ts";
import type { Peers } from "../engine/roster.ts";
import type { Field } from "../manifests/field.ts";
import type { Manifest } from "../manifests/manifest.ts";
import type { Origin } from "../manifests/origin.ts";
import type { Endpoint } from "../policies/endpoint.ts";
import type { Match } from "../policies/match.ts";
import type { Direction, Policy, Rule } from "../policies/policy.ts";
import type { Settings } from "../policies/settings.ts";
import type { World } from "../policies/world.ts";

/** The layers that queries tell apart. A config has those that hold a policy, or else `network` alone. */
export const LAYERS = ["network", "mesh", "ingress", "gateway"] as const;
export type Layer = (typeof LAYERS)[number];

/** A rule as its author wrote it, which is the unit that queries count. */
export type WrittenRule = {
  readonly origin: Origin;
  readonly direction: Direction;
  /** What it became: the same objects as in its policy's `model`. Removing it removes all of these. */
  readonly model: readonly Rule[];
  /** Whether `emptiness` counts it. */
  readonly empty: boolean;
  /** Whether what it matches is explicitly allowed, in the sense of `permits`, `forbids` and `interferes`. */
  readonly grants: boolean;
};

/** A policy as its author wrote it. */
export type WrittenPolicy = {
  readonly manifest: Manifest;
  /** As the operand `CONFIG/KIND/NAMESPACE/NAME` spells it. */
  readonly kind: string;
  readonly namespace: string | undefined;
  readonly name: string;
  readonly layer: Layer;
  /** What it selects, and in which directions it captures that. */
  readonly subject: Match;
  readonly directions: readonly Direction[];
  readonly rules: readonly WrittenRule[];
  /** What the engine evaluates for it. A rule in here that no written rule lists goes only with the whole policy. */
  readonly model: readonly Policy[];
};

/** One of the warnings that `expectedWarnings` counts. */
export type Warning = { readonly origin: Origin; readonly message: string };

/** A config whose topology is final. */
export type Draft = {
  /** From `buildWorld`, with each pod as a workload of its own, named like `shop/web-1`. */
  readonly world: World;
  /** Of `world`. */
  readonly network: Network;
  /** Topology, then policies, each in load order. Of two with one identity, only the later is here. */
  readonly manifests: readonly Manifest[];
  /** The pods and hosts that match. */
  pods(match: Match): Peers;
};

/** What a dialect adds to a config. Of `world.policies`, only what a dialect returns here is evaluated. */
export type Contribution = {
  readonly policies: readonly WrittenPolicy[];
  readonly warnings: readonly Warning[];
  /** Model policies that no query counts or removes. They apply in `network` and in the config's other layers. */
  readonly background?: Partial<Record<Layer, readonly Policy[]>>;
  /** Host names that are peers of this config. They are destinations only, and rules match them with `domain`. */
  readonly domains?: readonly string[];
  /** Objects with no connections that still count as endpoints: in `allCaptured`, and when configs are compared. */
  readonly bystanders?: readonly Endpoint[];
};

/** How scheme files count one dialect. The methods are called in this order. */
export type Conventions = {
  /** Every KIND that its written policies can have. */
  readonly kinds: readonly string[];
  readonly settings?: Partial<Settings>;
  /** Which list an object of this dialect is taken from. A config with an `endpoint` has a topology of its own. */
  classify(manifest: Manifest): "endpoint" | "policy" | undefined;
  /**
   * Fails the config, through `Field.fail`, for what scheme files refuse although the translator accepts it. It is
   * given each object that it classifies. An error notice from `buildWorld` fails the config too.
   */
  validate?(root: Field, manifest: Manifest): void;
  /** Drops or rewrites manifests before `buildWorld` sees them. */
  prepare?(manifests: readonly Manifest[]): readonly Manifest[];
  /** Adjusts the world once its pods have their scheme names. */
  adjust?(world: World, manifests: readonly Manifest[]): World;
  /** Kubernetes objects to simulate. If there are any, they join the config's own lists and it is loaded again. */
  simulate?(draft: Draft): readonly object[];
  /** It may throw an `InputError`, which fails the config. */
  read(draft: Draft): Contribution;
  /** Two policies whose conflict makes `sanity` exactly 1. It is given all the policies of the operand. */
  conflict?(policies: readonly WrittenPolicy[], draft: Draft): readonly [WrittenPolicy, WrittenPolicy] | undefined;
};
