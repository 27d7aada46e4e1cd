import { describePolicy } from "../../policies/policy.ts";
import { intersect, subtract, type Traffic } from "../../sets/traffic.ts";
import { complete, sketch } from "../configs/config.ts";
import { relate } from "../relations.ts";
import { type Operand, sceneOf } from "../scene.ts";
import { isGateway } from "../written.ts";
import { answer, notExecuted } from "./answer.ts";
import type { Comparison } from "./comparisons.ts";

/** The policies of `b`, gateways aside, read against the topology of `a`. */
function transplanted(a: Operand, b: Operand): Operand {
  const { ingredients } = b.config;
  const { topology, counting, reviewed } = a.config.ingredients;
  // Both parts have been validated, each in its own config.
  const config = complete(
    sketch({ ...ingredients, topology, counting, leniency: "all", reviewed: reviewed && { other: undefined } }),
  );
  return { ...b, config, policies: config.policies.filter((policy) => !isGateway(policy)) };
}

/** Discovery takes a description that is kept in the repository for a policy of the cluster, unless it is excluded. */
function selfFulfilling(a: Operand, b: Operand): string | undefined {
  if (!a.config.ingredients.reviewed || b.config.ingredients.reviewed) return undefined;
  const texts = new Set(a.policies.map(({ manifest }) => manifest.document.text));
  const shared = b.policies.find(({ manifest }) => texts.has(manifest.document.text));
  return (
    shared &&
    `${describePolicy(shared)} of ${b.label} is also a policy of ${a.label}. If it only describes connections, exclude its file.`
  );
}

type Assertion = {
  /** The traffic that breaks it, given what the policies describe and what the config allows. */
  offending(described: Traffic, allowed: Traffic): Traffic;
  /** Sentences that start with the config's name and end with that of the policies. */
  readonly holds: string;
  readonly broken: string;
  readonly heading: string;
};

function asserting({ offending, holds, broken, heading }: Assertion): Comparison {
  return (a, b, { ipv6 }) => {
    if (!b.isWhole) return notExecuted(`${b.label} is a single policy. Put it in a config of its own.`);
    const described = transplanted(a, b);
    if (described.policies.length === 0) return notExecuted(`${b.label} has no policy that describes connections.`);
    const [side, wanted] = sceneOf([a, described], ipv6);
    const connections = relate([wanted.allowed, wanted.grants, side.allowed], (passed, granted, allowed) =>
      offending(intersect(passed, granted), allowed),
    );
    const summary = `${a.label} ${connections.length > 0 ? broken : holds} ${b.label}.`;
    const isTrivial = connections.length === 0 && relate([wanted.allowed, wanted.grants], intersect).length === 0;
    const trivial = `${b.label} describes no connection among the pods of ${a.label}, so it holds trivially. Check its selectors.`;
    return {
      ...answer(connections.length > 0 ? 1 : 0, summary, { sections: [{ heading, side, connections, selves: true }] }),
      caution: isTrivial ? trivial : selfFulfilling(a, b),
    };
  };
}

export const permits: Comparison = asserting({
  offending: subtract,
  holds: "allows every connection described by",
  broken: "denies connections described by",
  heading: "Required, but denied",
});

export const forbids: Comparison = asserting({
  offending: intersect,
  holds: "denies every connection described by",
  broken: "allows connections described by",
  heading: "Forbidden, but allowed",
});
