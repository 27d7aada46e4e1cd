import type { Peers, Roster } from "../../engine/roster.ts";
import type { Clause } from "../../engine/rulebook.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import type { Policy } from "../../policies/policy.ts";
import { abridged } from "../../sets/abridge.ts";
import { boxesOf } from "../../sets/boxes.ts";
import { PORT } from "../../sets/dimensions.ts";
import * as intervals from "../../sets/intervals.ts";
import { PORT_PROTOCOLS, type PortProtocol, portNamesIn, ports, replacePortNames } from "../../sets/ports.ts";
import { covers, intersect, NONE, type Traffic, within } from "../../sets/traffic.ts";
import { remember } from "../../support/collections.ts";
import type { Phrase } from "../results.ts";

/** A template for sentences. A plain string in it must be our own words or a number; users' text goes in `code`. */
export function phrase(words: TemplateStringsArray, ...parts: readonly (string | number | Phrase)[]): Phrase {
  const joined: Phrase[number][] = [];
  const pieces = words.flatMap((word, index): Phrase => {
    const part = parts[index] ?? "";
    return typeof part === "object" ? [word, ...part] : [`${word}${part}`];
  });
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (typeof piece === "string" && typeof last === "string") joined[joined.length - 1] = last + piece;
    else if (piece !== "") joined.push(piece);
  }
  return joined;
}

export function code(text: string): Phrase {
  return [{ code: text }];
}

/** What a subject does with a peer. */
export const REACH = { ingress: "be reached from", egress: "reach" } as const;

const MOST_NAMED = 3;

/** As in "a, b and c" or "a, b and 7 more". `total` counts the items that were not worth making too. */
export function listed(items: readonly Phrase[], total = items.length): Phrase {
  const shown = total > MOST_NAMED ? [...items.slice(0, MOST_NAMED - 1), [`${total - MOST_NAMED + 1} more`]] : items;
  return shown.flatMap((item, index) => (index === 0 ? item : [index === shown.length - 1 ? " and " : ", ", ...item]));
}

export function peerWords(roster: Roster, peers: Peers): Phrase {
  const first = intervals
    .runs(peers.slice(0, 2 * MOST_NAMED))
    .map(([start, end]) => [start, Math.min(end, start + MOST_NAMED)]);
  const names = roster.namesOf(first.flat());
  return listed(
    names.map((peer) => [{ peer }]),
    intervals.size(peers),
  );
}

export function objectWords({ kind, name }: Manifest, namespace: string | undefined): Phrase {
  return phrase`${kind} ${code(namespace === undefined ? name : `${namespace}/${name}`)}`;
}

export function policyWords({ manifest, namespace }: Policy): Phrase {
  return objectWords(manifest, namespace);
}

/** As in "an ingress rule of NetworkPolicy `shop/db`". */
export function ruleWords({ direction, policy }: Clause, article: "an" | "An" = "an"): Phrase {
  return phrase`${article} ${direction} rule of ${policyWords(policy)}`;
}

/** The ports on which some of the traffic arrives. */
function portNumbers(traffic: Traffic, protocol: PortProtocol): intervals.Intervals {
  const numbered = replacePortNames(intersect(traffic, ports(protocol)), () => NONE);
  return intervals.unionAll(
    boxesOf(abridged(numbered)).map((box) => {
      const tested = box.find(({ dimension }) => dimension === PORT);
      return tested?.kind === "number" ? tested.values : intervals.range(PORT.min, PORT.max);
    }),
  );
}

function describePorts(traffic: Traffic): Phrase {
  const sets = PORT_PROTOCOLS.map((protocol) => ({ protocol, numbers: portNumbers(traffic, protocol) }));
  const missing = sets.reduce((sum, { numbers }) => sum + PORT.max - intervals.size(numbers), 0);
  if (missing < PORT.max / 2) return [missing === 0 ? "every port" : "almost every port"];
  const numbered = sets.flatMap(({ protocol, numbers }): Phrase[] => {
    const runs = intervals.runs(numbers).map(([start, end]) => (end - start > 1 ? `${start}-${end - 1}` : `${start}`));
    if (intervals.size(numbers) === PORT.max) return [[`every ${protocol} port`]];
    return runs.length === 0 ? [] : [[`${protocol} ${runs.slice(0, 8).join(", ")}${runs.length > 8 ? ", …" : ""}`]];
  });
  const all = [...numbered, ...portNamesIn(traffic).map((name) => phrase`port ${code(name)}`)];
  return all.length > 0 ? listed(all) : ["protocols that have no ports"];
}

/** Whether the traffic is less than all that its ports carry, as when only some paths are allowed. */
function isPartial(traffic: Traffic): boolean {
  return PORT_PROTOCOLS.some(
    (protocol) => !covers(traffic, intersect(ports(protocol), within(PORT, portNumbers(traffic, protocol)))),
  );
}

const described = new Map<Traffic, Phrase>();

/** Only the ports, since the rows of a report give the rest. */
export function portWords(traffic: Traffic): Phrase {
  return remember(
    described,
    traffic,
    () => phrase`${describePorts(traffic)}${isPartial(traffic) ? " (some requests only)" : ""}`,
  );
}
