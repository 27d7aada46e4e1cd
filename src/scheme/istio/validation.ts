import type { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { SPEC_KEYS } from "../../policies/istio/kinds.ts";
import { strictly, validateEnvelope } from "../kubernetes/validation.ts";

const SECURITY_VERSIONS = ["v1", "v1beta1"].map((version) => `security.istio.io/${version}`);
const NETWORKING_VERSIONS = ["v1", "v1beta1", "v1alpha3"].map((version) => `networking.istio.io/${version}`);
const DNS_LABEL = /^\w([-\w]{0,61}[a-z0-9])?$/i;

export function isIstioObject({ kind, apiVersion }: Manifest): boolean {
  return apiVersion.includes("istio") && Object.hasOwn(SPEC_KEYS, kind);
}

/** The items of a list that must have some. */
export function someItems(field: Field): Field[] {
  const items = field.items();
  return items.length > 0 ? items : field.fail("is missing or empty", "List at least one item");
}

export function required(field: Field): Field {
  return field.present ? field : field.missing();
}

export function checkDnsName(field: Field, name: string): void {
  const labels = name.replace(/^\*\./, "").replace(/\.$/, "").split(".");
  const isValid = name.includes(".") && name.length <= 254 && labels.every((label) => DNS_LABEL.test(label));
  if (!isValid) field.fail(`is ${field.quoted()}`, "Write a full DNS name, with *. only at its start");
}

function validateServiceEntry(spec: Field): void {
  for (const host of someItems(spec.get("hosts"))) checkDnsName(host, host.string());
  spec.get("location").oneOf(["MESH_EXTERNAL", "MESH_INTERNAL"], "MESH_EXTERNAL");
  spec.get("resolution").oneOf(["NONE", "STATIC", "DNS", "DNS_ROUND_ROBIN", "DYNAMIC_DNS"], "NONE");
  for (const list of ["addresses", "ports", "exportTo"]) spec.get(list).items();
}

/** Checks what the kinds have in common. The readers check the rest. */
export function validateIstioObject(root: Field, { kind }: Manifest): void {
  const isAuthorization = kind === "AuthorizationPolicy";
  validateEnvelope(root);
  root.get("apiVersion").oneOf(isAuthorization ? SECURITY_VERSIONS : NETWORKING_VERSIONS);
  root.get("metadata").get("name").string();
  const spec = strictly(
    isAuthorization ? root.get("spec") : required(root.get("spec")),
    SPEC_KEYS[kind as keyof typeof SPEC_KEYS],
  );
  if (kind === "ServiceEntry") validateServiceEntry(spec);
}
