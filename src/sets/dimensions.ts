import { compare, remember } from "../support/collections.ts";

/** An attribute of a connection. Traffic tests dimensions in order of rank, then name. */
export type Dimension = NumberDimension | TextDimension;

export type NumberDimension = {
  readonly kind: "number";
  readonly name: string;
  readonly rank: number;
  readonly min: number;
  readonly max: number;
  /** For a condition with more than two values: the fact that it is among these. */
  readonly describe?: (values: readonly number[]) => string;
};
export type TextDimension = { readonly kind: "text"; readonly name: string; readonly rank: number };

export const PROTOCOL: NumberDimension = { kind: "number", name: "protocol", rank: 0, min: 0, max: 255 };
export const PORT: NumberDimension = { kind: "number", name: "ports", rank: 1, min: 1, max: 65535 };
export const SOURCE_PORT: NumberDimension = { kind: "number", name: "sourcePorts", rank: 2, min: 1, max: 65535 };
export const ICMP_TYPE: NumberDimension = { kind: "number", name: "icmpTypes", rank: 3, min: 0, max: 255 };
export const ICMP_CODE: NumberDimension = { kind: "number", name: "icmpCodes", rank: 4, min: 0, max: 255 };
/** 1 for HTTP and 0 for opaque TCP. Test the three text dimensions only together with HTTP. */
export const HTTP: NumberDimension = { kind: "number", name: "http", rank: 5, min: 0, max: 1 };
export const METHOD: TextDimension = { kind: "text", name: "methods", rank: 6 };
export const HOST: TextDimension = { kind: "text", name: "hosts", rank: 7 };
export const PATH: TextDimension = { kind: "text", name: "paths", rank: 8 };

const SWITCH_RANK = 4.5;
const PORT_NAME_RANK = 20;
const CONDITION_RANK = 21;
const flags = new Map<string, NumberDimension>();

function flag(name: string, rank: number): NumberDimension {
  return remember(flags, `${rank} ${name}`, () => ({ kind: "number", name, rank, min: 0, max: 1 }));
}

/** 1 when the destination port is the one that the destination pod calls `name`. */
export function portName(name: string): NumberDimension {
  return flag(name, PORT_NAME_RANK);
}

/** A yes-or-no fact that manifests cannot show, such as a token's claim. Equal text means the same fact. */
export function condition(text: string): NumberDimension {
  return flag(text, CONDITION_RANK);
}

/** A condition that decides whether requests are inspected at all. Testing it first keeps their patterns whole. */
export function inspectionSwitch(text: string): NumberDimension {
  return flag(text, SWITCH_RANK);
}

/** A number from 0 to `max` that manifests cannot show, such as an address. Equal names mean the same number. */
export function measuredCondition(
  name: string,
  max: number,
  describe: NonNullable<NumberDimension["describe"]>,
): NumberDimension {
  const rank = CONDITION_RANK;
  return remember(flags, `${rank} ${name}`, () => ({ kind: "number", name, rank, min: 0, max, describe }));
}

export function isPortName(dimension: Dimension): boolean {
  return dimension.rank === PORT_NAME_RANK;
}

export function isCondition(dimension: Dimension): boolean {
  return dimension.rank === CONDITION_RANK || dimension.rank === SWITCH_RANK;
}

export function compareDimensions(a: Dimension, b: Dimension): number {
  return a.rank - b.rank || compare(a.name, b.name);
}
