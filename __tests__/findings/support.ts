import { audit } from "../../src/analysis/audit.ts";
import { diffWorlds } from "../../src/analysis/diff/diff.ts";
import { app, networkPolicy } from "../support/objects.ts";
import { world } from "../support/worlds.ts";

const short = (name) => name.replace("[Deployment]", "");

function plain({ message, workloads, ...finding }) {
  const text = message.map((part) => part.code ?? (part.peer ? short(part.peer) : part)).join("");
  return { ...finding, workloads: workloads.map(short), text };
}

/** The findings of a change, or only those with `code`. */
export function changed(base, head, code = undefined) {
  const { findings } = diffWorlds(world(base), world(head));
  return findings.filter((finding) => !code || finding.code === code).map(plain);
}

export function audited(objects, code = undefined) {
  const { findings } = audit(world(objects), { findings: true });
  return findings.filter((finding) => !code || finding.code === code).map(plain);
}

export const denyAll = (namespace, policyTypes = ["Ingress", "Egress"]) =>
  networkPolicy(`${namespace}/deny`, { policyTypes });

/** A policy for the pods of the deployment of the same name. */
export const guard = (name, spec = {}) => networkPolicy(name, { podSelector: app(name.split("/")[1]), ...spec });

export const pods = (name) => ({ podSelector: app(name) });
export const cidr = (range, except = undefined) => ({ ipBlock: { cidr: range, except } });
export const tcp = (...numbers) => numbers.map((port) => ({ port }));
export const inNamespace = (name) => ({ namespaceSelector: { matchLabels: { "kubernetes.io/metadata.name": name } } });
