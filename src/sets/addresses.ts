import ipaddr from "ipaddr.js";
import { type Intervals, intersect, runs, subtract, unionAll } from "./intervals.ts";

/** IP addresses of both families on one number line: IPv4 first, then a gap that keeps runs apart, then IPv6. */
export type Addresses = Intervals<bigint>;

const IPV6_START = 1n << 33n;
export const IPV4: Addresses = [0n, 1n << 32n];
export const IPV6: Addresses = [IPV6_START, IPV6_START + (1n << 128n)];
export const EVERY_ADDRESS: Addresses = [...IPV4, ...IPV6];

function parseNumber(text: string): { value: bigint; bits: number } | undefined {
  const octets = /^(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})$/.exec(text)?.slice(1).map(Number);
  // Kubernetes reads an octet with leading zeros as decimal, where ipaddr.js reads it as octal.
  if (octets) {
    if (octets.some((octet) => octet > 255)) return undefined;
    return { value: BigInt(octets.reduce((sum, octet) => sum * 256 + octet)), bits: 32 };
  }
  if (text.includes("%") || !ipaddr.IPv6.isValid(text)) return undefined;
  return { value: ipaddr.IPv6.parse(text).parts.reduce((sum, part) => (sum << 16n) + BigInt(part), 0n), bits: 128 };
}

function block(address: string, prefixLength?: number): Addresses | undefined {
  const parsed = parseNumber(address);
  if (!parsed || (prefixLength ?? 0) > parsed.bits) return undefined;
  const hostBits = BigInt(parsed.bits - (prefixLength ?? parsed.bits));
  const start = ((parsed.value >> hostBits) << hostBits) + (parsed.bits === 128 ? IPV6_START : 0n);
  return [start, start + (1n << hostBits)];
}

export function parseAddress(text: string): Addresses | undefined {
  return block(text);
}

/** A CIDR with host bits set means its network. */
export function parseCidr(text: string): Addresses | undefined {
  const [, address, length] = /^([^/]+)\/(\d{1,3})$/.exec(text) ?? [];
  return address === undefined ? undefined : block(address, Number(length));
}

/** An address, a CIDR or `first-last`. */
export function parseAddresses(text: string): Addresses | undefined {
  const ends = text.split("-");
  if (ends.length !== 2) return parseCidr(text) ?? parseAddress(text);
  const [start, end] = [parseAddress(ends[0] ?? "")?.[0], parseAddress(ends[1] ?? "")?.[1]];
  if (start === undefined || end === undefined || start >= end) return undefined;
  return start < IPV6_START === end <= IPV6_START ? [start, end] : undefined;
}

function formatAddress(value: bigint): string {
  if (value < IPV6_START) return [24, 16, 8, 0].map((shift) => (Number(value) >>> shift) & 255).join(".");
  const parts = Array.from({ length: 8 }, (_, i) => Number(((value - IPV6_START) >> BigInt(112 - 16 * i)) & 0xffffn));
  return new ipaddr.IPv6(parts).toRFC5952String();
}

/** Each run as a CIDR where it is one, and otherwise as `first-last`. */
export function formatAddresses(addresses: Addresses): string[] {
  return runs(addresses).map(([start, end]) => {
    const [offset, bits] = start < IPV6_START ? [start, 32] : [start - IPV6_START, 128];
    const count = end - start;
    const isBlock = (count & (count - 1n)) === 0n && offset % count === 0n;
    if (isBlock) return `${formatAddress(start)}/${bits + 1 - count.toString(2).length}`;
    return `${formatAddress(start)}-${formatAddress(end - 1n)}`;
  });
}

/** Private, shared, loopback, link-local, multicast and reserved IPv4 space. */
const NOT_ROUTED = [
  "0.0.0.0/8",
  "10.0.0.0/8",
  "100.64.0.0/10",
  "127.0.0.0/8",
  "169.254.0.0/16",
  "172.16.0.0/12",
  "192.0.0.0/24",
  "192.168.0.0/16",
  "198.18.0.0/15",
  "224.0.0.0/3",
];
const PUBLIC: Addresses = subtract(
  unionAll([IPV4, parseCidr("2000::/3") ?? []]),
  unionAll(NOT_ROUTED.map((cidr) => parseCidr(cidr) ?? [])),
);

/** The part of `addresses` that is on the internet. Documentation ranges count, since they stand for it. */
export function publicPart(addresses: Addresses): Addresses {
  return intersect(addresses, PUBLIC);
}
