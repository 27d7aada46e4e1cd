import { app, deployment, networkPolicy } from "../../support/objects.ts";

/** The policy that says which applications may reach `target`. */
export function admits(target, clients, port = 5432) {
  const from = clients.map((client) => ({ podSelector: app(client) }));
  const ingress = from.length > 0 ? [{ from, ports: [{ port }] }] : [];
  return { [`k8s/${target}-policy.yaml`]: networkPolicy(`shop/${target}`, { podSelector: app(target), ingress }) };
}

export const SHOP = {
  "README.md": "# Shop\n",
  "k8s/workloads.yaml": ["web", "api", "db", "cache"].map((name) => deployment(`shop/${name}`)),
  ...admits("db", ["api"]),
  ...admits("cache", ["api"]),
};

/** Adds one connection. */
export const OPEN_DB = admits("db", ["api", "web"]);
/** Removes one connection. */
export const CLOSE_CACHE = admits("cache", []);
export const DOCS = { "README.md": "# The shop\n" };
