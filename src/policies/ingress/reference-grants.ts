import type { Manifest } from "../../manifests/manifest.ts";
import { groupBy } from "../../support/collections.ts";
import type { Reading } from "../reading.ts";
import { GATEWAY_API } from "./gateways.ts";

type Named = { readonly namespace: string; readonly name: string };

/** Finds the grant that lets a kind of route in one namespace use a Service in another. */
export type Grants = (kind: string, namespace: string, service: Named) => Manifest | undefined;

export function readReferenceGrants(reading: Reading): Grants {
  const grants = reading.each(
    { kind: "ReferenceGrant", groups: [GATEWAY_API], scope: "namespace" },
    (root, { manifest, namespace }) => {
      const listed = (key: string, group: string) =>
        root
          .get("spec")
          .get(key)
          .items()
          .filter((item) => item.get("group").string("") === group);
      return {
        manifest,
        namespace,
        from: listed("from", GATEWAY_API).map(
          (item) => `${item.get("kind").string()} ${item.get("namespace").string()}`,
        ),
        services: listed("to", "")
          .filter((item) => item.get("kind").string() === "Service")
          .map((item) => item.get("name").string("")),
      };
    },
  );
  const byNamespace = groupBy(grants, ({ namespace }) => namespace);
  return (kind, namespace, service) =>
    byNamespace
      .get(service.namespace)
      ?.find(
        ({ from, services }) =>
          from.includes(`${kind} ${namespace}`) && (services.includes("") || services.includes(service.name)),
      )?.manifest;
}
