import { audit } from "../../src/analysis/audit.ts";
import { pairs, world } from "../support/worlds.ts";

export function object(apiVersion, kind, fullName, spec) {
  const [name, namespace] = fullName.split("/").reverse();
  return { apiVersion, kind, metadata: { name, namespace }, spec };
}

/** Sends everything to the Service of the same name. */
export function ingress(name, { className = undefined, port = { number: 80 }, to = name.split("/")[1] } = {}) {
  const paths = [{ path: "/", pathType: "Prefix", backend: { service: { name: to, port } } }];
  return object("networking.k8s.io/v1", "Ingress", name, { ingressClassName: className, rules: [{ http: { paths } }] });
}

/** The connections from controllers that are not declared. */
export function routed(objects, settings = {}) {
  const { connections } = audit(world(objects, settings), { connections: true });
  return pairs(connections.filter(({ from }) => from[0].startsWith("{")));
}

export function warnings(objects) {
  return world(objects).notices.map(({ message }) => message);
}
