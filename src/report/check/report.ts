import type { Answer } from "../../analysis/check/check.ts";
import type { SideRulings } from "../../analysis/check/rulings.ts";
import type { Direction } from "../../policies/policy.ts";
import type { Notice } from "../../support/notice.ts";

/** An answer with the rules behind it. An end outside the cluster has no side. */
export type Explanation = Omit<Answer, "explain"> &
  Readonly<Record<Direction, SideRulings | undefined>> & { readonly cluster?: string | undefined };

export type CheckReport = {
  /** Whether every explanation says so. */
  readonly allowed: boolean;
  readonly explanations: readonly Explanation[];
  /** The clusters that lack one of the two ends. */
  readonly skippedClusters: readonly string[];
  readonly notices: readonly Notice[];
  readonly partial: boolean;
};

type Refusal = { readonly direction: Direction; readonly layer: string };

/** The sides and layers that deny any of what was asked about, in the order that traffic meets them. */
export function refusalsIn(explanation: Explanation): Refusal[] {
  return (["egress", "ingress"] as const).flatMap((direction) =>
    (explanation[direction]?.layers ?? [])
      .filter(({ allowed }) => allowed !== explanation.asked)
      .map(({ layer }) => ({ direction, layer })),
  );
}
