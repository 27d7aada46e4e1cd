import type { Origin } from "../../manifests/origin.ts";
import type { Relation } from "../relations.ts";
import type { Side } from "../scene.ts";

/** A policy, rule or pod that an answer rests on. */
export type Exhibit = { readonly text: string; readonly origin?: Origin | undefined };

/** Connections that an answer rests on. */
export type Section = {
  readonly heading: string;
  /** The operand that allows them. */
  readonly side: Side;
  readonly connections: Relation;
  /** Whether a pod paired with itself is one of them. */
  readonly selves: boolean;
};

/** The outcome of one run of a query. */
export type Answer = {
  readonly number: number;
  readonly executed: boolean;
  readonly summary: string;
  /** Why the number may not mean what its reader would think. */
  readonly caution?: string | undefined;
  readonly exhibits: readonly Exhibit[];
  readonly sections: readonly Section[];
};

export type QuerySettings = { readonly ipv6: boolean; readonly byPod: boolean };

export function answer(
  number: number,
  summary: string,
  evidence: Partial<Pick<Answer, "exhibits" | "sections">> = {},
): Answer {
  const { exhibits = [], sections = [] } = evidence;
  return {
    number,
    executed: true,
    summary,
    exhibits,
    sections: sections.filter(({ connections }) => connections.length > 0),
  };
}

export function notExecuted(summary: string, number = 0, exhibits: readonly Exhibit[] = []): Answer {
  return { number, executed: false, summary, exhibits, sections: [] };
}

/** As in `no problems`. Stored outputs hold these words, so a large count has no commas. */
export function countedOrNo(count: number, one: string, many = `${one}s`): string {
  return `${count === 0 ? "no" : count} ${count === 1 ? one : many}`;
}
