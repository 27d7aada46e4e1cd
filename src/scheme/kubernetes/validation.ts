import type { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { TOP_KEYS } from "../../policies/kubernetes/fields.ts";
import { readNetworkPolicies } from "../../policies/kubernetes/network-policy.ts";
import { Reading } from "../../policies/reading.ts";
import { DEFAULT_SETTINGS } from "../../policies/settings.ts";
import { InputError, type Notice } from "../../support/notice.ts";
import { didYouMean } from "../../support/suggest.ts";

const METADATA_KEYS = [
  ...["name", "namespace", "annotations", "clusterName", "creationTimestamp", "deletionGracePeriodSeconds"],
  ...["deletionTimestamp", "finalizers", "generateName", "generation", "labels", "managedFields", "ownerReferences"],
  ...["resourceVersion", "selfLink", "uid"],
];
const DNS_LABEL = /^[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?$/;
const POLICY_VERSIONS = ["networking.k8s.io/v1", "extensions/v1beta1"];

/** Like `Field.only`, but an unknown key is an error. */
export function strictly(field: Field, known: readonly string[]): Field {
  for (const key of field.keys().filter((candidate) => !known.includes(candidate))) {
    const remedy = didYouMean(key, known, "Remove it, or check its indentation");
    field.get(key).fail("is not a known field", remedy, "unknown-field");
  }
  return field;
}

export function validateEnvelope(root: Field): void {
  const metadata = strictly(strictly(root, TOP_KEYS).get("metadata"), METADATA_KEYS);
  for (const field of [metadata.get("name"), metadata.get("namespace")]) {
    if (field.present && typeof field.value !== "string") field.fail(`is ${field.quoted()}`, "Write it as a string");
  }
}

/** A bare address, or an exception beyond its block, has a clear meaning, and scheme files rely on loading them. */
function isTolerated({ code, message }: Notice): boolean {
  return (
    code === "old-api-version" ||
    code === "ignored-rules" ||
    (code === "refused-by-server" && /\.ipBlock\./.test(message))
  );
}

function validateFamilies(spec: Field): void {
  const peersOf = (direction: string, side: string): Field[] =>
    spec
      .get(direction)
      .items()
      .flatMap((rule) => rule.get(side).items());
  for (const block of [...peersOf("ingress", "from"), ...peersOf("egress", "to")].map((peer) => peer.get("ipBlock"))) {
    const isIpv6 = (field: Field): boolean => field.string().includes(":");
    const other = block
      .get("except")
      .items()
      .find((item) => isIpv6(item) !== isIpv6(block.get("cidr")));
    other?.fail("is not in the same IP family as the cidr", "Give each family an ipBlock of its own");
  }
}

/** What the API server would refuse is a warning in a review, and an error in a scheme. */
export function validateNetworkPolicy(root: Field, manifest: Manifest): void {
  validateEnvelope(root);
  root.get("apiVersion").oneOf(POLICY_VERSIONS);
  const namespace = root.get("metadata").get("namespace");
  if (namespace.value && !DNS_LABEL.test(namespace.string())) {
    namespace.fail("is not a DNS label", "Use up to 63 lower-case letters, digits and dashes");
  }
  const reading = new Reading([manifest], DEFAULT_SETTINGS);
  readNetworkPolicies(reading);
  const refusal = reading.notices.find((notice) => !isTolerated(notice));
  if (refusal)
    throw new InputError([{ ...refusal, level: "error", message: refusal.message.replace(", and is ignored", "") }]);
  validateFamilies(root.get("spec"));
}

/** Not Kubernetes protocols, but scheme files accept them in a Service as names for TCP. */
export const TCP_ALIASES = ["HTTP", "HTTPS", "TLS"];

export function isService({ kind, group }: Manifest): boolean {
  return kind === "Service" && group === "";
}

export function validateService(root: Field): void {
  validateEnvelope(root);
  for (const port of root.get("spec").get("ports").items()) {
    strictly(port, ["port", "name", "protocol", "targetPort", "nodePort", "appProtocol", "containerPort"]);
    port.get("protocol").oneOf(["TCP", "UDP", "SCTP", ...TCP_ALIASES], "TCP");
  }
}
