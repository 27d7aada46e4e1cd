import { METHOD } from "../../sets/dimensions.ts";
import { ALL, matching, subtract, type Traffic, unionAll } from "../../sets/traffic.ts";

/** Scheme files know no others. */
export const METHODS = ["GET", "HEAD", "POST", "PUT", "DELETE", "CONNECT", "OPTIONS", "TRACE", "PATCH"];

/** Unknown methods go with TRACE, which is seldom named, so that the nine together are all there is. */
export function methodsAmong(chosen: readonly string[]): Traffic {
  const exactly = (names: readonly string[]): Traffic => unionAll(names.map((exact) => matching(METHOD, { exact })));
  return chosen.includes("TRACE")
    ? subtract(ALL, exactly(METHODS.filter((name) => !chosen.includes(name))))
    : exactly(chosen);
}
