import type { Peers } from "../../engine/roster.ts";
import type { Origin } from "../../manifests/origin.ts";
import type { Direction } from "../../policies/policy.ts";
import type { Traffic } from "../../sets/traffic.ts";
import type { Finding, Phrase, Side } from "../results.ts";
import type { Code } from "./registry.ts";

/** A place whose line is not worked out yet. */
export type Site = { readonly origin: Origin; readonly side: Side };

/** A finding by peers' numbers, which focus and folding can still narrow. */
export type Draft = {
  readonly subjects: Peers;
  /** The subjects' direction, and the peers at the other end, where the finding is about particular ones. */
  readonly direction: Direction | undefined;
  readonly peers?: Peers;
  readonly traffic?: Traffic;
  readonly severity?: Finding["severity"] | undefined;
  readonly cleared?: boolean | undefined;
  readonly site: Site | undefined;
  /** The codes that say the same and more. A subject that has such a finding is left out of this one. */
  readonly foldsInto?: readonly Code[] | undefined;
  /** In a diff, leaves out the workloads that arrive, though a finding that they fold into still answers for them. */
  readonly onlyIfStaying?: boolean;
  /** `who` names the subjects that are `left`. */
  say(who: Phrase, left: Peers): Phrase;
};
