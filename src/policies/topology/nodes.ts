import type { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { type Addresses, parseAddress } from "../../sets/addresses.ts";
import { unionAll } from "../../sets/intervals.ts";
import { bareEndpoint, type Endpoint } from "../endpoint.ts";
import type { Reading } from "../reading.ts";

export type Node = Endpoint & { readonly manifest: Manifest };

/** Passes over what is not an IP address, such as a node's host name. */
export function addressesIn(fields: readonly Field[]): Addresses {
  return unionAll(fields.map((field) => (field.present && parseAddress(field.string())) || []));
}

export function readNodes(reading: Reading): Node[] {
  return reading.each({ kind: "Node", groups: [""], scope: "cluster" }, (root, { manifest, name }) => {
    const labels = root.get("metadata").get("labels").stringMap();
    const listed = root.get("status").get("addresses").items();
    const addresses = addressesIn(listed.map((item) => item.get("address")));
    return { ...bareEndpoint(`${name}[Node]`, "node", { labels, addresses }), manifest };
  });
}
