import type { Field } from "../../../manifests/field.ts";
import type { Manifest } from "../../../manifests/manifest.ts";
import { both, type Selector, withLabels } from "../../../sets/selector.ts";
import type { Outline } from "../../dialect.ts";
import { type Backend, Backends, isDrained, unresolved } from "../../ingress/backends.ts";
import { readPortNumber } from "../../kubernetes/fields.ts";
import { podSelector } from "../../pod-selector.ts";
import { DESTINATION_RULE } from "../kinds.ts";
import { CLUSTER_SUFFIX } from "../registry.ts";
import { serviceNamed } from "../sidecars.ts";

type Subset = { readonly labels: Selector; readonly manifest: Manifest };

function fullName(host: string, home: string): string {
  return host.includes(".") ? host : `${host}.${home}${CLUSTER_SUFFIX}`;
}

function readSubsets({ reading }: Outline): Map<string, Subset> {
  const rules = reading.each(DESTINATION_RULE, (root, { manifest, namespace }) => {
    const spec = root.get("spec");
    const subsets = spec.get("subsets").items();
    return subsets.map((subset): [string, Subset] => [
      `${fullName(spec.get("host").string(), namespace)} ${subset.get("name").string()}`,
      { labels: withLabels(subset.get("labels").stringMap()), manifest },
    ]);
  });
  return new Map(rules.flat());
}

/** A lone destination gets everything, whatever its weight. */
function destinationsOf(route: Field): Field[] {
  const weighted = route.get("route").items();
  const used = [
    ...weighted.filter((item) => weighted.length === 1 || !isDrained(item)),
    ...route.get("mirrors").items(),
  ];
  return [...used.map((item) => item.get("destination")), route.get("mirror")].filter(({ present }) => present);
}

/** Returns a function that follows a route to the pods that it sends to. Hosts outside the cluster have none. */
export function destinationsIn(outline: Outline): (route: Field, home: string) => Backend[] {
  const backends = new Backends(outline.topology.services);
  const subsets = readSubsets(outline);
  const follow = (destination: Field, home: string): Backend[] => {
    const host = fullName(destination.only(["host", "subset", "port"]).get("host").string(), home);
    const service = serviceNamed(host);
    if (!service) return [];
    const number = destination.get("port").get("number");
    const port = number.present ? readPortNumber(number) : undefined;
    const found = backends.resolve({
      ...service,
      origin: destination,
      port,
      accepts: (own) => own.protocol === "TCP" && (port ?? own.port) === own.port,
    });
    const name = destination.get("subset").optionalString();
    if (!name || found.length === 0) return found;
    const subset = subsets.get(`${host} ${name}`);
    if (!subset)
      return unresolved(destination.get("subset"), "is in no DestinationRule for the host", "Define it there");
    return found.map(({ backend, ...rest }) => ({
      ...rest,
      backend: podSelector(backend.namespaces, both(backend.pods, subset.labels)),
      through: [subset.manifest],
    }));
  };
  return (route, home) => destinationsOf(route).flatMap((destination) => follow(destination, home));
}
