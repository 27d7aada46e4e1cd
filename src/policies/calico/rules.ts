import { inspectionSwitch } from "../../sets/dimensions.ts";
import { ALL, intersectAll, NONE, type Traffic, union, when } from "../../sets/traffic.ts";
import { ANYONE } from "../match.ts";
import type { Rule } from "../policy.ts";
import type { Context } from "./context.ts";
import { gapsInRule } from "./gaps.ts";
import type { RuleSpec } from "./read/rule.ts";
import { translateSide } from "./sides.ts";

/** Without application-layer policy, a rule allows its traffic whatever `http` says. */
function requestsOf({ requests }: RuleSpec, { inventory }: Context): Traffic {
  if (!requests || inventory.installation.enforcesHttp) return requests ?? ALL;
  return union(requests, when(inspectionSwitch("application-layer policy is off")));
}

/** One rule for each pair of its ends' parts. `home` is the namespace of a NetworkPolicy. */
export function translateRule(spec: RuleSpec, home: string | undefined, context: Context): Rule[] {
  const { direction, action, field: origin } = spec;
  if (action === "log") return [];
  const source = translateSide(spec, "source", home, context);
  const destination = translateSide(spec, "destination", home, context);
  context.notices.push(...gapsInRule(spec, { source, destination }, context));
  const [own, other] = direction === "ingress" ? [destination, source] : [source, destination];
  const dependsOn = [...new Set([...own.dependsOn, ...other.dependsOn])];
  const rules = own.parts.flatMap((subject) =>
    other.parts.map(
      (peer): Rule => ({
        direction,
        action,
        ...(subject.match.id !== ANYONE.id && { subject: subject.match }),
        peers: peer.match,
        traffic: intersectAll([spec.protocols, requestsOf(spec, context), subject.traffic, peer.traffic]),
        origin,
        dependsOn,
      }),
    ),
  );
  return rules.filter(({ traffic }) => traffic !== NONE);
}
