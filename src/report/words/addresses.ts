import { type Addresses, EVERY_ADDRESS, formatAddresses, IPV4, IPV6, parseAddresses } from "../../sets/addresses.ts";
import * as intervals from "../../sets/intervals.ts";
import { codes, firstOf, type Line } from "../document.ts";

function ranges(addresses: Addresses): Line {
  return firstOf(codes(formatAddresses(addresses)), 3);
}

function count(addresses: Addresses): bigint {
  return intervals.runs(addresses).reduce((sum, [start, end]) => sum + end - start, 0n);
}

function isMostOf(family: Addresses, addresses: Addresses): boolean {
  return count(intervals.intersect(family, addresses)) * 2n > count(family);
}

/** As in "anywhere outside but `10.0.0.0/8`". Where IPv6 is not `inPlay`, IPv4 is all there is. */
export function addressWords(names: readonly string[], ipv6InPlay: boolean): Line {
  const addresses = intervals.unionAll(names.map((name) => parseAddresses(name) ?? []));
  const [mostV4, mostV6] = [isMostOf(IPV4, addresses), isMostOf(IPV6, addresses)];
  if (!mostV4 && !mostV6) return ranges(addresses);
  const whole = mostV4 && mostV6 ? EVERY_ADDRESS : mostV4 ? IPV4 : IPV6;
  const [missing, extra] = [intervals.subtract(whole, addresses), intervals.subtract(addresses, whole)];
  const isEverywhere = whole === EVERY_ADDRESS || (whole === IPV4 && !ipv6InPlay);
  return [
    ...(extra.length > 0 ? [...ranges(extra), " and "] : []),
    isEverywhere ? "anywhere outside" : `anywhere outside on ${whole === IPV4 ? "IPv4" : "IPv6"}`,
    ...(missing.length > 0 ? [" but ", ...ranges(missing)] : []),
  ];
}
