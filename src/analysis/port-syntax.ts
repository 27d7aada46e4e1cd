import { PORT } from "../sets/dimensions.ts";
import { namedPort, PORT_PROTOCOLS, PROTOCOL_NUMBERS, ports, protocol } from "../sets/ports.ts";
import type { Traffic } from "../sets/traffic.ts";
import { UserError } from "../support/notice.ts";

function protocolNamed(text: string): string | undefined {
  return Object.keys(PROTOCOL_NUMBERS).find((name) => name.toLowerCase() === text.toLowerCase());
}

function trafficOf(name: string | undefined, port: string | undefined): Traffic | undefined {
  if (port === undefined) return protocol(PROTOCOL_NUMBERS[name as keyof typeof PROTOCOL_NUMBERS]);
  const carrier = PORT_PROTOCOLS.find((candidate) => candidate === name);
  if (name !== undefined && !carrier) return undefined;
  if (/^(?=.*[a-z])[-a-z0-9]+$/.test(port)) return namedPort(port, carrier);
  const [, start, end = start] = /^(\d+)(?:-(\d+))?$/.exec(port) ?? [];
  const [first, last] = [Number(start), Number(end)];
  return PORT.min <= first && first <= last && last <= PORT.max ? ports(carrier ?? "TCP", first, last) : undefined;
}

/** Reads `tcp/80`, `80/tcp`, `80`, `udp/8000-8100`, `udp`, or a container port's name. A number alone is TCP. */
export function parsePort(text: string): Traffic {
  const parts = text.trim().split("/");
  const index = parts.findIndex(protocolNamed);
  const [port, ...extra] = parts.filter((_, position) => position !== index);
  const traffic = extra.length === 0 && trafficOf(protocolNamed(parts[index] ?? ""), port);
  if (traffic) return traffic;
  throw new UserError(
    `${JSON.stringify(text)} is not a port. Write it like tcp/80, udp/53, tcp/8000-8100 or tcp/http, with numbers from 1 to 65535.`,
  );
}
