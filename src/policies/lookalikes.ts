import { isRecord, noticeAt } from "../manifests/field.ts";
import type { Manifest } from "../manifests/manifest.ts";
import type { Notice } from "../support/notice.ts";

type Fields = Readonly<Record<string, unknown>>;

/** Discovery follows their patches and values to what they install. */
const INSTALLER_GROUP = /(^|\.)(fluxcd\.io|argoproj\.io|config\.k8s\.io)$/;
const POLICY_KIND = /NetworkPolicy$|^(AuthorizationPolicy|PeerAuthentication)$/;

function recordAt(value: unknown, ...keys: readonly string[]): Fields | undefined {
  const found = keys.reduce((at, key) => (isRecord(at) ? at[key] : undefined), value);
  return isRecord(found) ? found : undefined;
}

function podTemplateOf({ value }: Manifest): Fields | undefined {
  return recordAt(value, "spec", "template") ?? recordAt(value, "spec", "jobTemplate", "spec", "template");
}

/** The labels that selectors see: those of the pods that an object makes, or else its own. */
export function selectableLabels(manifest: Manifest): Fields | undefined {
  return recordAt(podTemplateOf(manifest) ?? manifest.value, "metadata", "labels");
}

function policiesWithin(value: unknown): Fields[] {
  if (Array.isArray(value)) return value.flatMap(policiesWithin);
  if (!isRecord(value)) return [];
  const { kind, spec, data, clone } = value;
  const isPolicy = typeof kind === "string" && POLICY_KIND.test(kind) && isRecord(spec ?? data ?? clone);
  return isPolicy ? [value] : Object.values(value).flatMap(policiesWithin);
}

/** The policies that an object makes, as an OpenShift Template or a Kyverno rule does. */
export function embeddedPolicies({ group, value, document }: Manifest): Fields[] {
  if (INSTALLER_GROUP.test(group) || !/Policy|PeerAuthentication/.test(document.text)) return [];
  return Object.values(value).flatMap(policiesWithin);
}

/** For an object that no translator read. Only an edit to what policies can see of its pods is news. */
export function unknownWorkloadNotices(manifest: Manifest, object: string): Notice[] {
  const spec = recordAt(podTemplateOf(manifest), "spec");
  if (!Array.isArray(spec?.containers) || INSTALLER_GROUP.test(manifest.group)) return [];
  const remedy = "Check its kind and apiVersion, or describe its pods with the operator option";
  const message = `${object} with apiVersion "${manifest.apiVersion}" has a pod template, but is no known kind of workload, so its connections are left out. ${remedy}.`;
  const content = JSON.stringify([object, selectableLabels(manifest), spec.serviceAccountName]);
  return [{ ...noticeAt(manifest, "warning", "unknown-workload", message), content }];
}

const PLAIN_KINDS = ["Namespace", "Pod", "Service", "Ingress"];

/** These names are too short for a near miss to mean anything, so only case, width and punctuation are forgiven. */
export function misspeltKindNotices(manifest: Manifest, object: string): Notice[] {
  const letters = manifest.kind.normalize("NFKC").replace(/\W/g, "").toLowerCase();
  const meant = PLAIN_KINDS.find((kind) => kind.toLowerCase() === letters);
  if (meant === undefined || meant === manifest.kind || manifest.apiVersion === "") return [];
  const message = `${object} looks like a ${meant}, but is not read as one. Write "kind: ${meant}".`;
  return [noticeAt(manifest, "warning", "misspelt-kind", message)];
}
