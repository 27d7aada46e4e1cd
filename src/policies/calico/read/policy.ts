import type { Field } from "../../../manifests/field.ts";
import type { Manifest } from "../../../manifests/manifest.ts";
import { refused } from "../../kubernetes/fields.ts";
import { DIRECTIONS, type Direction } from "../../policy.ts";
import type { Reading } from "../../reading.ts";
import { allOf, byAccount, byNamespace, type Expression, inNamespaceNamed } from "../expression.ts";
import { CRD_GROUP, calicoKind, readFlag, readOrder, readSpec, readWord } from "./fields.ts";
import { type RuleSpec, readRules } from "./rule.ts";
import { readSelector } from "./selector.ts";

export type PolicySpec = {
  readonly manifest: Manifest;
  readonly spec: Field;
  /** Absent for a global policy. */
  readonly namespace: string | undefined;
  readonly tier: string;
  readonly order: number;
  /** Set for the two classes of host policy that are tried before the tiers. */
  readonly stage: "doNotTrack" | "preDNAT" | undefined;
  readonly subject: Expression;
  readonly directions: readonly Direction[];
  readonly rules: readonly RuleSpec[];
};

const KEYS = ["tier", "order", "selector", "serviceAccountSelector", "types", "performanceHints", ...DIRECTIONS];
const GLOBAL_KEYS = [...KEYS, "namespaceSelector", "doNotTrack", "preDNAT", "applyOnForward"];

function readDirections(spec: Field, manifest: Manifest): readonly Direction[] {
  const types = spec.get("types");
  const listed = types.items().map((item) => readWord(item, ["Ingress", "Egress"]).toLowerCase());
  const withRules = DIRECTIONS.filter((direction) => spec.get(direction).items().length > 0);
  if (listed.length === 0 && manifest.group !== CRD_GROUP) return withRules.length > 0 ? withRules : ["ingress"];
  if (listed.length === 0) {
    const problem = `is missing, and ${CRD_GROUP} has no default for it, so the policy isolates both directions`;
    if (withRules.length === 1) types.warn("missing-types", problem, "List the directions that you mean");
    return DIRECTIONS;
  }
  for (const direction of withRules.filter((candidate) => !listed.includes(candidate))) {
    spec.get(direction).warn("ignored-rules", "is ignored, because types leaves it out", "Add it to types");
  }
  return DIRECTIONS.filter((direction) => listed.includes(direction));
}

function readStage(spec: Field): PolicySpec["stage"] {
  const stages = (["doNotTrack", "preDNAT"] as const).filter((key) => readFlag(spec.get(key)));
  const [stage, isForwarded] = [stages[0], readFlag(spec.get("applyOnForward"))];
  if (stages.length > 1) spec.fail("has both doNotTrack and preDNAT", "Keep one");
  if (stage && !isForwarded) refused(spec.get(stage), "is set without applyOnForward", "Add applyOnForward: true");
  return stage;
}

function readPolicy(root: Field, manifest: Manifest, namespace: string | undefined): PolicySpec {
  const isGlobal = namespace === undefined;
  const spec = readSpec(root).only(isGlobal ? GLOBAL_KEYS : KEYS);
  const namespaces = isGlobal ? readSelector(spec.get("namespaceSelector")) : undefined;
  const accounts = readSelector(spec.get("serviceAccountSelector"));
  const stage = isGlobal ? readStage(spec) : undefined;
  const directions = readDirections(spec, manifest).filter((way) => stage !== "preDNAT" || way === "ingress");
  return {
    manifest,
    spec,
    namespace,
    tier: spec.get("tier").string("") || "default",
    order: readOrder(spec.get("order")) ?? Infinity,
    stage,
    subject: allOf([
      isGlobal ? namespaces && byNamespace(namespaces) : inNamespaceNamed(namespace),
      readSelector(spec.get("selector")),
      accounts && byAccount(accounts),
    ]),
    directions,
    rules: directions.flatMap((direction) => readRules(spec, direction, namespace)),
  };
}

export function readPolicies(reading: Reading): PolicySpec[] {
  return [
    ...reading.each(calicoKind("NetworkPolicy", "namespace"), (root, { manifest, namespace }) =>
      readPolicy(root, manifest, namespace),
    ),
    ...reading.each(calicoKind("GlobalNetworkPolicy", "cluster"), (root, { manifest }) =>
      readPolicy(root, manifest, undefined),
    ),
  ];
}
