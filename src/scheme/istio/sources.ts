import type { Field } from "../../manifests/field.ts";
import type { Check } from "../../policies/istio/authorization/checks.ts";
import {
  matchesText,
  namespacesMatching,
  principalsMatching,
  serviceAccountNamed,
} from "../../policies/istio/authorization/identities.ts";
import { podsWith, readAddresses } from "../../policies/istio/authorization/sources.ts";
import { podsIn } from "../../policies/istio/pods.ts";
import { ANYONE, anyOf, everyOf, type Match, NO_ONE, not, outside } from "../../policies/match.ts";
import { type Addresses, EVERY_ADDRESS } from "../../sets/addresses.ts";
import { satisfies } from "../../sets/implication.ts";
import * as intervals from "../../sets/intervals.ts";
import { selector } from "../../sets/selector.ts";
import type { Reader } from "./reader.ts";

/** In a scheme, identities match only pods and address blocks never do. `addresses` is the part of `match` outside. */
type Sources = { readonly match: Match; readonly addresses: Addresses };

export function common(all: readonly Sources[]): Sources {
  return {
    match: everyOf(all.map(({ match }) => match)),
    addresses: all.reduce((soFar, { addresses }) => intervals.intersect(soFar, addresses), EVERY_ADDRESS),
  };
}

function podsNamed(key: string, value: Field, home: string, reader: Reader): Match {
  const { namespaces, settings } = reader.draft.world;
  const [text, trustDomain] = [value.string(), settings.meshTrustDomain ?? "cluster.local"];
  if (key === "source.serviceAccount") return podsWith(serviceAccountNamed(text, home));
  if (key === "source.trustDomain") return matchesText(text, trustDomain) ? podsIn(undefined) : NO_ONE;
  if (key === "source.namespace") {
    const identities = namespacesMatching(text, [...namespaces.keys()]);
    const isKnown = [...namespaces.values()].some(({ labels }) => satisfies(labels, selector(identities.namespace)));
    if (!isKnown) reader.warn(value, "matches no namespace");
    return podsWith(identities);
  }
  const identities = principalsMatching(text, trustDomain);
  const pods = identities ? podsWith(identities) : NO_ONE;
  if (!reader.hasPods(pods)) reader.warn(value, "matches no pod");
  return pods;
}

export function passing({ key, negated, values }: Check, home: string, reader: Reader): Sources {
  if (key === "source.ip") {
    const listed = readAddresses(values);
    if (!negated) return { match: outside(listed), addresses: listed };
    return {
      match: everyOf([reader.outside, not(outside(listed))]),
      addresses: intervals.subtract(EVERY_ADDRESS, listed),
    };
  }
  const listed = anyOf(values.map((value) => podsNamed(key, value, home, reader)));
  return { match: negated ? everyOf([podsIn(undefined), not(listed)]) : listed, addresses: [] };
}

/** The checks are those of one `source` that are about who sends. */
export function readSource(checks: readonly Check[], home: string, reader: Reader): Sources {
  const byAddress = checks.filter(({ key }) => key === "source.ip");
  if (checks.length === 0) return { match: ANYONE, addresses: EVERY_ADDRESS };
  if (byAddress[0] && byAddress.length < checks.length) {
    reader.warn(byAddress[0].origin, "is beside an identity, so in a scheme the source matches nothing");
    return { match: NO_ONE, addresses: [] };
  }
  return common(checks.map((check) => passing(check, home, reader)));
}
