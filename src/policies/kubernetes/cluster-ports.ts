import type { Field } from "../../manifests/field.ts";
import { namedPort, PORT_PROTOCOLS, type PortProtocol, ports } from "../../sets/ports.ts";
import type { Traffic } from "../../sets/traffic.ts";
import { readPortName, readPortNumber, refused, requiredKey } from "./fields.ts";

function readRange(field: Field, protocol: PortProtocol): Traffic {
  const [start, end] = [readPortNumber(field.get("start")), readPortNumber(field.get("end"))];
  if (start > end) field.fail(`starts at ${start}, which is above its end ${end}`, "Swap the two");
  if (start === end) refused(field, "starts and ends on one port", "Give the port as a number");
  return ports(protocol, start, end);
}

/** An item of the v1alpha1 `ports` list. */
export function readPortsItem(item: Field): Traffic {
  const key = requiredKey(item, ["portNumber", "portRange", "namedPort"]);
  const field = item.get(key);
  if (key === "namedPort") return namedPort(readPortName(field));
  const protocol = field.get("protocol").oneOf(PORT_PROTOCOLS, "TCP");
  if (key === "portRange") return readRange(field.only(["protocol", "start", "end"]), protocol);
  return ports(protocol, readPortNumber(field.only(["protocol", "port"]).get("port")));
}

const PROTOCOL_KEYS = { tcp: "TCP", udp: "UDP", sctp: "SCTP" } as const;

/** An item of the v1alpha2 `protocols` list. */
export function readProtocolsItem(item: Field): Traffic {
  const key = requiredKey(item, ["tcp", "udp", "sctp", "destinationNamedPort"]);
  if (key === "destinationNamedPort") return namedPort(readPortName(item.get(key)));
  const port = item.get(key).only(["destinationPort"]).get("destinationPort");
  if (!port.present) port.fail("is missing", "Add it; for the whole protocol use the range 1 to 65535");
  if (requiredKey(port, ["number", "range"]) === "number")
    return ports(PROTOCOL_KEYS[key], readPortNumber(port.get("number")));
  return readRange(port.get("range").only(["start", "end"]), PROTOCOL_KEYS[key]);
}
