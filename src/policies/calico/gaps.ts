import type { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { IPV4 } from "../../sets/addresses.ts";
import { overlaps } from "../../sets/intervals.ts";
import { remember } from "../../support/collections.ts";
import type { Notice } from "../../support/notice.ts";
import { dig } from "../../support/unvalidated.ts";
import type { Outline } from "../dialect.ts";
import { SERVICE_ACCOUNT } from "../endpoint.ts";
import { type Match, matches, podSelectorsOf } from "../match.ts";
import { allPods } from "../topology/topology.ts";
import { notModelled } from "../unmodelled.ts";
import { PRIVATE, shareOfPrivateSpace } from "./addresses.ts";
import type { Context } from "./context.ts";
import { ownLabelsFrom } from "./endpoints.ts";
import { accountProfile, isGenerated, namespaceProfile } from "./labels.ts";
import { calicoKind } from "./read/fields.ts";
import type { PolicySpec } from "./read/policy.ts";
import { ENDS, type End, type RuleSpec } from "./read/rule.ts";
import { isPeerEnd, type TranslatedSide, wantedBy } from "./sides.ts";
import { sourcePortNames } from "./source-ports.ts";

/* Notices for what the model leaves out, so that an edit to it is never taken for no change. */

/** The object that a field is in, which tells equal rules of different policies apart. */
function ownerOf({ document, path }: Field): unknown {
  const metadata = dig(document.value, ...path.slice(0, path.indexOf("spec")), "metadata");
  return [dig(metadata, "namespace"), dig(metadata, "name")];
}

function gapAt(field: Field, problem: string, whole: Field = field): Notice {
  return notModelled(field, `${field.label} ${problem}. Review it by hand.`, [ownerOf(field), whole.value]);
}

function meaningOf({ kind, namespace, name, value }: Manifest): unknown {
  return [kind, namespace, name, value.spec, kind.endsWith("Set") && Object(value.metadata).labels];
}

function gapIn(manifest: Manifest, problem: string): Notice {
  const object = `${manifest.kind} ${manifest.name}`;
  return notModelled(manifest, `${object} ${problem}. Review it by hand.`, meaningOf(manifest));
}

/** Pods that the manifests lack have stand-ins and representatives. Hosts have none. */
function isOutOfSight(match: Match, { hosts }: Context): boolean {
  return podSelectorsOf(match).length === 0 && !hosts.some((host) => matches(match, host));
}

export function gapsInRule(rule: RuleSpec, sides: Readonly<Record<End, TranslatedSide>>, context: Context): Notice[] {
  const { podFamily, isGuess } = context.addressing;
  const gaps: Notice[] = [];
  const add = (field: Field, problem: string): number => gaps.push(gapAt(field, problem, rule.field));
  for (const end of ENDS) {
    const [{ field, service }, { selected }] = [rule[end], sides[end]];
    if (selected?.sets.length === 0 && isOutOfSight(selected.endpoints, context)) {
      add(field, "selects no pods, and no host endpoint or network set that is in the manifests");
    } else if ((selected || service) && isPeerEnd(rule, end) && !rule.families.includes(podFamily)) {
      add(field, `is for IPv${podFamily === IPV4 ? 6 : 4}, and traffic between pods is modelled in one family only`);
    }
  }
  for (const end of isGuess ? ENDS : []) {
    const [{ field, nets, notNets }, { selected }, wanted] = [rule[end], sides[end], wantedBy(rule, end)];
    const isInside = !isPeerEnd(rule, end) || selected?.excludes === false;
    if (isInside && (nets ?? notNets) && overlaps(wanted, PRIVATE) && shareOfPrivateSpace(wanted) !== "all") {
      add(field, "narrows pods by address, and without --pod-cidr or an IPPool no pod is taken to have one of these");
    }
  }
  for (const name of sourcePortNames(rule.source)) {
    if (allPods(context.topology).some(({ ports }) => ports.some((port) => port.name === name))) continue;
    add(rule.source.field, `names the port ${name}, which no workload in the manifests declares`);
  }
  const http = rule.field.get("http");
  for (const key of http.keys().filter((each) => each !== "methods" && each !== "paths")) {
    add(http.get(key), "is not modelled, and is read as matching every request");
  }
  return gaps;
}

export function gapsInPolicy(
  { manifest, spec, namespace, stage }: PolicySpec,
  subject: Match,
  context: Context,
): Notice[] {
  if (namespace === undefined && (stage || spec.get("applyOnForward").value === true)) {
    return [gapIn(manifest, "also applies to traffic that hosts forward, which is not modelled")];
  }
  return isOutOfSight(subject, context) ? [gapIn(manifest, "selects no pods, and no host in the manifests")] : [];
}

function unusedProfiles(context: Context): Manifest[] {
  const { profiles, endpoints } = context.inventory;
  if (profiles.size === 0) return [];
  const used = new Set([
    ...endpoints.flatMap((endpoint) => endpoint.profiles),
    ...allPods(context.topology).flatMap(({ namespace, labels }) => [
      namespaceProfile(namespace),
      accountProfile(namespace, labels.get(SERVICE_ACCOUNT)),
    ]),
  ]);
  return [...profiles].flatMap(([name, profile]) => {
    const hasEffect = ownLabelsFrom(profile).length > 0 || (profile.rules.length > 0 && !isGenerated(name));
    return hasEffect && !used.has(name) ? [profile.manifest] : [];
  });
}

/** Returns a test for whether some side lacks an object as it is here. */
function differsAmong(sides: readonly Outline[]): (manifest: Manifest) => boolean {
  const meaning = (manifest: Manifest): string => JSON.stringify(meaningOf(manifest));
  const byKind = new Map<string, Set<string>[]>();
  const onEachSide = (kind: string): Set<string>[] =>
    sides.map(({ reading }) => new Set(reading.peek(calicoKind(kind, "cluster")).map(meaning)));
  return (manifest) =>
    remember(byKind, manifest.kind, () => onEachSide(manifest.kind)).some((side) => !side.has(meaning(manifest)));
}

/**
 * `used` are the objects that some policy needs. Any other may serve policies that are kept elsewhere, which is worth
 * saying only when it is edited.
 */
export function gapsInCluster(context: Context, used: ReadonlySet<unknown>, sides: readonly Outline[]): Notice[] {
  const { endpoints, installation, sets, tiers } = context.inventory;
  const foreign = endpoints.filter(
    ({ namespace, pod, profiles }) => namespace !== undefined && !pod && !isGenerated(profiles[0] ?? ""),
  );
  const isEdited = differsAmong(sides);
  const mindsFailsafes =
    context.hosts.length > 0 ||
    installation.manifests.some((each) => each.kind === "FelixConfiguration" && isEdited(each));
  const failsafes = mindsFailsafes ? installation.failsafeOverrides : [];
  const idle = [...sets, ...tiers].filter(({ manifest }) => !used.has(manifest) && isEdited(manifest));
  return [
    ...unusedProfiles(context)
      .filter(isEdited)
      .map((manifest) => gapIn(manifest, "is a profile of no endpoint in the manifests")),
    ...idle.map(({ manifest }) => gapIn(manifest, "is used by no policy in the manifests")),
    ...foreign.map(({ manifest }) => gapIn(manifest, "is not a pod, but is read as one: its profiles deny nothing")),
    ...failsafes.map((field) => gapAt(field, "is not modelled: the default ports are assumed")),
  ];
}
