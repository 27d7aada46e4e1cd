import { join } from "node:path";
import { DEFAULT_SETTINGS } from "../../src/policies/settings.ts";
import { runScheme } from "../../src/scheme/run.ts";
import { folder } from "../support/files.ts";
import { app, deployment, namespace, networkPolicy } from "../support/objects.ts";

export const ANALYSIS = { load: {}, review: { settings: DEFAULT_SETTINGS } };

export const SHOP = [
  namespace("shop"),
  deployment("shop/web"),
  deployment("shop/api", { ports: [{ name: "http", containerPort: 8080 }] }),
  deployment("shop/db"),
];

/** A policy that lets each of `from` reach the app `to`, on one TCP port or on all. Each is a rule of its own. */
export function allow(name, to, from, port = undefined) {
  const ports = port === undefined ? undefined : [{ port }];
  const ingress = from.map((source) => ({ from: [{ podSelector: app(source) }], ports }));
  return networkPolicy(`shop/${name}`, { podSelector: app(to), policyTypes: ["Ingress"], ingress });
}

export function denyAll(name = "deny-all", policyTypes = ["Ingress", "Egress"]) {
  return networkPolicy(`shop/${name}`, { policyTypes });
}

export function runIn(root, request = {}) {
  return runScheme({ path: join(root, "scheme.yaml"), analysis: ANALYSIS, ...request });
}

/** The files of a scheme over `pods`. A config is a list of policies, or `{ pods, policies }` and further keys. */
export function schemeFiles(configs, queries, pods = SHOP) {
  const files = { "pods.yaml": pods };
  const networkConfigList = Object.entries(configs).map(([name, config]) => {
    const { pods: own, policies, ...keys } = Array.isArray(config) ? { policies: config } : config;
    files[`${name}.yaml`] = policies;
    if (own) files[`${name}-pods.yaml`] = own;
    return {
      name,
      networkPolicyList: [policies].flat().length > 0 ? [`${name}.yaml`] : [],
      resourceList: own && `${name}-pods.yaml`,
      ...keys,
    };
  });
  const named = queries.map((query, index) => ({ name: `q${index + 1}`, ...query }));
  return { ...files, "scheme.yaml": { resourceList: "pods.yaml", networkConfigList, queries: named } };
}

export function run(configs, queries, pods = SHOP) {
  return runIn(folder(schemeFiles(configs, queries, pods)));
}

/** The result of one query. */
export async function ask(configs, query, pods = SHOP) {
  return (await run(configs, [query], pods)).queries[0];
}

export function scaled(workload, replicas) {
  return { ...workload, spec: { ...workload.spec, replicas } };
}
