import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  isUrl,
  parseRemoteAddress
} from "./chunk-PAJGDTO3.js";
import {
  LiveCluster,
  SCHEME_SOURCES,
  currentContext,
  topologyObjects
} from "./chunk-WIP4MMEU.js";
import {
  Opener,
  folderStore
} from "./chunk-YKQKC3EA.js";
import {
  array,
  boolean,
  description,
  integer,
  looseObject,
  minValue,
  nullish,
  number,
  picklist,
  pipe,
  record,
  regex,
  safeParse,
  strictObject,
  string,
  transform,
  union,
  unknown
} from "./chunk-VIZMGZEU.js";
import {
  Tree
} from "./chunk-ZFBLTRGM.js";
import {
  markdownTable
} from "./chunk-3HWOJKXN.js";
import {
  describeTraffic,
  trafficWords
} from "./chunk-CHH2RUZI.js";
import {
  ABSENT,
  ALL_OBJECTS,
  ANYONE,
  CLUSTER_SUFFIX,
  ENDS,
  FAILSAFE_TIER,
  GROUPS,
  INSIDE,
  NAMESPACED,
  NO_ONE,
  Network,
  ROUTE_LISTS,
  Reading,
  SPEC_KEYS,
  Selections,
  TCP,
  TIERS,
  TOP_KEYS,
  addressingOf,
  allOf,
  allOf2,
  anyOf,
  arrivingAt,
  blocksOf,
  buildWorld,
  buildWorlds,
  byNamespace,
  certain,
  contextOf,
  coversDomain,
  customTiers,
  delta,
  domain,
  everyOf,
  gatewayIds,
  hasGlobal,
  hostDefaults,
  impliedNamespace,
  inNamespaceNamed,
  inventoryOf,
  isAboutSource,
  isChange,
  isDryRun,
  isPeerEnd,
  isTargeted,
  joinedWithSelves,
  labelled,
  leavesOf,
  levelOf,
  matches,
  matchesText,
  merged,
  namespacesMatching,
  negated,
  not,
  noticesOfBothSides,
  originOf,
  outside,
  pairCount,
  parseSelector,
  placerFor,
  podsIn,
  podsMatching,
  podsWith,
  principalsMatching,
  readAddresses,
  readAuthorizationRule,
  readLabels,
  readNetworkPolicies,
  readPolicies,
  readPortNumber,
  readProfiles,
  readSelector,
  readText,
  requestsPassing,
  restricted,
  scopeOf,
  serviceAccountNamed,
  targetTraffic,
  textMatching,
  trafficOf,
  translatePolicy,
  transposed,
  unapproved,
  viewsOf,
  whole,
  wildcardMatching,
  workloadName
} from "./chunk-6FBIIXR2.js";
import {
  ManifestReader
} from "./chunk-B4PPHFDU.js";
import {
  DEFAULT_SETTINGS
} from "./chunk-VEE4T7ZZ.js";
import {
  DIRECTIONS,
  describePolicy,
  opposite
} from "./chunk-XCNM6BNB.js";
import {
  CONTROLLERS
} from "./chunk-NYJONWXV.js";
import {
  EVERY_ADDRESS,
  formatAddresses,
  parseAddresses
} from "./chunk-RYJRX4AN.js";
import {
  NAMESPACE_NAME,
  bareEndpoint,
  domainEndpoint,
  inNamespace,
  satisfies
} from "./chunk-QPVSDLXF.js";
import {
  trafficJson
} from "./chunk-3VF54PUW.js";
import {
  counted,
  joined,
  list,
  paragraph,
  section,
  table
} from "./chunk-QAJFVQIA.js";
import {
  ALL,
  EVERYTHING,
  HOST,
  HTTP,
  METHOD,
  NONE,
  PATH,
  covers,
  covers2,
  fromAscending,
  has,
  intersect,
  intersect2,
  intersectAll,
  matching,
  members,
  namedPort,
  negate,
  overlaps,
  overlaps2,
  partition,
  portNamesKey,
  ports,
  range,
  rank,
  runs,
  selector,
  size,
  subtract,
  subtract2,
  term,
  union as union2,
  union2 as union3,
  unionAll,
  unionAll2,
  valueAt,
  when,
  withLabels,
  zipSteps
} from "./chunk-LFUZRV4W.js";
import {
  codeSpan,
  csvField,
  dotLabel,
  html,
  prose,
  tableCell,
  visible
} from "./chunk-EDZPLSQV.js";
import {
  isChart
} from "./chunk-LPOKZTID.js";
import {
  Field,
  didYouMean,
  isRecord,
  offsetOf,
  placeOf
} from "./chunk-SAZTILDQ.js";
import {
  require_dist
} from "./chunk-PEFCRR2N.js";
import {
  InputError,
  UserError,
  describeNotice
} from "./chunk-RXYQL3BF.js";
import {
  ancestorsOf,
  follow,
  isWithin,
  parentOf,
  slashed
} from "./chunk-XN5MXCKK.js";
import {
  append,
  at,
  groupBy,
  remember,
  sortBy,
  uniqueBy
} from "./chunk-UIFFESXX.js";
import {
  __toESM
} from "./chunk-PBTHCYGG.js";

// src/scheme/definition.ts
var QUERY_DESCRIPTIONS = {
  emptiness: "Counts the policies that select no pod and the rules that match no peer.",
  redundancy: "Counts the policies and rules that could each be removed with no effect.",
  vacuity: "1 for each operand that allows the same as having no policies.",
  sanity: "Counts what vacuity, emptiness and redundancy find.",
  disjointness: "Counts the pairs of policies that select a common pod.",
  allCaptured: "Counts the workloads that no policy selects, for each direction.",
  connectivityMap: "Prints the allowed connections. The result is 0.",
  equivalence: "1 for each pair of operands that allow different connections.",
  strongEquivalence: "1 for each pair of operands whose policies are not equivalent one by one.",
  semanticDiff: "Counts the kinds of change, out of ten, from each operand to each later one.",
  containment: "1 for each later operand that allows nothing beyond the first.",
  twoWayContainment: "For each pair: 2 if the first is contained in the second, plus 1 for the reverse; 0 if identical.",
  interferes: "1 for each later operand that explicitly allows a connection that the first does not.",
  pairwiseInterferes: "Like interferes, for every ordered pair of operands.",
  permits: "1 for each later operand that describes a connection which the first denies.",
  forbids: "1 for each later operand that describes a connection which the first allows."
};
var QUERY_TYPES = Object.keys(QUERY_DESCRIPTIONS);
var OUTPUT_FORMATS = ["txt", "txt_no_fw_rules", "yaml", "json", "csv", "md", "dot", "jpg", "html"];
function optional(schema, description2) {
  return nullish(pipe(schema, description(description2)));
}
var text = pipe(union([string(), number()], "a string"), transform(String));
var flag = boolean("true or false");
var A_COUNT = "a whole number from 0 up";
var count = pipe(
  union(
    [pipe(number(), integer(A_COUNT), minValue(0, A_COUNT)), pipe(string(), regex(/^\d+$/, A_COUNT))],
    A_COUNT
  ),
  transform(Number)
);
var list2 = (item) => array(item, "a list");
var sources = union([string(), list2(string("a string"))], "a string or a list of strings");
var oneOf = (options) => picklist(options, `one of ${options.join(", ")}`);
var topologyLists = {
  namespaceList: optional(sources, "Where the namespaces come from, in place of resourceList."),
  podList: optional(sources, "Where the pods and Services come from, in place of resourceList."),
  resourceList: optional(
    sources,
    "Files, folders (dir/** to recurse), Helm charts, GitHub URLs, or k8s, calico or istio."
  )
};
var configDefinition = strictObject(
  {
    name: text,
    ...topologyLists,
    networkPolicyList: optional(sources, "Where the policies come from, in place of resourceList."),
    expectedWarnings: optional(count, "How many warnings its policies should give."),
    expectedError: optional(picklist([0, 1], "0 or 1"), "1 if it should fail to load.")
  },
  "a map"
);
var tuning = optional(unknown(), "Accepted for compatibility. It has no effect.");
var subsetDefinition = strictObject(
  {
    namespace_subset: optional(text, "Namespaces, separated by commas."),
    deployment_subset: optional(text, "Parts of workloads' names, or of NAMESPACE/NAME, separated by commas."),
    label_subset: optional(
      list2(record(string(), union([string(), number(), boolean()]), "a map")),
      "Sets of labels, of which a pod must have one in full."
    )
  },
  "a map"
);
var outputDefinition = looseObject(
  {
    outputFormat: optional(oneOf(OUTPUT_FORMATS), "The format of this query's output. The default is txt."),
    outputPath: optional(string("a path"), "A file for this query's output."),
    outputEndpoints: optional(oneOf(["deployments", "pods"]), "Whether to name workloads, the default, or pods."),
    fullExplanation: optional(flag, "Lists all the evidence, and not one example."),
    excludeIPv6Range: optional(flag, "False takes in IPv6 addresses even when no policy names any."),
    simplifyGraph: optional(flag, "Draws peers that have the same connections as one node."),
    subset: optional(subsetDefinition, "Keeps the connections of a map that have an end among these pods."),
    explain: optional(text, "X lists the policies that select a peer, and X,Y those that decide a connection."),
    prURL: optional(string("a URL"), "Not used. The action posts results in its own comment."),
    fwRulesFilterSystemNs: optional(
      flag,
      "Hides grouped rules between a *-system namespace and another such, or addresses."
    ),
    fwRulesOverrideAllowedLabels: tuning,
    fwRulesGroupByLabelSinglePod: tuning,
    fwRulesMaxIter: tuning,
    fwRulesRunInTestMode: tuning,
    fwRulesDebug: tuning
  },
  "a map"
);
var operands = (type) => optional(list2(text), QUERY_DESCRIPTIONS[type]);
var queryDefinition = strictObject(
  {
    name: text,
    ...Object.fromEntries(QUERY_TYPES.map((type) => [type, operands(type)])),
    expected: optional(count, "The result that it should have."),
    expectedNotExecuted: optional(count, "How many of its runs should not be executed. The default is 0."),
    expectedOutput: optional(string("a path"), "A file that its output should equal."),
    outputConfiguration: optional(outputDefinition, "How its output is written.")
  },
  "a map"
);
var schemeDefinition = strictObject(
  {
    ...topologyLists,
    networkConfigList: optional(list2(configDefinition), "Named sets of pods and policies."),
    queries: optional(list2(queryDefinition), "Questions about the configs, with the answers that they should have.")
  },
  "a map"
);

// src/scheme/report/document.ts
var MOST_NAMES = 5;
function at2({ file, line }) {
  return file === void 0 ? [] : [" \xB7 ", { place: { file, line } }];
}
function evidenceLine(evidence) {
  return [{ prose: evidence.text }, ...at2(evidence)];
}
function noticeLine(notice) {
  return evidenceLine({ ...notice, text: notice.message });
}
function names(all, most) {
  const shown = joined(all.slice(0, most).map((code) => [{ code }]));
  return all.length > most ? [...shown, ` and ${all.length - most} more`] : shown;
}
function connectionBlocks({ heading, rows, complete: complete2 }, mostNames) {
  const cells = rows.map(({ from, to, traffic, rules }) => [
    names(from, mostNames),
    names(to, mostNames),
    trafficWords(traffic),
    joined(rules.map(evidenceLine), "; ")
  ]);
  return [
    paragraph({ prose: heading }, complete2 ? ":" : ", for example:"),
    ...table(["From", "To", "Traffic", "Because"], cells)
  ];
}
function runBlocks({ executed, summary, evidence, connections }, mostNames) {
  return [
    paragraph(executed ? "" : "Not executed: ", { prose: summary }),
    ...list(evidence.map(evidenceLine)),
    ...connections.flatMap((section3) => connectionBlocks(section3, mostNames))
  ];
}
function listing(text3, language = "") {
  return [{ kind: "listing", language, lines: text3.trimEnd().split("\n") }];
}
function mismatchBlocks(mismatch) {
  const diff = mismatch.diff === void 0 ? [] : listing(mismatch.diff, "diff");
  return [paragraph({ strong: [{ prose: mismatch.message }] }, ...at2(mismatch)), ...diff];
}
function queryName({ name, cluster }) {
  return cluster === void 0 ? [{ code: name }] : [{ code: name }, " in ", { code: cluster }];
}
function answerBlocks({ type, runs: runs2, output }, mostNames) {
  const printed = output === void 0 ? [] : listing(output);
  if (type === "connectivityMap" && printed.length > 0) return printed;
  return [...runs2.flatMap((run) => runBlocks(run, mostNames)), ...printed];
}
function configBlocks({ mismatches, errors, warnings }) {
  if (mismatches.length === 0) return [];
  return [...mismatches.flatMap(mismatchBlocks), ...list([...errors.map(noticeLine), ...warnings.map(evidenceLine)])];
}
function title({ mismatches, queries }) {
  const asked = counted(queries.length, "query", "queries");
  if (mismatches.length === 0) return { kind: "title", status: "passed", line: [`Scheme: ${asked}, no mismatches`] };
  const count2 = counted(mismatches.length, "mismatch", "mismatches");
  return { kind: "title", status: "failed", line: [`Scheme: ${count2} in ${asked}`] };
}
function schemeDocument(result, medium) {
  const { configs, queries, notices } = result;
  const mostNames = medium === "markdown" ? MOST_NAMES : Infinity;
  const failed = queries.filter(({ mismatches }) => mismatches.length > 0);
  const shown = queries.filter(
    (query) => !failed.includes(query) && (query.expected === void 0 || query.output !== void 0)
  );
  const rows = queries.map((query) => [
    [query.mismatches.length > 0 ? { tone: "high", words: "failed" } : query.expected === void 0 ? "ran" : "passed"],
    queryName(query),
    [query.type ?? ""],
    [String(query.result)],
    query.expected === void 0 ? [] : [String(query.expected)],
    query.notExecuted > 0 ? [String(query.notExecuted)] : []
  ]);
  const uncounted = configs.filter(({ used }) => !used).flatMap(configBlocks);
  return [
    title(result),
    ...configs.filter(({ used }) => used).flatMap(configBlocks),
    ...failed.flatMap((query) => [...query.mismatches.flatMap(mismatchBlocks), ...answerBlocks(query, mostNames)]),
    ...section(
      "Answers",
      shown.flatMap((query) => [paragraph({ strong: queryName(query) }), ...answerBlocks(query, mostNames)])
    ),
    ...section("Configs that no query uses, which do not count", uncounted),
    ...section("All queries", table(["", "Query", "Type", "Result", "Expected", "Not executed"], rows)),
    ...medium === "markdown" ? section(counted(notices.length, "notice"), list(notices.map(noticeLine))) : []
  ];
}

// src/scheme/report/json.ts
function noticeJson({ level, code, message, file, line }) {
  return { level, code, message, file, line };
}
function configJson({ name, file, line, used, warnings, errors, mismatches }) {
  const evidence = [...errors.map(({ message, file: file2, line: line2 }) => ({ text: message, file: file2, line: line2 })), ...warnings];
  const error = errors.length > 0 ? 1 : 0;
  return {
    name,
    warnings: warnings.length,
    error,
    used,
    passed: mismatches.length === 0,
    file,
    line,
    mismatches,
    evidence
  };
}
function runJson({ connections, ...run }) {
  return {
    ...run,
    connections: connections.map(({ rows, ...section3 }) => ({
      ...section3,
      rows: rows.map((row) => ({ ...row, traffic: trafficJson(row.traffic) }))
    }))
  };
}
function queryJson({ name, type, cluster, result, notExecuted: notExecuted2, expected, runs: runs2, ...rest }) {
  return {
    name,
    type,
    cluster,
    result,
    notExecuted: notExecuted2,
    expected,
    passed: rest.mismatches.length === 0,
    ...rest,
    runs: runs2.map(runJson)
  };
}
function schemeJson({ file, mismatches, configs, queries, notices }) {
  return {
    version: 1,
    scheme: file,
    mismatches: mismatches.length,
    configs: configs.map(configJson),
    queries: queries.map(queryJson),
    notices: notices.map(noticeJson)
  };
}

// src/scheme/calico/addresses.ts
function byAddress(expression, selections) {
  const of = (part) => byAddress(part, selections);
  switch (expression.kind) {
    case "not":
      return subtract(of(ALL_OBJECTS), of(expression.of));
    case "and":
      return expression.of.map(of).reduce(intersect);
    case "or":
      return expression.of.map(of).reduce(union2);
    default:
      return unionAll(selections.of(expression, void 0).sets.map(({ nets }) => nets));
  }
}
function schemeAddressing(selections) {
  const usual = addressingOf([]);
  return {
    ...usual,
    isGuess: false,
    owners: (addresses) => addresses.length > 0 ? whole(everyOf([outside(addresses), not(INSIDE)])) : [],
    ofSets(sets, side) {
      const addresses = usual.ofSets(sets, side);
      const { namespaces } = side;
      return namespaces && hasGlobal(namespaces) ? intersect(addresses, byAddress(namespaces, selections)) : addresses;
    }
  };
}

// src/scheme/calico/conflict.ts
function disagree(a, b) {
  return DIRECTIONS.some((direction) => {
    const does = ({ rules }, action) => rules.some((rule) => rule.direction === direction && !rule.empty && rule.model[0]?.action === action);
    return does(a, "allow") && does(b, "deny") || does(a, "deny") && does(b, "allow");
  });
}
function conflictAmong(policies, draft) {
  for (const tied of groupBy(policies, ({ model }) => `${model[0]?.order} ${model[0]?.tier.name}`).values()) {
    for (const [index, policy] of tied.entries()) {
      const rival = tied.slice(0, index).find((other) => disagree(other, policy) && overlaps(draft.pods(other.subject), draft.pods(policy.subject)));
      if (rival) return [rival, policy];
    }
  }
  return void 0;
}

// src/scheme/calico/emptiness.ts
function mixesNetsAndSelectors({ nets, notNets, selector: selector2, namespaces }) {
  return (nets ?? notNets) !== void 0 && (selector2 ?? namespaces) !== void 0;
}
function isEmpty(policy, rule, end, population) {
  const side = rule[end];
  const { nets, notNets, selector: selector2, notSelector, accounts } = side;
  const isPeer = isPeerEnd(rule, end);
  if (nets ?? notNets)
    return !isPeer || mixesNetsAndSelectors(side) || (nets && subtract(nets, notNets ?? []))?.length === 0;
  const scope = scopeOf(side, policy.namespace);
  if (isPeer && !scope && !selector2 && !accounts) return false;
  const parts = [scope, selector2, accounts, notSelector && negated(notSelector), isPeer ? void 0 : policy.subject];
  return population.count(allOf(parts)) === 0;
}
function emptyEnds(policy, rule, population) {
  return ENDS.filter((end) => isEmpty(policy, rule, end, population));
}

// src/scheme/calico/population.ts
var Population = class {
  constructor(draft, context) {
    this.draft = draft;
    this.context = context;
    this.size = this.count(ALL_OBJECTS);
  }
  draft;
  context;
  size;
  count(expression) {
    const { endpoints, sets } = this.context.selections.of(expression, void 0);
    return size(this.draft.pods(endpoints)) + sets.length;
  }
};

// src/scheme/calico/validation.ts
import { isDeepStrictEqual } from "node:util";

// src/scheme/kubernetes/validation.ts
var METADATA_KEYS = [
  ...["name", "namespace", "annotations", "clusterName", "creationTimestamp", "deletionGracePeriodSeconds"],
  ...["deletionTimestamp", "finalizers", "generateName", "generation", "labels", "managedFields", "ownerReferences"],
  ...["resourceVersion", "selfLink", "uid"]
];
var DNS_LABEL = /^[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?$/;
var POLICY_VERSIONS = ["networking.k8s.io/v1", "extensions/v1beta1"];
function strictly(field, known) {
  for (const key of field.keys().filter((candidate) => !known.includes(candidate))) {
    const remedy = didYouMean(key, known, "Remove it, or check its indentation");
    field.get(key).fail("is not a known field", remedy, "unknown-field");
  }
  return field;
}
function validateEnvelope(root) {
  const metadata = strictly(strictly(root, TOP_KEYS).get("metadata"), METADATA_KEYS);
  for (const field of [metadata.get("name"), metadata.get("namespace")]) {
    if (field.present && typeof field.value !== "string") field.fail(`is ${field.quoted()}`, "Write it as a string");
  }
}
function isTolerated({ code, message }) {
  return code === "old-api-version" || code === "ignored-rules" || code === "refused-by-server" && /\.ipBlock\./.test(message);
}
function validateFamilies(spec) {
  const peersOf2 = (direction, side) => spec.get(direction).items().flatMap((rule) => rule.get(side).items());
  for (const block of [...peersOf2("ingress", "from"), ...peersOf2("egress", "to")].map((peer) => peer.get("ipBlock"))) {
    const isIpv6 = (field) => field.string().includes(":");
    const other = block.get("except").items().find((item) => isIpv6(item) !== isIpv6(block.get("cidr")));
    other?.fail("is not in the same IP family as the cidr", "Give each family an ipBlock of its own");
  }
}
function validateNetworkPolicy(root, manifest) {
  validateEnvelope(root);
  root.get("apiVersion").oneOf(POLICY_VERSIONS);
  const namespace = root.get("metadata").get("namespace");
  if (namespace.value && !DNS_LABEL.test(namespace.string())) {
    namespace.fail("is not a DNS label", "Use up to 63 lower-case letters, digits and dashes");
  }
  const reading = new Reading([manifest], DEFAULT_SETTINGS);
  readNetworkPolicies(reading);
  const refusal = reading.notices.find((notice) => !isTolerated(notice));
  if (refusal)
    throw new InputError([{ ...refusal, level: "error", message: refusal.message.replace(", and is ignored", "") }]);
  validateFamilies(root.get("spec"));
}
var TCP_ALIASES = ["HTTP", "HTTPS", "TLS"];
function isService({ kind, group }) {
  return kind === "Service" && group === "";
}
function validateService(root) {
  validateEnvelope(root);
  for (const port of root.get("spec").get("ports").items()) {
    strictly(port, ["port", "name", "protocol", "targetPort", "nodePort", "appProtocol", "containerPort"]);
    port.get("protocol").oneOf(["TCP", "UDP", "SCTP", ...TCP_ALIASES], "TCP");
  }
}

// src/scheme/calico/validation.ts
function failsConfig({ level, code, message }) {
  const isBadValue = /\.(action|protocol|notProtocol|types\[\d+\]|ports\[\d+\]|notPorts\[\d+\]) /.test(message);
  return level === "error" || code === "unknown-field" || code === "refused-by-server" && isBadValue;
}
function withoutPolicyKeys(root, manifest) {
  const spec = root.get("spec");
  const ignored = ["types", ...spec.get("order").value ? [] : ["order"]];
  const kept = spec.keys().filter((key) => !ignored.includes(key));
  const value = { ...manifest.value, spec: Object.fromEntries(kept.map((key) => [key, spec.get(key).value])) };
  return { ...manifest, value };
}
function repaired(value, key = "") {
  if (/selector$/i.test(key)) {
    if (typeof value === "string") return value.replace(/(?<=== *'[\w./-]+')'+/g, "");
    return isRecord(value) && Object.keys(value).length === 0 ? void 0 : value;
  }
  if (Array.isArray(value)) return value.map((item) => repaired(item));
  return isRecord(value) ? Object.fromEntries(Object.entries(value).map(([k, v]) => [k, repaired(v, k)])) : value;
}
function withSelectorsRepaired(manifest) {
  const spec = repaired(manifest.value.spec);
  return isDeepStrictEqual(spec, manifest.value.spec) ? manifest : { ...manifest, value: { ...manifest.value, spec } };
}
function validateCalicoPolicy(root, manifest) {
  validateEnvelope(root);
  if (!root.get("spec").present) root.get("spec").missing();
  const namespace = root.get("metadata").get("namespace");
  if (manifest.kind === "GlobalNetworkPolicy" && namespace.present) {
    namespace.fail("is set on a global policy", "Remove it, or use a NetworkPolicy");
  }
  const reading = new Reading(
    [manifest.kind === "Profile" ? withoutPolicyKeys(root, manifest) : withSelectorsRepaired(manifest)],
    DEFAULT_SETTINGS
  );
  readPolicies(reading);
  readProfiles(reading);
  const fault = reading.notices.find(failsConfig);
  if (fault) throw new InputError([{ ...fault, level: "error" }]);
}

// src/scheme/calico/warnings.ts
function warnIf(isDue, origin, problem) {
  return isDue ? [{ origin, message: `${origin.label} ${problem}.` }] : [];
}
function selectorWarnings(owner, key, home, population) {
  const field = owner.get(key);
  const text3 = field.string("");
  if (text3 === "") return [];
  const expression = parseSelector(text3);
  const hasGlobal2 = hasGlobal(expression);
  const isOfNamespaces = key === "namespaceSelector";
  const count2 = population.count(
    allOf(
      isOfNamespaces ? [byNamespace(expression), hasGlobal2 ? void 0 : NAMESPACED] : [expression, home === void 0 ? void 0 : inNamespaceNamed(home)]
    )
  );
  const everything = isOfNamespaces ? population.count(NAMESPACED) : population.size;
  if (count2 === 0) return warnIf(true, field, "selects nothing");
  return warnIf(count2 === everything && text3 !== "all()" && !hasGlobal2, field, "selects everything; write all()");
}
function sideWarnings(side, namespace, population) {
  const { field, selector: selector2, namespaces } = side;
  const home = namespaces ? void 0 : namespace;
  const scope = allOf([namespaces ?? (home === void 0 ? void 0 : inNamespaceNamed(home))]);
  const narrowsNothing = selector2 && field.get("selector").value !== "all()" && [allOf([scope, selector2]), ...namespaces ? [selector2] : []].every(
    (selected) => population.count(selected) === population.count(scope)
  );
  return [
    ...["selector", "notSelector", "namespaceSelector"].flatMap(
      (key) => selectorWarnings(field, key, home, population)
    ),
    ...warnIf(narrowsNothing, field.get("selector"), "selects all that is in its scope"),
    ...warnIf(mixesNetsAndSelectors(side), field, "has both nets and a selector, and so matches nothing")
  ];
}
function protocolWarnings({ field, icmpFamily }) {
  const [icmp, notIcmp] = [field.get("icmp"), field.get("notICMP")];
  const isIcmp = icmpFamily ?? [1, 58].includes(Number(field.get("protocol").value));
  const sparesOneCode = icmp.get("type").value === notIcmp.get("type").value && !icmp.get("code").present && notIcmp.get("code").present;
  return [
    ...warnIf(field.get("protocol").present && field.get("notProtocol").present, field, "has protocol and notProtocol"),
    ...warnIf(isIcmp && icmp.present && notIcmp.present && !sparesOneCode, field, "has icmp and notICMP")
  ];
}
function warningsOf(policy, population) {
  const { spec, namespace, subject, rules } = policy;
  const selectsSomething = population.count(subject) > 0;
  const hostFields = ["doNotTrack", "preDNAT", "applyOnForward"].map((key) => spec.get(key));
  return [
    ...warnIf(spec.get("types").items().length === 0, spec.get("types"), "is missing"),
    ...hostFields.flatMap((field) => warnIf(field.present, field, "concerns forwarded traffic, which is not modelled")),
    ...["selector", "namespaceSelector"].flatMap((key) => selectorWarnings(spec, key, namespace, population)),
    ...rules.flatMap((rule) => [
      ...ENDS.flatMap((end) => sideWarnings(rule[end], namespace, population)),
      ...protocolWarnings(rule),
      ...emptyEnds(policy, rule, population).flatMap(
        (end) => warnIf(selectsSomething, rule[end].field, "matches no one")
      )
    ])
  ];
}

// src/scheme/calico/conventions.ts
var KINDS = ["CalicoNetworkPolicy", "CalicoGlobalNetworkPolicy"];
var ENDPOINT_KINDS = ["WorkloadEndpoint", "HostEndpoint", "NetworkSet", "GlobalNetworkSet"];
var VALIDATED_KINDS = ["NetworkPolicy", "GlobalNetworkPolicy", "Profile"];
function isCalico({ group }) {
  return GROUPS.includes(group);
}
function written(spec, policy, population) {
  const { manifest, namespace, directions } = spec;
  return {
    manifest,
    kind: `Calico${manifest.kind}`,
    namespace,
    name: manifest.name,
    layer: "network",
    subject: policy.subject,
    directions,
    rules: spec.rules.map((rule) => ({
      origin: rule.field,
      direction: rule.direction,
      model: policy.rules.filter(({ origin }) => origin === rule.field),
      empty: emptyEnds(spec, rule, population).length > 0,
      grants: rule.action === "allow" || rule.action === "pass"
    })),
    model: [policy]
  };
}
function bystanderOf({ manifest, namespace, labels }, { topology }) {
  const name = `${manifest.name}[${manifest.kind}]`;
  if (namespace === void 0) return bareEndpoint(name, "host", { labels });
  const { labels: namespaceLabels } = topology.namespaces.get(namespace) ?? impliedNamespace(namespace);
  return { ...bareEndpoint(`${namespace}/${name}`, "pod", { labels }), namespace, namespaceLabels };
}
function asOrdinary(pod) {
  return pod.role === "host-network" ? { ...pod, role: "pod" } : pod;
}
var calicoConventions = {
  kinds: KINDS,
  classify(manifest) {
    if (!isCalico(manifest)) return void 0;
    if (ENDPOINT_KINDS.includes(manifest.kind)) return "endpoint";
    return VALIDATED_KINDS.includes(manifest.kind) || manifest.kind === "Tier" ? "policy" : void 0;
  },
  validate(root, manifest) {
    if (VALIDATED_KINDS.includes(manifest.kind)) validateCalicoPolicy(root, manifest);
  },
  prepare: (manifests) => manifests.map((manifest) => isCalico(manifest) ? withSelectorsRepaired(manifest) : manifest),
  /** Scheme files count host-network pods among the endpoints that Calico selects. */
  adjust(world) {
    if (!world.policies.some(({ manifest }) => isCalico(manifest))) return world;
    return { ...world, workloads: world.workloads.map(({ name, pods }) => ({ name, pods: pods.map(asOrdinary) })) };
  },
  read(draft) {
    const { world, manifests } = draft;
    if (!manifests.some(isCalico)) return { policies: [], warnings: [] };
    const inventory = inventoryOf(new Reading(manifests, world.settings));
    const context = contextOf(world, inventory, schemeAddressing(new Selections(world, inventory)), []);
    const population = new Population(draft, context);
    const place = placerFor(customTiers(inventory.tiers, []), []);
    const positions = new Map(manifests.map((manifest, index) => [manifest, String(index).padStart(9, "0")]));
    const positionOf = ({ manifest }) => positions.get(manifest) ?? "";
    const results = sortBy(inventory.policies, positionOf).map((spec) => {
      const model = { ...translatePolicy(spec, place(spec), context), tieBreak: positionOf(spec) };
      const policy = written(spec, model, population);
      const warnings = warningsOf(spec, population).map((each) => ({
        ...each,
        message: `${describePolicy(policy)}: ${each.message}`
      }));
      return { policy, warnings };
    });
    return {
      policies: results.map(({ policy }) => policy),
      warnings: results.flatMap(({ warnings }) => warnings),
      background: { network: hostDefaults(context).filter(({ tier }) => tier !== FAILSAFE_TIER) },
      bystanders: inventory.sets.map((set) => bystanderOf(set, context))
    };
  },
  conflict: (policies, draft) => conflictAmong(
    policies.filter(({ kind }) => KINDS.includes(kind)),
    draft
  )
};

// src/scheme/istio/methods.ts
var METHODS = ["GET", "HEAD", "POST", "PUT", "DELETE", "CONNECT", "OPTIONS", "TRACE", "PATCH"];
function methodsAmong(chosen) {
  const exactly = (names2) => unionAll2(names2.map((exact) => matching(METHOD, { exact })));
  return chosen.includes("TRACE") ? subtract2(ALL, exactly(METHODS.filter((name) => !chosen.includes(name)))) : exactly(chosen);
}

// src/scheme/istio/validation.ts
var SECURITY_VERSIONS = ["v1", "v1beta1"].map((version) => `security.istio.io/${version}`);
var NETWORKING_VERSIONS = ["v1", "v1beta1", "v1alpha3"].map((version) => `networking.istio.io/${version}`);
var DNS_LABEL2 = /^\w([-\w]{0,61}[a-z0-9])?$/i;
function isIstioObject({ kind, apiVersion }) {
  return apiVersion.includes("istio") && Object.hasOwn(SPEC_KEYS, kind);
}
function someItems(field) {
  const items = field.items();
  return items.length > 0 ? items : field.fail("is missing or empty", "List at least one item");
}
function required(field) {
  return field.present ? field : field.missing();
}
function checkDnsName(field, name) {
  const labels = name.replace(/^\*\./, "").replace(/\.$/, "").split(".");
  const isValid = name.includes(".") && name.length <= 254 && labels.every((label) => DNS_LABEL2.test(label));
  if (!isValid) field.fail(`is ${field.quoted()}`, "Write a full DNS name, with *. only at its start");
}
function validateServiceEntry(spec) {
  for (const host of someItems(spec.get("hosts"))) checkDnsName(host, host.string());
  spec.get("location").oneOf(["MESH_EXTERNAL", "MESH_INTERNAL"], "MESH_EXTERNAL");
  spec.get("resolution").oneOf(["NONE", "STATIC", "DNS", "DNS_ROUND_ROBIN", "DYNAMIC_DNS"], "NONE");
  for (const list3 of ["addresses", "ports", "exportTo"]) spec.get(list3).items();
}
function validateIstioObject(root, { kind }) {
  const isAuthorization = kind === "AuthorizationPolicy";
  validateEnvelope(root);
  root.get("apiVersion").oneOf(isAuthorization ? SECURITY_VERSIONS : NETWORKING_VERSIONS);
  root.get("metadata").get("name").string();
  const spec = strictly(
    isAuthorization ? root.get("spec") : required(root.get("spec")),
    SPEC_KEYS[kind]
  );
  if (kind === "ServiceEntry") validateServiceEntry(spec);
}

// src/scheme/istio/rule-syntax.ts
function refuseNulls(field) {
  for (const key of field.keys()) required(field.get(key));
}
function checkWildcards({ key, values }) {
  for (const value of values) {
    if (typeof value.value !== "string" && key !== "destination.port")
      value.fail(`is ${value.quoted()}`, "Write a string");
    const stars = String(value.value).replace(/\{\*\*?\}/g, "").split("*").length - 1;
    if (stars > 1) value.fail("has more than one *", "Keep one, at the start or the end");
  }
}
function readRuleStrictly(written2) {
  const notices = [];
  refuseNulls(required(written2));
  for (const [list3, key] of Object.entries({ from: "source", to: "operation" })) {
    for (const item of written2.get(list3).present ? someItems(written2.get(list3)) : []) {
      const fields = required(item.get(key));
      refuseNulls(fields);
      const isEmpty2 = fields.keys().every((name) => fields.get(name).items().length === 0);
      if (isEmpty2) fields.fail("has no values", "Give one of its fields a value, or remove it");
    }
  }
  for (const condition of written2.get("when").items()) {
    refuseNulls(condition);
    const isEmpty2 = ["values", "notValues"].every((list3) => condition.get(list3).items().length === 0);
    if (isEmpty2) condition.fail("has no values", "Add values or notValues");
  }
  readAuthorizationRule(Field.of(written2, notices));
  const unknown2 = notices.find(({ code }) => code === "unknown-field");
  if (unknown2)
    throw new InputError([{ ...unknown2, level: "error", message: unknown2.message.replace(", and is ignored", "") }]);
  const rule = readAuthorizationRule(written2);
  for (const check of [...rule.sources, ...rule.operations, rule.conditions].flat()) checkWildcards(check);
  return rule;
}

// src/scheme/istio/sources.ts
function common(all) {
  return {
    match: everyOf(all.map(({ match }) => match)),
    addresses: all.reduce((soFar, { addresses }) => intersect(soFar, addresses), EVERY_ADDRESS)
  };
}
function podsNamed(key, value, home, reader) {
  const { namespaces, settings } = reader.draft.world;
  const [text3, trustDomain] = [value.string(), settings.meshTrustDomain ?? "cluster.local"];
  if (key === "source.serviceAccount") return podsWith(serviceAccountNamed(text3, home));
  if (key === "source.trustDomain") return matchesText(text3, trustDomain) ? podsIn(void 0) : NO_ONE;
  if (key === "source.namespace") {
    const identities2 = namespacesMatching(text3, [...namespaces.keys()]);
    const isKnown = [...namespaces.values()].some(({ labels }) => satisfies(labels, selector(identities2.namespace)));
    if (!isKnown) reader.warn(value, "matches no namespace");
    return podsWith(identities2);
  }
  const identities = principalsMatching(text3, trustDomain);
  const pods = identities ? podsWith(identities) : NO_ONE;
  if (!reader.hasPods(pods)) reader.warn(value, "matches no pod");
  return pods;
}
function passing({ key, negated: negated2, values }, home, reader) {
  if (key === "source.ip") {
    const listed2 = readAddresses(values);
    if (!negated2) return { match: outside(listed2), addresses: listed2 };
    return {
      match: everyOf([reader.outside, not(outside(listed2))]),
      addresses: subtract(EVERY_ADDRESS, listed2)
    };
  }
  const listed = anyOf(values.map((value) => podsNamed(key, value, home, reader)));
  return { match: negated2 ? everyOf([podsIn(void 0), not(listed)]) : listed, addresses: [] };
}
function readSource(checks, home, reader) {
  const byAddress2 = checks.filter(({ key }) => key === "source.ip");
  if (checks.length === 0) return { match: ANYONE, addresses: EVERY_ADDRESS };
  if (byAddress2[0] && byAddress2.length < checks.length) {
    reader.warn(byAddress2[0].origin, "is beside an identity, so in a scheme the source matches nothing");
    return { match: NO_ONE, addresses: [] };
  }
  return common(checks.map((check) => passing(check, home, reader)));
}

// src/scheme/istio/authorization.ts
var AUTHORIZATION_KIND = "IstioAuthorizationPolicy";
function methodsPassing({ negated: negated2, values }, reader) {
  const chosen = values.flatMap((value) => {
    const named2 = METHODS.filter((method) => matchesText(value.string(), method));
    if (named2.length === 0) {
      reader.warn(value, "is not a method that scheme files know");
      reader.warn(value, "matches no request");
    }
    return named2;
  });
  return certain(negated2 ? subtract2(ALL, methodsAmong(chosen)) : methodsAmong(chosen));
}
function textsPassing(dimension, checks, reader) {
  const own = checks.filter(({ key }) => key === dimension.name);
  if (own.length === 0) return certain(ALL);
  const requests = allOf2([certain(subtract2(ALL, matching(dimension, { exact: "" }))), ...own.map(requestsPassing)]);
  const negative = own.find(({ negated: negated2 }) => negated2);
  if (negative && trafficOf(requests) === NONE) reader.warn(negative.origin, `leaves no ${dimension.name}`);
  return requests;
}
function requestsOf(checks, reader) {
  return allOf2([
    ...[PATH, HOST].map((dimension) => textsPassing(dimension, checks, reader)),
    ...checks.filter(({ key }) => key === "methods").map((check) => methodsPassing(check, reader)),
    ...checks.filter((check) => check.key.includes(".") && !isAboutSource(check)).map(requestsPassing)
  ]);
}
function readRule(rule, home, { action, within }, reader) {
  const { origin, conditions } = rule;
  const conditioned = conditions.filter(isAboutSource).map((check) => passing(check, home, reader));
  const operations = rule.operations.flatMap((operation) => requestsOf(operation, reader));
  const wanted = allOf2([operations, requestsOf(conditions, reader)]);
  const sources2 = rule.sources.map((source) => ({
    ...common([readSource(source.filter(isAboutSource), home, reader), ...conditioned]),
    traffic: intersect2(within, trafficOf(allOf2([wanted, requestsOf(source, reader)])))
  }));
  const empty = sources2.every(({ match, addresses }) => addresses.length === 0 && !reader.hasPods(match));
  if (empty) reader.warn(origin, "matches no source");
  const model = Array.from(
    groupBy(sources2, ({ traffic }) => traffic),
    ([traffic, group]) => ({
      direction: "ingress",
      action,
      peers: anyOf(group.map(({ match }) => match)),
      traffic,
      origin
    })
  );
  return { origin, direction: "ingress", model, empty, grants: action === "allow" };
}
function readAuthorization({ manifest, namespace, spec }, reader) {
  const kind = spec.get("action").oneOf(["ALLOW", "DENY", "AUDIT", "CUSTOM"], "ALLOW");
  if (kind === "AUDIT" || isDryRun(manifest)) return [];
  if (isTargeted(spec))
    spec.fail("attaches the policy to a gateway or a waypoint, which is not modelled", "Use a selector");
  const selector2 = strictly(spec.get("selector"), ["matchLabels"]);
  const subject = reader.selected(selector2, readLabels(selector2, "matchLabels"), namespace);
  const effect = {
    action: kind === "ALLOW" ? "allow" : "deny",
    within: kind === "CUSTOM" ? unapproved(spec.get("provider")) : TCP
  };
  const written2 = kind === "DENY" ? someItems(spec.get("rules")) : spec.get("rules").items();
  const rules = written2.map((rule) => readRule(readRuleStrictly(rule), namespace, effect, reader));
  const { name } = manifest;
  const shared = { manifest, namespace, subject };
  const isolates = kind === "ALLOW" ? ["ingress"] : [];
  const model = {
    ...shared,
    tier: TIERS[kind],
    order: 0,
    tieBreak: name,
    isolates,
    rules: rules.flatMap((r) => r.model)
  };
  return [{ ...shared, kind: AUTHORIZATION_KIND, name, layer: "mesh", directions: ["ingress"], rules, model: [model] }];
}

// src/scheme/kubernetes/ingress-paths.ts
function hostsOf(field) {
  const host = field.string("").toLowerCase();
  if (!/^\*?[-\w./]*$/.test(host)) field.fail(`is ${field.quoted()}`, "Write a host name, with * only at its start");
  if (host === "" || host === "*") return ALL;
  return matching(HOST, host.startsWith("*") ? { prefix: "", suffix: host.slice(1) } : { exact: host });
}
function readPath(field) {
  strictly(field, ["backend", "pathType", "path"]);
  const type = field.get("pathType").oneOf(["Exact", "Prefix", "ImplementationSpecific"]);
  const path = field.get("path");
  const text3 = path.string(type === "ImplementationSpecific" ? "" : void 0) || "/";
  if (!text3.startsWith("/")) path.fail(`is ${path.quoted()}`, "Start it with a slash");
  const backend = field.get("backend");
  if (!backend.present) backend.missing();
  return { backend, text: type === "Exact" ? text3 : text3.replace(/\/+$/, ""), exact: type === "Exact" };
}
function pathsOf({ text: text3, exact }) {
  if (text3 === "") return ALL;
  const itself = matching(PATH, { exact: text3 });
  return exact ? itself : union3(itself, matching(PATH, { prefix: `${text3}/`, suffix: "" }));
}
function ruleClaims(rule, hosts) {
  const http = strictly(rule.get("http"), ["paths"]);
  const paths = http.get("paths").items().map(readPath);
  if (http.present && paths.length === 0) http.get("paths").fail("is missing or empty", "List at least one path");
  const outranks = (a, b) => !b.exact && (a.exact || a.text.length > b.text.length);
  return paths.map((path) => {
    const taken = unionAll2(paths.filter((other) => outranks(other, path)).map(pathsOf));
    return { backend: path.backend, requests: intersect2(hosts, subtract2(pathsOf(path), taken)) };
  });
}
function claimsOf(spec) {
  return spec.get("rules").items().flatMap((rule) => {
    if (!rule.present) rule.fail("is empty", "Remove it, or give it a host and paths");
    return ruleClaims(rule, hostsOf(strictly(rule, ["host", "http"]).get("host")));
  });
}
function overHttp(requests) {
  return requests === ALL ? ALL : intersect2(when(HTTP), requests);
}

// src/scheme/istio/gateways.ts
function readHosts(items, reader) {
  const plain = items.filter((item) => {
    const host = item.string();
    if (host.includes("/")) reader.warn(item, "names a namespace, and is ignored in a scheme");
    else if (host.lastIndexOf("*") > 0) item.fail(`is ${item.quoted()}`, "Put * only at the start");
    return !host.includes("/");
  });
  return unionAll2(plain.map((item) => wildcardMatching(HOST, item.string())));
}
function readServer(server, reader) {
  strictly(server, ["port", "bind", "hosts", "tls", "name", "defaultEndpoint"]);
  const port = strictly(required(server.get("port")), ["number", "protocol", "name", "targetPort"]);
  port.get("number").integer(0, 65535);
  for (const key of ["protocol", "name"]) port.get(key).string();
  reader.ignore(port, ["targetPort"]);
  return readHosts(someItems(server.get("hosts")), reader);
}
function readGateway({ manifest, namespace, spec }, reader) {
  const selector2 = spec.get("selector");
  const labels = selector2.stringMap();
  const pods = podsIn(void 0, withLabels(labels));
  const servers = required(spec.get("servers")).items();
  const isStandard = /^(in|e)gressgateway$/.test(labels.get("istio") ?? "");
  if (!isStandard || !reader.hasPods(pods)) {
    reader.warn(selector2, isStandard ? "matches no pod" : "has neither istio: ingressgateway nor istio: egressgateway");
    return [];
  }
  const hosts = unionAll2(servers.map((server) => readServer(server, reader)));
  return [
    { manifest, id: `${namespace}/${manifest.name}`, isEgress: labels.get("istio") === "egressgateway", pods, hosts }
  ];
}
function simulatedPod(namespace, account, labels, name) {
  return {
    apiVersion: "v1",
    kind: "Pod",
    metadata: { name, namespace, labels },
    spec: { serviceAccountName: account }
  };
}
var standard = (way) => {
  const app = `istio-${way}gateway`;
  return simulatedPod("istio-system", app, { app, istio: `${way}gateway` }, `${app}-livesim`);
};
var CUSTOM = "custom-ingressgateway-livesim";
var EGRESS_SERVICE = {
  apiVersion: "v1",
  kind: "Service",
  metadata: { name: "istio-egressgateway", namespace: "istio-system" },
  spec: { selector: standard("egress").metadata.labels, ports: [{ port: 443 }] }
};
var SIMULATIONS = [
  { pod: standard("ingress"), others: [] },
  { pod: standard("egress"), others: [EGRESS_SERVICE] },
  { pod: simulatedPod("custom-gateways", CUSTOM, { istio: "custom-ingressgateway" }, CUSTOM), others: [] }
];
function simulatedGateways(reader) {
  const wanted = reader.objects("Gateway").flatMap(({ spec }) => [...spec.get("selector").stringMap()]);
  const unmet = wanted.filter((label) => !reader.hasPods(podsIn(void 0, withLabels([label]))));
  return SIMULATIONS.filter(({ pod }) => unmet.some(([key, value]) => pod.metadata.labels[key] === value)).flatMap(
    ({ pod, others }) => [pod, ...others]
  );
}

// src/scheme/istio/virtual-services.ts
var words = (text3) => text3.split(" ");
var IGNORED_IN_ROUTE = words("redirect delegate mirror corsPolicy headers");
var ROUTE_KEYS = words(
  "name match route directResponse rewrite timeout retries fault mirrors mirrorPercent mirrorPercentage"
);
var IGNORED_IN_MATCH = words(
  "scheme authority headers withoutHeaders queryParams port sourceLabels sourceNamespace destinationSubnets"
);
var MATCH_KEYS = words("name uri method gateways sniHosts ignoreUriCase statPrefix");
function stringTest(field, reader) {
  const keys = field.keys();
  const isValid = keys.length === 1 && ["exact", "prefix", "regex"].includes(keys[0] ?? "");
  if (field.present && !isValid) reader.warn(field, "needs just one of exact, prefix and regex");
  return isValid ? [field] : [];
}
function pathsOf2(uri) {
  if (!uri.get("prefix").present) return trafficOf(readText(uri, PATH));
  const exact = uri.get("prefix").string().replace(/\/+$/, "");
  return union3(exact ? matching(PATH, { exact }) : NONE, textMatching(PATH, { prefix: `${exact}/`, suffix: "" }));
}
function methodsOf(tests) {
  const wanted = unionAll2(tests.map((test) => trafficOf(readText(test, METHOD))));
  return methodsAmong(METHODS.filter((exact) => overlaps2(wanted, matching(METHOD, { exact }))));
}
function readDestination(item, home, reader) {
  reader.ignore(strictly(item, ["destination", "weight", "headers"]), ["headers"]);
  const origin = strictly(required(item.get("destination")), ["host", "subset", "port"]);
  reader.ignore(origin, ["subset"]);
  const [host, number2] = [origin.get("host").string(), strictly(origin.get("port"), ["number"]).get("number")];
  const port = number2.present ? readPortNumber(number2) : void 0;
  const [name, namespace = home, ...rest] = host.split(".");
  const dropped = (field, problem) => {
    reader.warn(field, problem);
    return [];
  };
  if (host.includes(".") && rest.length !== 3) {
    if (!reader.hosts.includes(host.toLowerCase())) return dropped(origin, "is a host of no ServiceEntry");
    return [
      { kind: "external", peers: reader.host(host.toLowerCase()), ports: port ? ports("TCP", port) : TCP, origin }
    ];
  }
  const service = reader.draft.world.services.find((own) => own.name === name && own.namespace === namespace);
  if (!service) return dropped(origin, "names a Service that is not declared");
  if (port === void 0) reader.warn(origin, "names no port");
  const chosen = service.ports.filter((own) => (port ?? own.port) === own.port);
  if (port !== void 0 && chosen.length === 0) number2.fail("is not a port of the Service", "Name one of its ports");
  const kind = `${namespace}/${name}` === "istio-system/istio-egressgateway" ? "egress gateway" : "service";
  const [only2] = port === void 0 && chosen.length > 1 ? [] : chosen;
  return [{ kind, peers: reader.behind(service), ports: only2 ? targetTraffic(only2) : NONE, origin }];
}
function readRoute(origin, list3, home, hosts, reader) {
  reader.ignore(strictly(origin, [...ROUTE_KEYS, ...IGNORED_IN_ROUTE]), IGNORED_IN_ROUTE);
  const matches2 = origin.get("match").items();
  for (const match of matches2) reader.ignore(strictly(match, [...MATCH_KEYS, ...IGNORED_IN_MATCH]), IGNORED_IN_MATCH);
  const uris = matches2.flatMap((match) => stringTest(match.get("uri"), reader));
  const methods = matches2.flatMap((match) => stringTest(match.get("method"), reader));
  const names2 = matches2.flatMap((match) => match.get("sniHosts").items());
  const named2 = names2.length > 0 ? readHosts(names2, reader) : hosts;
  if (!covers2(hosts, named2)) {
    reader.warn(origin, "has sniHosts beyond the hosts of its VirtualService, and is dropped");
    return [];
  }
  const items = origin.get("route").items();
  return [
    {
      origin,
      list: list3,
      gateways: matches2.flatMap((match) => gatewayIds(match.get("gateways"), home)),
      hosts: named2,
      requests: intersectAll([
        uris.length > 0 ? unionAll2(uris.map(pathsOf2)) : ALL,
        methods.length > 0 ? methodsOf(methods) : ALL
      ]),
      destinations: items.flatMap((item) => readDestination(item, home, reader))
    }
  ];
}
function readVirtualService({ manifest, namespace, spec }, reader) {
  reader.ignore(spec, ["exportTo"]);
  const hosts = readHosts(spec.get("hosts").items(), reader);
  const routes = ROUTE_LISTS.flatMap(
    (list3) => spec.get(list3).items().flatMap((route) => readRoute(route, list3, namespace, hosts, reader))
  );
  return { manifest, namespace, hosts, gateways: gatewayIds(spec.get("gateways"), namespace), routes };
}

// src/scheme/istio/gateway-layer.ts
var GATEWAY_TIER = { layer: "gateway", name: "routes", order: 1, scope: TCP };
var DENY_TIER = { ...GATEWAY_TIER, name: "bypass", order: 0 };
function nowhere({ origin }) {
  return { kind: "service", peers: NO_ONE, ports: NONE, origin };
}
function bound(service, usable, reader) {
  const title2 = `VirtualService ${service.namespace}/${service.manifest.name}`;
  const bind = (ids) => [...new Set(ids)].flatMap((id) => {
    const gateway = usable.get(id);
    if (gateway && overlaps2(gateway.hosts, service.hosts)) return [gateway];
    if (id !== "mesh") reader.warn(service.manifest, `${title2} cannot bind to Gateway ${id}`);
    return [];
  });
  const byDefault = bind(service.gateways);
  const isInMesh = ({ gateways }) => {
    const ids = gateways.length > 0 ? gateways : service.gateways;
    return ids.length === 0 || ids.includes("mesh");
  };
  const internal = service.routes.filter(
    (route) => isInMesh(route) && route.destinations.some(({ kind }) => kind === "service")
  );
  for (const { origin } of uniqueBy(internal, ({ list: list3 }) => list3)) {
    reader.warn(origin, "routes within the mesh, which is ignored in a scheme");
  }
  const routed = service.routes.flatMap((route) => {
    const gateways = route.gateways.length > 0 ? bind(route.gateways) : byDefault;
    const outward = isInMesh(route) ? route.destinations.filter(({ kind }) => kind === "egress gateway") : [];
    if (gateways.length === 0 && outward.length === 0) {
      reader.warn(route.origin, "has no gateway, and does not lead to the egress gateway");
      return [];
    }
    const flow = (gateway, destination) => {
      const requests = intersectAll([route.hosts, route.requests, gateway?.hosts ?? route.hosts]);
      return { service, gateway, destination, traffic: intersect2(destination.ports, overHttp(requests)) };
    };
    const targets = route.destinations.length > 0 ? route.destinations : [nowhere(route)];
    const fromGateways = gateways.flatMap((gateway) => targets.map((destination) => flow(gateway, destination)));
    return [{ gateways, flows: [...fromGateways, ...outward.map((destination) => flow(void 0, destination))] }];
  });
  if (routed.length === 0) reader.warn(service.manifest, `${title2} has no route that a scheme can follow`);
  return {
    gateways: /* @__PURE__ */ new Set([...byDefault, ...routed.flatMap(({ gateways }) => gateways)]),
    routes: routed.map(({ flows }) => flows)
  };
}
function policyOf({ service, destination }, subject, effect) {
  const { manifest, namespace } = service;
  const [rule, grants] = [{ ...effect, origin: destination.origin }, effect.action === "allow"];
  const directions = [rule.direction];
  const shared = { manifest, namespace, subject };
  const model = {
    ...shared,
    tier: grants ? GATEWAY_TIER : DENY_TIER,
    order: 0,
    tieBreak: "",
    isolates: grants ? directions : [],
    rules: [rule]
  };
  const rules = [{ origin: rule.origin, direction: rule.direction, model: [rule], empty: false, grants }];
  return { ...shared, kind: manifest.kind, name: manifest.name, layer: "gateway", directions, rules, model: [model] };
}
function policiesOf(flow) {
  const { gateway, destination, traffic } = flow;
  const { peers } = destination;
  if (!gateway) {
    const clients = everyOf([podsIn(void 0), not(peers)]);
    return [policyOf(flow, peers, { direction: "ingress", action: "allow", peers: clients, traffic })];
  }
  const routed = policyOf(flow, gateway.pods, { direction: "egress", action: "allow", peers, traffic });
  if (!gateway.isEgress) return [routed];
  const others = everyOf([podsIn(void 0), not(gateway.pods)]);
  return [routed, policyOf(flow, others, { direction: "egress", action: "deny", peers, traffic: TCP })];
}
function readGatewayLayer(reader) {
  const counted2 = reader.warnings.length;
  const gateways = reader.objects("Gateway").flatMap((object) => readGateway(object, reader));
  const services = reader.objects("VirtualService").map((object) => readVirtualService(object, reader));
  const [first] = services;
  if (gateways.length === 0 || !first) {
    reader.warnings.length = counted2;
    return [];
  }
  const usable = new Map(gateways.map((gateway) => [gateway.id, gateway]));
  const bindings = services.map((service) => bound(service, usable, reader));
  const routes = bindings.flatMap((binding) => binding.routes);
  if (routes.length === 0) reader.warn(first.manifest, "The Gateways and VirtualServices route nothing");
  const flows = routes.flat();
  const idle = gateways.find((gateway) => !bindings.some((binding) => binding.gateways.has(gateway)));
  if (idle) reader.warn(idle.manifest, `Gateway ${idle.id} has no route`);
  const toEgress = flows.filter(({ gateway }) => !gateway);
  const fromEgress = flows.filter(({ gateway, destination }) => gateway?.isEgress && destination.kind === "external");
  const [half] = toEgress.length > 0 && fromEgress.length > 0 ? [] : [...toEgress, ...fromEgress];
  if (half)
    reader.warn(half.destination.origin, "is only half of the way out through an egress gateway, and is dropped");
  const kept = [
    ...flows.filter(({ gateway }) => gateway?.isEgress === false),
    ...half ? [] : [...toEgress, ...fromEgress]
  ];
  return kept.flatMap(policiesOf);
}

// src/scheme/configs/pods.ts
var POD_NAME = "@pod";
var ORDINAL_LABELS = /statefulset\.kubernetes\.io\/pod-name|apps\.kubernetes\.io\/pod-index/;
var MOST_REPLICAS = 2;
var CONTROLLER_KINDS = new Set(CONTROLLERS.map(({ kind }) => kind));
function makesPods({ kind }) {
  return kind === "Pod" || CONTROLLER_KINDS.has(kind);
}
function named(pod, name) {
  return { ...pod, name, labels: new Map(pod.labels).set(POD_NAME, name) };
}
function ownerNamed({ namespace = "" }, name, kind) {
  return { workload: workloadName(namespace, name, kind), name };
}
function declaredPod(pod) {
  const { name } = pod.manifest;
  const [reference] = Field.of(pod.manifest, []).get("metadata").get("ownerReferences").items();
  const [owner, kind] = [reference?.get("name").string(name) ?? name, reference?.get("kind").string("Pod") ?? "Pod"];
  const stable = kind === "ReplicaSet" ? owner.replace(/-[\da-f]+$/i, "") : owner;
  return { pod: named(pod, `${pod.namespace}/${name}`), owner: ownerNamed(pod, stable, kind) };
}
function replicaCount(manifest, { atLeastOne }) {
  const { value } = Field.of(manifest, []).get("spec").get(manifest.kind === "Job" ? "parallelism" : "replicas");
  return typeof value === "number" ? Math.max(atLeastOne ? 1 : 0, Math.min(value, MOST_REPLICAS)) : 1;
}
function replicas(templates, counting) {
  const first = at(templates, 0);
  const { manifest } = first;
  const length = counting.everyOrdinal && templates.length > 1 ? templates.length : replicaCount(manifest, counting);
  return Array.from({ length }, (_, index) => ({
    pod: named(templates[index] ?? first, `${first.namespace}/${manifest.name}-${index + 1}`),
    owner: ownerNamed(first, manifest.name, manifest.kind)
  }));
}
function podsOf({ name, pods }, counting) {
  return [...groupBy(pods, ({ manifest }) => manifest)].flatMap(([manifest, made]) => {
    if (manifest.kind === "Pod") return made.map(declaredPod);
    if (makesPods(manifest)) return replicas(made, counting);
    return made.map((pod) => ({ pod: named(pod, pod.name), owner: { workload: name, name: manifest.name } }));
  });
}
function likenessOf({ pod, owner }) {
  if (pod.manifest.kind !== "Pod") return pod;
  const labels = Field.of(pod.manifest, []).get("metadata").get("labels").stringMap();
  return JSON.stringify([owner.workload, sortBy(labels, ([key]) => key)]);
}
function withDistinctNames(pods) {
  return [...groupBy(pods, ({ pod }) => pod.name).values()].flatMap(
    (namesakes) => uniqueBy(namesakes, ({ owner }) => owner.workload).map(({ pod, owner }, index) => ({
      pod: index === 0 ? pod : named(pod, `${pod.name}[${pod.manifest.kind}]`),
      owner
    }))
  );
}
function schemePods(workloads, counting) {
  const all = workloads.flatMap((workload) => podsOf(workload, counting));
  const kept = withDistinctNames(
    [...groupBy(all, likenessOf).values()].flatMap((alike) => alike.slice(0, MOST_REPLICAS))
  );
  return {
    workloads: kept.map(({ pod }) => ({ name: pod.name, pods: [pod] })),
    owners: new Map(kept.map(({ pod, owner }) => [pod.name, owner]))
  };
}

// src/scheme/services.ts
function targetsOf({ namespace, selector: selector2, ports: ports2 }, draft) {
  if (!selector2) return [];
  const byName = ports2.filter(({ targetPort }) => typeof targetPort === "string");
  const selected = members(draft.pods(podsMatching(inNamespace(namespace), selector2)));
  return fromAscending(
    selected.filter((pod) => {
      const declared = draft.network.endpoint(pod)?.ports ?? [];
      return byName.every(
        (port) => declared.some((own) => own.name === port.targetPort && own.protocol === port.protocol)
      );
    })
  );
}
function matchOfPods(names2) {
  return names2.length === 0 ? NO_ONE : podsMatching(EVERYTHING, selector([term(POD_NAME, "in", names2)]));
}

// src/scheme/istio/reader.ts
var SCHEME_GROUP = "istio";
function objectsOf(manifests, kind, home) {
  return manifests.filter((manifest) => manifest.group === SCHEME_GROUP && manifest.kind === kind).map((manifest) => ({ manifest, namespace: manifest.namespace ?? home, spec: Field.of(manifest, []).get("spec") }));
}
function externalHosts(manifests) {
  const hosts = objectsOf(manifests, "ServiceEntry", "").flatMap(({ spec }) => spec.get("hosts").strings());
  return [...new Set(hosts.map((host) => host.toLowerCase()))];
}
var Reader = class {
  constructor(draft) {
    this.draft = draft;
    this.hosts = externalHosts(draft.manifests);
    this.rootNamespace = draft.world.settings.meshRootNamespace ?? "istio-config";
    const inCluster = labelled(EVERYTHING, EVERYTHING, ["pod", "host-network", "host"]);
    this.outside = not(anyOf([inCluster, ...this.hosts.map(domain)]));
  }
  draft;
  warnings = [];
  hosts;
  rootNamespace;
  /** Every address outside the cluster. It names no range, since that would bring IPv6 into view. */
  outside;
  objects(kind) {
    return objectsOf(this.draft.manifests, kind, this.draft.world.settings.namespace);
  }
  warn(origin, problem) {
    this.warnings.push({ origin, message: `${origin instanceof Field ? `${origin.label} ` : ""}${problem}.` });
  }
  /** Counts a warning for each of these keys that is there. */
  ignore(field, keys) {
    for (const key of field.keys()) if (keys.includes(key)) this.warn(field.get(key), "is ignored in a scheme");
  }
  hasPods(match) {
    return this.draft.pods(match).length > 0;
  }
  /** The pods that a policy in a namespace selects. */
  selected(field, pods, namespace) {
    if (pods.terms.length > 0 && !this.hasPods(podsIn(void 0, pods))) this.warn(field, "matches no pod");
    return podsIn(namespace === this.rootNamespace ? void 0 : namespace, pods);
  }
  behind(service) {
    return matchOfPods(this.draft.network.roster.namesOf(targetsOf(service, this.draft)));
  }
  /** The peer for one host, without those that it would cover as a pattern. */
  host(name) {
    const below = this.hosts.filter((other) => other !== name && name.startsWith("*") && other.endsWith(name.slice(1)));
    return everyOf([domain(name), ...below.map((other) => not(domain(other)))]);
  }
};

// src/scheme/istio/sidecars.ts
var SIDECAR_KIND = "IstioSidecar";
function readHost(field) {
  const [, namespace, name] = /^([*.~]|[^/*.~]+)\/([^/]+)$/.exec(field.string()) ?? [];
  if (!namespace || !name) return field.fail(`is ${field.quoted()}`, 'Write NAMESPACE/HOST, as in "./*"');
  if (name !== "*") checkDnsName(field, name);
  return { namespace, name: name.toLowerCase() };
}
function imported(namespace, name, reader) {
  if (namespace === "~") return NO_ONE;
  const label = name.endsWith(CLUSTER_SUFFIX) || name === "*" ? name.split(".")[0] : void 0;
  const services = reader.draft.world.services.filter(
    (service) => ["*", service.namespace].includes(namespace) && ["*", service.name].includes(label ?? "")
  );
  const hosts = reader.hosts.filter((host) => coversDomain(label === "*" ? label : name, host));
  return anyOf([...services.map((service) => reader.behind(service)), ...hosts.map((host) => reader.host(host))]);
}
function readListener(origin, { namespace: home, level }, beyond, reader) {
  reader.ignore(strictly(origin, ["port", "bind", "captureMode", "hosts"]), ["port", "bind", "captureMode"]);
  const allow = { direction: "egress", action: "allow", traffic: TCP, origin };
  const model = someItems(origin.get("hosts")).map(readHost).flatMap(({ namespace, name }) => {
    if (namespace !== "." || level < 2)
      return [{ ...allow, peers: imported(namespace === "." ? home : namespace, name, reader) }];
    const homes = [...reader.draft.world.namespaces.keys()];
    return homes.map((own) => ({ ...allow, subject: podsIn(own), peers: imported(own, name, reader) }));
  });
  const empty = model.every(({ peers }) => peers.id === NO_ONE.id);
  return { origin, direction: "egress", model: [...model, { ...allow, peers: beyond }], empty, grants: true };
}
function readSidecar(sidecar, subject, reader) {
  const { manifest, namespace, spec, level } = sidecar;
  spec.get("ingress").items();
  reader.ignore(spec, ["ingress"]);
  const mode = strictly(spec.get("outboundTrafficPolicy"), ["mode", "egressProxy"]).get("mode");
  const isOpen = mode.oneOf(["ALLOW_ANY", "REGISTRY_ONLY"], reader.draft.world.settings.meshOutbound ?? "ALLOW_ANY") === "ALLOW_ANY";
  const directions = spec.get("egress").present ? ["egress"] : [];
  const listeners = spec.get("egress").items();
  const rules = listeners.map((listener) => readListener(listener, sidecar, isOpen ? reader.outside : NO_ONE, reader));
  const shared = { manifest, namespace, subject };
  const model = {
    ...shared,
    tier: TIERS.outbound,
    order: level,
    tieBreak: manifest.name,
    isolates: directions,
    rules: rules.flatMap((rule) => rule.model)
  };
  return { ...shared, kind: SIDECAR_KIND, name: manifest.name, layer: "mesh", directions, rules, model: [model] };
}
function placed(object, reader) {
  const field = strictly(object.spec.get("workloadSelector"), ["labels"]);
  const pods = readLabels(field, "labels");
  const isRoot = object.namespace === reader.rootNamespace;
  if (isRoot && pods.terms.length > 0) field.fail("is in the root namespace", "Remove it, or move the Sidecar");
  const level = levelOf({ namespace: isRoot ? void 0 : object.namespace, pods });
  return { ...object, level, selected: reader.selected(field, pods, object.namespace) };
}
function readSidecars(reader) {
  const sidecars = reader.objects("Sidecar").map((object) => placed(object, reader));
  return sidecars.map((sidecar, index) => {
    const { level, namespace, selected, spec } = sidecar;
    const rival = sidecars.slice(0, index).filter((other) => other.level === level && other.namespace === namespace).find((other) => level > 0 || reader.hasPods(everyOf([selected, other.selected])));
    if (rival) spec.fail(`selects pods that Sidecar ${rival.manifest.name} selects too`, "Merge the two");
    const narrower = sidecars.filter((other) => other.level < level && (level === 2 || other.namespace === namespace));
    return readSidecar(sidecar, everyOf([selected, not(anyOf(narrower.map((other) => other.selected)))]), reader);
  });
}

// src/scheme/istio/conventions.ts
function onlyTcpToHosts(reader, tier) {
  const peers = anyOf(reader.hosts.map(domain));
  return reader.objects("ServiceEntry").slice(0, 1).map(({ manifest }) => ({
    manifest,
    namespace: void 0,
    tier: { ...tier, name: "hosts", order: -1 },
    order: 0,
    tieBreak: "",
    subject: podsIn(void 0),
    isolates: [],
    rules: [{ direction: "egress", action: "deny", peers, traffic: subtract2(ALL, TCP), origin: manifest }]
  }));
}
function withoutHostsInBlocks(policy, hosts) {
  const namesBlock = ({ peers }) => leavesOf(peers).some(({ kind }) => kind === "addresses");
  const narrowed = (rule) => ({ ...rule, peers: everyOf([rule.peers, not(hosts)]) });
  return { ...policy, rules: policy.rules.map((rule) => namesBlock(rule) ? narrowed(rule) : rule) };
}
var istioConventions = {
  kinds: [AUTHORIZATION_KIND, SIDECAR_KIND],
  classify(manifest) {
    if (!isIstioObject(manifest)) return void 0;
    return manifest.kind === "ServiceEntry" ? "endpoint" : "policy";
  },
  validate: validateIstioObject,
  prepare: (manifests) => manifests.map((manifest) => isIstioObject(manifest) ? { ...manifest, group: SCHEME_GROUP } : manifest),
  adjust(world, manifests) {
    const hosts = externalHosts(manifests).map(domain);
    if (hosts.length === 0) return world;
    return { ...world, policies: world.policies.map((policy) => withoutHostsInBlocks(policy, anyOf(hosts))) };
  },
  simulate: (draft) => simulatedGateways(new Reader(draft)),
  read(draft) {
    const reader = new Reader(draft);
    return {
      policies: [
        ...reader.objects("AuthorizationPolicy").flatMap((object) => readAuthorization(object, reader)),
        ...readSidecars(reader),
        ...readGatewayLayer(reader)
      ],
      warnings: reader.warnings,
      domains: reader.hosts,
      background: { mesh: onlyTcpToHosts(reader, TIERS.outbound), gateway: onlyTcpToHosts(reader, GATEWAY_TIER) }
    };
  }
};

// src/scheme/written.ts
function matchesNoPeer({ network }, peers) {
  if (leavesOf(peers).some(({ kind }) => kind === "addresses")) return false;
  const selected = network.select(peers);
  const { workloads, remote, outside: outside2 } = network.roster;
  return ![workloads, remote, outside2].some((real) => overlaps(selected, real));
}
function asWritten(policy, kind, draft) {
  const { manifest, namespace, subject, isolates, rules } = policy;
  return {
    manifest,
    kind,
    namespace,
    name: manifest.name,
    layer: "network",
    subject,
    directions: DIRECTIONS.filter((way) => isolates.includes(way) || rules.some(({ direction }) => direction === way)),
    rules: Array.from(
      groupBy(rules, ({ origin }) => origin),
      ([origin, model]) => ({
        origin,
        direction: at(model, 0).direction,
        model,
        empty: model.every(({ peers }) => matchesNoPeer(draft, peers)),
        grants: at(model, 0).action === "allow"
      })
    ),
    model: [policy]
  };
}
function describeRule(policy, rule) {
  const number2 = policy.rules.filter(({ direction }) => direction === rule.direction).indexOf(rule) + 1;
  return `${rule.direction} rule ${number2} of ${describePolicy(policy)}`;
}
function isGateway({ layer }) {
  return layer === "ingress" || layer === "gateway";
}

// src/scheme/kubernetes/ingress.ts
var INGRESS_KIND = "K8sIngress";
var INGRESS_TIER = { layer: "ingress", name: "routes", order: 0 };
function isIngress({ kind, apiVersion }) {
  return kind === "Ingress" && apiVersion.includes("k8s");
}
function controllerPods(draft) {
  const services = draft.world.services.filter(
    ({ namespace, name }) => `${namespace}/${name}`.includes("ingress-nginx")
  );
  return unionAll(services.map((service) => targetsOf(service, draft)));
}
var IngressReader = class {
  constructor(draft) {
    this.draft = draft;
    this.services = new Map(draft.world.services.map((service) => [`${service.namespace}/${service.name}`, service]));
    this.controllers = draft.network.roster.namesOf(controllerPods(draft));
  }
  draft;
  warnings = [];
  services;
  controllers;
  /** An Ingress, as a policy that lets its controller send only what it routes. */
  read(manifest) {
    const { name, namespace = this.draft.world.settings.namespace } = manifest;
    const spec = Field.of(manifest, []).get("spec");
    if (!spec.present) spec.missing();
    if (this.controllers.length === 0) {
      this.warnings.push({ origin: manifest, message: `Ingress ${namespace}/${name} has no controller pod.` });
    }
    const rules = this.routes(strictly(spec, ["defaultBackend", "ingressClassName", "rules", "tls"]), namespace);
    const subject = matchOfPods(this.controllers);
    return {
      manifest,
      kind: INGRESS_KIND,
      namespace,
      name,
      layer: "ingress",
      subject,
      directions: ["egress"],
      rules: rules.map((rule) => ({
        origin: rule.origin,
        direction: "egress",
        model: [rule],
        empty: false,
        grants: true
      })),
      model: [
        { manifest, namespace, tier: INGRESS_TIER, order: 0, tieBreak: name, subject, isolates: ["egress"], rules }
      ]
    };
  }
  routes(spec, namespace) {
    const claims = claimsOf(spec).map((claim) => ({ ...claim, to: this.destination(claim.backend, namespace) }));
    const backend = spec.get("defaultBackend");
    if (backend.present) {
      const claimed = unionAll2(claims.filter(({ to }) => typeof to !== "string").map(({ requests }) => requests));
      claims.push({ backend, requests: subtract2(ALL, claimed), to: this.destination(backend, namespace) });
    }
    return claims.flatMap(({ backend: origin, requests, to }) => {
      if (typeof to === "string" || requests === NONE) return [];
      return [
        {
          direction: "egress",
          action: "allow",
          peers: to.peers,
          traffic: intersect2(to.traffic, overHttp(requests)),
          origin
        }
      ];
    });
  }
  destination(backend, namespace) {
    const [resource, named2] = [strictly(backend, ["resource", "service"]).get("resource"), backend.get("service")];
    if (resource.present && named2.present) backend.fail("has both a resource and a service", "Keep one");
    if (resource.present) return this.dropped(resource, "is not a Service, so it is left out");
    const port = strictly(strictly(named2, ["name", "port"]).get("port"), ["name", "number"]);
    const [name, number2] = [port.get("name"), port.get("number")];
    const service = this.services.get(`${namespace}/${named2.get("name").string()}`);
    if (name.present && number2.present) port.fail("has both a name and a number", "Keep one");
    const wanted = name.present ? name.string() : readPortNumber(number2);
    if (!service) return this.dropped(named2, "names a Service that is not declared");
    const target = service.ports.find((own) => own.name === wanted || own.port === wanted)?.targetPort;
    if (target === void 0) return this.dropped(port, "is not a port of the Service");
    const pods = this.draft.network.roster.namesOf(targetsOf(service, this.draft));
    if (pods.length === 0) return "nowhere";
    return {
      peers: matchOfPods(pods),
      traffic: typeof target === "string" ? namedPort(target, "TCP") : ports("TCP", target)
    };
  }
  dropped(origin, problem) {
    this.warnings.push({ origin, message: `${origin.label} ${problem}.` });
    return "nowhere";
  }
};
function readIngresses(draft) {
  const reader = new IngressReader(draft);
  return {
    policies: draft.manifests.filter(isIngress).map((manifest) => reader.read(manifest)),
    warnings: reader.warnings
  };
}

// src/scheme/kubernetes/selectors.ts
var DNS_LABELS = { "k8s-app": "kube-dns", "projectcalico.org/namespace": "kube-system" };
var DNS_PAIRS = [...Object.entries(DNS_LABELS), ["name", "kube-system"], [NAMESPACE_NAME, "kube-system"]];
function specOf({ manifest }) {
  return Field.of(manifest, []).get("spec");
}
function peersOf(policy) {
  return policy.isolates.flatMap(
    (direction) => specOf(policy).get(direction).items().flatMap((rule) => rule.get(direction === "ingress" ? "from" : "to").items())
  );
}
function podsIn2(draft, namespaces, pods = EVERYTHING) {
  return draft.pods(podsMatching(namespaces, pods));
}
function peerWarnings(peer, home, draft) {
  const [pods, namespaces] = [peer.get("podSelector"), peer.get("namespaceSelector")];
  const scope = podsIn2(draft, namespaces.present ? readSelector(namespaces) : home);
  const warnings = [];
  const warn = (origin, problem) => warnings.push({ origin, message: `${origin.label} ${problem}.` });
  if (namespaces.keys().length > 0) {
    if (scope.length === 0) warn(namespaces, "matches no namespace that has pods");
    else if (covers(scope, podsIn2(draft, EVERYTHING))) warn(namespaces, "matches every pod, as {} would");
  }
  if (pods.keys().length > 0) {
    const selected = podsIn2(draft, EVERYTHING, readSelector(pods));
    if (selected.length === 0) warn(pods, "matches no pod");
    else if (scope.length > 0 && covers(selected, scope))
      warn(pods, "matches every pod in its namespaces, as {} would");
  }
  return warnings;
}
function selectorWarnings2(policy, draft) {
  const spec = specOf(policy);
  if (!spec.present) return [];
  const subject = spec.get("podSelector");
  const isImplicit = spec.get("policyTypes").items().length === 0;
  const selectsNothing2 = subject.keys().length > 0 && podsIn2(draft, EVERYTHING, readSelector(subject)).length === 0;
  const home = inNamespace(policy.namespace ?? "");
  return [
    ...isImplicit ? [{ origin: spec, message: "spec.policyTypes is not set, so it is inferred." }] : [],
    ...selectsNothing2 ? [{ origin: subject, message: "spec.podSelector matches no pod." }] : [],
    ...peersOf(policy).flatMap((peer) => peerWarnings(peer, home, draft))
  ];
}
function looksForDns(policy, draft) {
  const isUnmet = (selector2, podsWith2) => {
    const pairs = [...selector2.get("matchLabels").stringMap()];
    const last = pairs.findLastIndex(([key, value]) => DNS_PAIRS.some((pair) => pair[0] === key && pair[1] === value));
    return last >= 0 && podsWith2(withLabels(pairs.slice(0, last + 1))).length === 0;
  };
  return [specOf(policy), ...peersOf(policy)].some(
    (holder) => isUnmet(holder.get("podSelector"), (labels) => podsIn2(draft, EVERYTHING, labels)) || isUnmet(holder.get("namespaceSelector"), (labels) => podsIn2(draft, labels))
  );
}

// src/scheme/kubernetes/conventions.ts
var CLUSTER_KINDS = ["AdminNetworkPolicy", "BaselineAdminNetworkPolicy", "ClusterNetworkPolicy"];
var NETWORK_POLICY_KIND = "K8sNetworkPolicy";
function isNetworkPolicy({ kind, apiVersion }) {
  return kind === "NetworkPolicy" && /^extensions\b|^k8s[^.]*$|\bk8s\.io\b/.test(apiVersion) && !apiVersion.includes("calico");
}
function isClusterPolicy({ kind, group }) {
  return CLUSTER_KINDS.includes(kind) && group === "policy.networking.k8s.io";
}
function networkPolicies({ world }) {
  return world.policies.filter(({ manifest }) => isNetworkPolicy(manifest));
}
function withTcpPorts(service) {
  const { spec } = service.value;
  if (!isRecord(spec) || !Array.isArray(spec.ports)) return service;
  const isAlias = (port) => isRecord(port) && TCP_ALIASES.includes(String(port.protocol));
  if (!spec.ports.some(isAlias)) return service;
  const ports2 = spec.ports.map((port) => isAlias(port) ? { ...port, protocol: "TCP" } : port);
  return { ...service, value: { ...service.value, spec: { ...spec, ports: ports2 } } };
}
function inItsGroup(workload) {
  const group = CONTROLLERS.find(({ kind }) => kind === workload.kind)?.groups[0] ?? "";
  return workload.group === group || workload.group.includes(".") ? workload : { ...workload, group };
}
function simulatedPod2({ world }, namespace, name, labels) {
  const declared = Object.fromEntries(world.namespaces.get(namespace)?.labels ?? []);
  return [
    { apiVersion: "v1", kind: "Namespace", metadata: { name: namespace, labels: { name: namespace, ...declared } } },
    { apiVersion: "v1", kind: "Pod", metadata: { name, namespace, labels } }
  ];
}
function simulatedController(draft) {
  const [namespace, selector2] = ["ingress-controller-ns", { app: "ingress-nginx" }];
  const spec = { selector: selector2, ports: [{ port: 5678 }] };
  return [
    ...simulatedPod2(draft, namespace, "ingress-controller-livesim", selector2),
    { apiVersion: "v1", kind: "Service", metadata: { name: "ingress-nginx", namespace }, spec }
  ];
}
function warningsOf2(written2, draft) {
  const empty = written2.rules.filter(({ empty: empty2 }) => empty2).map(({ origin }) => ({ origin, message: "A rule matches no peer." }));
  return [...written2.model.flatMap((policy) => selectorWarnings2(policy, draft)), ...empty].map(
    ({ origin, message }) => ({
      origin,
      message: `${describePolicy(written2)}: ${message}`
    })
  );
}
var kubernetesConventions = {
  kinds: [NETWORK_POLICY_KIND, INGRESS_KIND, ...CLUSTER_KINDS],
  classify(manifest) {
    if (makesPods(manifest)) return "endpoint";
    return isNetworkPolicy(manifest) || isIngress(manifest) || isClusterPolicy(manifest) ? "policy" : void 0;
  },
  validate(root, manifest) {
    if (isNetworkPolicy(manifest)) validateNetworkPolicy(root, manifest);
    if (!isIngress(manifest)) return;
    validateEnvelope(root);
    root.get("apiVersion").oneOf(["networking.k8s.io/v1"]);
    root.get("metadata").get("name").string();
  },
  prepare: (manifests) => manifests.map((manifest) => {
    if (makesPods(manifest)) return inItsGroup(manifest);
    return isService(manifest) ? withTcpPorts(manifest) : manifest;
  }),
  simulate(draft) {
    const lacksDns = networkPolicies(draft).some((policy) => looksForDns(policy, draft));
    const lacksController = draft.manifests.some(isIngress) && controllerPods(draft).length === 0;
    return [
      ...lacksDns ? simulatedPod2(draft, "kube-system", "kube-dns-livesim", DNS_LABELS) : [],
      ...lacksController ? simulatedController(draft) : []
    ];
  },
  read(draft) {
    const namespaced = networkPolicies(draft).map((policy) => asWritten(policy, NETWORK_POLICY_KIND, draft));
    const clusterWide = draft.world.policies.filter(({ manifest }) => isClusterPolicy(manifest)).map((policy) => asWritten(policy, policy.manifest.kind, draft));
    const ingresses = readIngresses(draft);
    return {
      policies: [...clusterWide, ...namespaced, ...ingresses.policies],
      warnings: [...namespaced.flatMap((written2) => warningsOf2(written2, draft)), ...ingresses.warnings]
    };
  }
};

// src/scheme/dialects.ts
var CONVENTIONS = [kubernetesConventions, calicoConventions, istioConventions];

// src/scheme/conventions.ts
var LAYERS = ["network", "mesh", "ingress", "gateway"];

// src/scheme/configs/as-reviewed.ts
var POLICY_KIND = /(Network|Authorization)Policy$|^Sidecar$/;
function kindOf({ group, kind }) {
  if (group.endsWith("projectcalico.org")) return `Calico${kind}`;
  if (group.endsWith("istio.io")) return `Istio${kind}`;
  return kind === "NetworkPolicy" ? "K8sNetworkPolicy" : kind;
}
function itemOf({ origin }, manifest) {
  const path = origin.document === manifest.document ? origin.path.slice(manifest.path.length) : [];
  return path.slice(0, path.findIndex((step) => typeof step === "number") + 1).join();
}
function writtenRule(model, draft) {
  const { origin, direction } = at(model, 0);
  const empty = model.every(({ peers }) => matchesNoPeer(draft, peers));
  return { origin, direction, model, empty, grants: model.every(({ action }) => action === "allow") };
}
function writtenPolicy(model, draft) {
  const { manifest, namespace, tier } = at(model, 0);
  const rules = model.flatMap((policy) => policy.rules);
  const affected = /* @__PURE__ */ new Set([...model.flatMap(({ isolates }) => isolates), ...rules.map(({ direction }) => direction)]);
  const items = groupBy(rules, (rule) => itemOf(rule, manifest));
  items.delete("");
  return {
    manifest,
    kind: kindOf(manifest),
    namespace,
    name: manifest.name,
    layer: tier.layer === "network" ? "network" : "mesh",
    subject: anyOf(model.map(({ subject }) => subject)),
    directions: DIRECTIONS.filter((direction) => affected.has(direction)),
    rules: Array.from(items.values(), (item) => writtenRule(item, draft)),
    model
  };
}
function asReviewed(draft) {
  const parts = groupBy(draft.world.policies, ({ manifest }) => POLICY_KIND.test(manifest.kind));
  const byManifest = groupBy(parts.get(true) ?? [], ({ manifest }) => manifest);
  return {
    policies: Array.from(byManifest.values(), (model) => writtenPolicy(model, draft)),
    warnings: [],
    background: Object.fromEntries(LAYERS.map((layer) => [layer, parts.get(false) ?? []]))
  };
}

// src/scheme/configs/config.ts
function validate(manifests) {
  for (const manifest of manifests) {
    for (const conventions of CONVENTIONS) {
      if (conventions.classify(manifest)) conventions.validate?.(Field.of(manifest, []), manifest);
    }
    if (isService(manifest)) validateService(Field.of(manifest, []));
  }
}
function latest(manifests, { namespace: home }) {
  const idOf = ({ group, kind, namespace = home, name }) => `${group} ${kind} ${namespace} ${name}`;
  const winners = new Set(new Map(manifests.map((manifest) => [idOf(manifest), manifest])).values());
  return [...new Set(manifests)].filter((manifest) => winners.has(manifest));
}
function sketch(ingredients) {
  const { topology, policies, counting, leniency, reviewed } = ingredients;
  const dialects = reviewed ? [] : CONVENTIONS;
  const given = [.../* @__PURE__ */ new Set([...topology, ...policies])];
  const strict = { none: given, topology: policies, all: [] }[leniency];
  validate(strict);
  const manifests = dialects.reduce((all, { prepare }) => prepare?.(all) ?? all, given);
  const settings = Object.assign({}, ...dialects.map((dialect) => dialect.settings), ingredients.settings);
  const built = reviewed?.other ? buildWorlds(reviewed.other, manifests, settings)[1] : buildWorld(manifests, settings);
  const strictTexts = new Set(strict.map(({ document }) => document.text));
  const errors = built.notices.filter(
    ({ level, content = "" }) => level === "error" && (leniency === "none" || strictTexts.has(content))
  );
  if (errors.length > 0) throw new InputError(errors);
  const { workloads, owners } = schemePods(built.workloads, counting);
  const world = dialects.reduce((soFar, { adjust }) => adjust?.(soFar, manifests) ?? soFar, {
    ...built,
    workloads,
    everyProtocol: true
  });
  const [network] = Network.of([world]);
  return {
    ingredients,
    owners,
    world,
    network,
    manifests: latest(manifests, settings),
    pods: (match) => intersect(network.select(match), network.roster.workloads)
  };
}
function complete(draft) {
  const parts = draft.ingredients.reviewed ? [asReviewed(draft)] : CONVENTIONS.map((conventions) => conventions.read(draft));
  const domains = [...new Set(parts.flatMap((part) => part.domains ?? []))];
  const bystanders = parts.flatMap((part) => part.bystanders ?? []);
  const peers = [...draft.world.workloads, ...domains.map(domainEndpoint), ...bystanders];
  return {
    ...draft,
    policies: parts.flatMap(({ policies }) => policies),
    warnings: parts.flatMap(({ warnings }) => warnings),
    background: new Map(LAYERS.map((layer) => [layer, parts.flatMap((part) => part.background?.[layer] ?? [])])),
    domains,
    bystanders,
    peerNames: new Set(peers.map(({ name }) => name)),
    notices: draft.world.notices
  };
}

// src/scheme/faults.ts
var SchemeError = class extends UserError {
  constructor(notices) {
    super(notices.map(describeNotice).join("\n"));
    this.notices = notices;
  }
  notices;
  name = "SchemeError";
};
function faultAt(place, message) {
  return new SchemeError([{ level: "error", code: "invalid-scheme", message, ...place }]);
}
async function blaming(place, step) {
  try {
    return await step();
  } catch (error) {
    throw error instanceof UserError ? faultAt(place, error.message) : error;
  }
}

// src/scheme/configs/sources.ts
var MANIFEST_FILE = /\.(ya?ml|json)$/i;
function joinedManifests(parts) {
  return { manifests: parts.flatMap(({ manifests }) => manifests), notices: parts.flatMap(({ notices }) => notices) };
}
var Sources = class {
  constructor(files, request) {
    this.files = files;
    this.request = request;
  }
  files;
  request;
  cluster;
  reader = new ManifestReader();
  loaded = /* @__PURE__ */ new Map();
  /** It throws a `UserError` for a source that is missing, unreachable or not allowed. */
  load(source) {
    return remember(this.loaded, source, async () => {
      this.request.analysis.load.onProgress?.(`Reading ${source}`);
      if (this.isCluster(source)) return this.fromCluster(SCHEME_SOURCES[source]);
      const reference = source.replace(/\/?\*\*$/, "") || ".";
      const { tree, path } = isUrl(source) ? await this.remote(reference) : { tree: this.files.tree, path: this.files.locate(reference) };
      return this.fromTree(tree, path, source.endsWith("**"));
    });
  }
  /** The pods of the current context, for a trusted scheme. Nothing if there is no such context. */
  async ambientTopology() {
    if (this.request.confinement || await currentContext() === void 0) return void 0;
    return this.fromCluster(topologyObjects);
  }
  /** A folder that happens to be called `k8s` is a folder. */
  isCluster(source) {
    return Object.hasOwn(SCHEME_SOURCES, source) && this.files.tree.find(this.files.locate(source)).kind === "missing";
  }
  async fromCluster(objectsOf2) {
    const { confinement } = this.request;
    if (confinement && !confinement.allowCluster)
      throw new UserError(
        "This source is a live cluster, which the workflow does not allow. Allow it there, or name files instead."
      );
    this.cluster ??= LiveCluster.open();
    const cluster = await this.cluster;
    return this.reader.read(cluster.filesOf(await objectsOf2(cluster)));
  }
  async remote(url) {
    const { confinement, credentials = [] } = this.request;
    if (confinement && !confinement.allowUrls)
      throw new UserError(
        "This source is a URL, which the workflow does not allow. Allow it there, or copy the files into the repository."
      );
    const { openRemote } = await import("./remote-7ZJW3VPQ.js");
    return openRemote(parseRemoteAddress(url), credentials);
  }
  async fromTree(tree, path, recursive) {
    const { kind } = tree.find(path);
    if (kind === "missing")
      throw new UserError(
        `${tree.show(path)} does not exist. Check the path; a relative one starts at the scheme's folder.`
      );
    if (kind === "submodule") throw new UserError(`${tree.show(path)} is in a submodule. Give its GitHub URL instead.`);
    if (kind !== "folder") return this.reader.read([await this.fileAt(tree, path)]);
    if (isChart(tree, path)) return this.fromChart(tree, path);
    const entries = recursive ? tree.list(path) : tree.children(path);
    const charts = recursive ? entries.filter((entry) => entry.kind === "folder" && isChart(tree, entry.path)) : [];
    const parts = entries.flatMap((entry) => {
      if (charts.some((chart) => chart !== entry && isWithin(chart.path, entry.path))) return [];
      if (charts.includes(entry)) return [this.fromChart(tree, entry.path)];
      return entry.kind !== "folder" && MANIFEST_FILE.test(entry.path) ? [this.scanned(tree, entry)] : [];
    });
    return joinedManifests(await Promise.all(parts));
  }
  async fromChart(tree, folder) {
    const { renderChart } = await import("./charts-KTNY32FE.js");
    return renderChart(tree, folder, this.reader, this.request.analysis.load);
  }
  /** A folder may hold templates, which are not YAML until something renders them. */
  async scanned(tree, { path }) {
    const file = await this.fileAt(tree, path);
    const read = this.reader.read([file]);
    if (read.notices.length === 0 || !file.text.includes("{{")) return read;
    const message = "This file looks like a template, and is left out. Render it first, or name its chart's folder.";
    const notice = { level: "out-of-sight", code: "template", message, file: file.path };
    return { manifests: [], notices: [notice] };
  }
  async fileAt(tree, path) {
    return { path: tree.show(path), text: await tree.text(path) };
  }
};

// src/scheme/configs/lists.ts
function partOf(manifest) {
  if (manifest.group === "" && manifest.kind === "Namespace") return "namespace";
  if (isService(manifest)) return "service";
  return CONVENTIONS.map((conventions) => conventions.classify(manifest)).find(Boolean) ?? "other";
}
function only({ manifests }, ...parts) {
  return manifests.filter((manifest) => parts.includes(partOf(manifest)));
}
function listsFrom(namespaces, pods, policies) {
  return {
    namespaces: namespaces && only(namespaces, "namespace"),
    pods: pods && only(pods, "service", "endpoint", "other"),
    policies: policies ? only(policies, "policy", "other") : [],
    notices: [...new Set([namespaces, pods, policies].flatMap((list3) => list3?.notices ?? []))]
  };
}
function listsOf(all) {
  return { ...listsFrom(all, all, all), hasPodList: false };
}
async function readLists(entry, path, scheme, sources2) {
  const load = (key, source, index) => blaming(scheme.placeOf(...path, key, index), () => sources2.load(source));
  const read = async (key) => {
    const parts = [];
    for (const [index, source] of [entry[key] ?? []].flat().entries()) parts.push(await load(key, source, index));
    return parts.length > 0 ? joinedManifests(parts) : void 0;
  };
  const [resources, namespaces, pods] = [
    await read("resourceList"),
    await read("namespaceList"),
    await read("podList")
  ];
  const policies = entry.networkPolicyList ? await read("networkPolicyList") : resources;
  const lists = { ...listsFrom(namespaces ?? resources, pods ?? resources, policies), hasPodList: pods !== void 0 };
  if (!entry.networkPolicyList || !policies || only(policies, "policy").length > 0) return lists;
  const message = "These sources hold no policy. Write dir/** to read subfolders too, or [] if none is meant.";
  const notice = {
    level: "warning",
    code: "no-policies",
    message,
    ...scheme.placeOf(...path, "networkPolicyList")
  };
  return { ...lists, notices: [...lists.notices, notice] };
}
function hasOwnPods({ hasPodList, pods = [] }) {
  return hasPodList || pods.some((manifest) => partOf(manifest) === "endpoint");
}
function hasTopology({ namespaces, pods }) {
  return namespaces !== void 0 || pods !== void 0;
}
function topologyOf(own, global) {
  const { namespaces = [], pods = [] } = own;
  if (hasOwnPods(own)) return [...namespaces, ...pods];
  const inherited = [...global.namespaces ?? [], ...global.pods ?? []];
  if (namespaces.length === 0 && only({ manifests: pods }, "service").length === 0) return inherited;
  const kept = inherited.filter((manifest) => partOf(manifest) !== "service");
  const inUse = new Set(
    kept.map((manifest) => partOf(manifest) === "namespace" ? manifest.name : manifest.namespace ?? "default")
  );
  return [...namespaces.filter(({ name }) => !inUse.has(name)), ...kept, ...pods];
}
var SIMULATED = "(simulated)";
function simulatedFor(own, objects) {
  if (objects.length === 0) return [];
  const read = new ManifestReader().read([{ path: SIMULATED, text: JSON.stringify(objects) }]);
  return read.manifests.filter((manifest) => partOf(manifest) === "namespace" ? own.namespaces : own.pods);
}

// src/scheme/configs/catalogue.ts
var PREDEFINED = ["base", "head"];
function isError({ level }) {
  return level === "error";
}
function attempt(load) {
  try {
    return load();
  } catch (error) {
    if (error instanceof InputError) return { errors: error.notices };
    throw error;
  }
}
function listsOfSide(snapshot, cluster) {
  return listsOf(snapshot?.clusters.find(({ name }) => name === cluster) ?? { manifests: [], notices: [] });
}
var Catalogue = class {
  constructor(declared, global, request, cluster) {
    this.global = global;
    this.request = request;
    this.cluster = cluster;
    this.declared = new Map(declared.map((config) => [config.entry.name, config]));
    this.sides = { base: listsOfSide(request.base, cluster), head: listsOfSide(request.head, cluster) };
    const all = [...declared.map(({ lists }) => lists), ...Object.values(this.sides)];
    const documents = new Set(
      all.flatMap(({ policies }) => policies.filter(({ kind }) => kind.endsWith("Policy"))).map(({ document }) => document)
    );
    this.everyOrdinal = [...documents].some(({ text: text3 }) => ORDINAL_LABELS.test(text3));
  }
  global;
  request;
  cluster;
  loaded = /* @__PURE__ */ new Map();
  declared;
  sides;
  everyOrdinal;
  get names() {
    return [.../* @__PURE__ */ new Set([...this.declared.keys(), ...PREDEFINED.filter((side) => this.request[side])])];
  }
  get isAtHead() {
    const { pods = [], policies, notices } = this.sides.head;
    return pods.length + policies.length + notices.length > 0;
  }
  /** Whether the config is one thing in one cluster and another in the next. */
  variesByCluster(name) {
    const declared = this.declared.get(name);
    return !declared || this.borrowsHead(declared);
  }
  /** `name` must be among `names`. */
  load(name) {
    const declared = this.declared.get(name);
    const side = name;
    return declared ? this.loadDeclared(declared) : remember(this.loaded, side, () => attempt(() => this.side(side)));
  }
  loadDeclared(declared) {
    return remember(this.loaded, declared, () => attempt(() => this.fromLists(declared)));
  }
  /** What was left out of these configs or misread in them. An error that did not stop the run is a warning. */
  noticesOf(names2) {
    return [...this.loaded].flatMap(
      ([key, loaded]) => names2.has(typeof key === "string" ? key : key.entry.name) && "notices" in loaded ? loaded.notices : []
    ).map((notice) => isError(notice) ? { ...notice, level: "warning" } : notice);
  }
  borrowsHead({ lists }) {
    return this.request.head !== void 0 && !hasOwnPods(lists) && !hasTopology(this.global);
  }
  ingredients(topology, policies, isChange2) {
    const counting = { everyOrdinal: this.everyOrdinal, atLeastOne: isChange2 };
    return {
      topology,
      policies,
      counting,
      settings: this.request.analysis.review.settings,
      leniency: isChange2 ? "topology" : "none"
    };
  }
  fromLists(declared) {
    const { lists } = declared;
    const borrows = this.borrowsHead(declared);
    const notices = [...lists.notices, ...hasOwnPods(lists) ? [] : this.global.notices];
    if (notices.some(isError)) throw new InputError(notices.filter(isError));
    const ingredients = this.ingredients(
      topologyOf(lists, borrows ? this.sides.head : this.global),
      lists.policies,
      borrows
    );
    const first = sketch(ingredients);
    const simulated = simulatedFor(
      lists,
      CONVENTIONS.flatMap((conventions) => conventions.simulate?.(first) ?? [])
    );
    const config = complete(
      simulated.length > 0 ? sketch({ ...ingredients, topology: [...ingredients.topology, ...simulated] }) : first
    );
    const names2 = simulated.filter(({ kind }) => kind === "Pod").map(({ namespace, name }) => `${namespace}/${name}`);
    const message = `The policies of "${declared.entry.name}" look for pods that it lacks, so these are simulated: ${names2.join(", ")}.`;
    const told = names2.length > 0 ? [{ level: "info", code: "simulated", message, ...declared.place }] : [];
    return { ...config, notices: [...notices, ...told, ...config.notices.filter(({ file }) => file !== SIMULATED)] };
  }
  /** As in a review, only an error that the change brings in stops it. */
  side(name) {
    const lists = this.sides[name];
    const topology = [...lists.namespaces ?? [], ...lists.pods ?? []];
    const opposite2 = name === "head" ? "base" : "head";
    const { namespaces = [], pods = [], policies } = this.sides[opposite2];
    const reviewed = { other: this.request[opposite2] && [.../* @__PURE__ */ new Set([...namespaces, ...pods, ...policies])] };
    const config = complete(sketch({ ...this.ingredients(topology, lists.policies, true), leniency: "all", reviewed }));
    const notices = [...lists.notices, ...config.notices];
    if (name === "head" && !this.request.analysis.review.allowIncomplete && notices.some(isError)) {
      const base = this.request.base && attempt(() => this.side("base"));
      const graded = noticesOfBothSides(base && "notices" in base ? base.notices : [], notices);
      const fatal = graded.filter((notice) => isError(notice) && notice.side === "head");
      if (fatal.length > 0) throw new InputError(fatal);
    }
    return { ...config, notices };
  }
};

// src/scheme/evidence.ts
function cited({ text: text3, origin }) {
  return { text: text3, ...origin && placeOf(origin) };
}
function evidenceText({ text: text3, file, line }) {
  return file === void 0 ? text3 : `${text3} (${file}:${line})`;
}
function nameOf({ network, operand }, peer, byPod) {
  const name = network.endpoint(peer)?.name ?? at(network.roster.namesOf(range(peer)), 0);
  return byPod ? name : operand.config.owners.get(name)?.workload ?? name;
}
function namesOf(side, peers, byPod) {
  const { roster } = side.network;
  const named2 = members(subtract(peers, roster.outside)).map((peer) => nameOf(side, peer, byPod));
  return [...[...new Set(named2)].sort(), ...formatAddresses(roster.addressesOf(peers))];
}
function aboutClause(clause) {
  const verb = { allow: "allowed", deny: "denied", pass: "passed on" }[clause.action];
  const policy = describePolicy(clause.policy);
  return {
    text: clause.rule ? `${clause.direction} ${verb} by ${policy}` : `${clause.direction} isolated by ${policy}`,
    origin: originOf(clause)
  };
}
function decidingClauses({ allowed }, from, to, traffic) {
  const { network } = allowed;
  const [source, destination] = [network.endpoint(from), network.endpoint(to)];
  if (!source || !destination) return [];
  const ends = [
    ["egress", from, source, destination],
    ["ingress", to, destination, source]
  ];
  const governed = ends.filter(([, number2]) => has(network.roster.workloads, number2));
  const isAllowed = governed.every(
    ([direction, , subject, peer]) => overlaps2(network.decider.side(subject, direction, peer), traffic)
  );
  return governed.flatMap(
    ([direction, , subject, peer]) => {
      const felt = network.decider.matching(subject, direction, peer).filter((clause) => clause.action !== "pass" && overlaps2(arrivingAt(destination, clause.traffic), traffic));
      if (isAllowed)
        return uniqueBy(
          felt.filter(({ action }) => action === "allow"),
          ({ tier }) => tier.layer
        );
      const isOpenHere = overlaps2(network.decider.side(subject, direction, peer), traffic);
      return isOpenHere ? [] : felt.filter(({ action }) => action === "deny").slice(0, 1);
    }
  );
}
function firstPair({ subjects, peers }) {
  const [first, firstPeer] = [at(subjects, 0), at(peers, 0)];
  const [otherPeer] = subtract(peers, range(first));
  if (otherPeer !== void 0) return [first, otherPeer];
  return [subtract(subjects, range(firstPeer))[0] ?? first, firstPeer];
}
function rowOf({ side }, block, byPod) {
  const rules = decidingClauses(side, ...firstPair(block), block.value).map((clause) => cited(aboutClause(clause)));
  return {
    from: namesOf(side, block.subjects, byPod),
    to: namesOf(side, block.peers, byPod),
    traffic: block.value,
    rules
  };
}
function exampleOf(section3, byPod) {
  const { heading, side, connections } = section3;
  const isSelf = (block2) => new Set(firstPair(block2).map((peer) => nameOf(side, peer, byPod))).size === 1;
  const block = connections.find((candidate) => !isSelf(candidate)) ?? at(connections, 0);
  const whole2 = rowOf(section3, block, byPod);
  const [from, to] = firstPair(block);
  const end = (peer, names2) => has(side.network.roster.outside, peer) ? names2.slice(0, 1) : [nameOf(side, peer, byPod)];
  const complete2 = connections.length === 1 && whole2.from.length === 1 && whole2.to.length === 1;
  return { heading, rows: [{ ...whole2, from: end(from, whole2.from), to: end(to, whole2.to) }], complete: complete2 };
}
function connectionsOf(section3, { full, byPod }) {
  if (!full) return exampleOf(section3, byPod);
  return {
    heading: section3.heading,
    rows: section3.connections.map((block) => rowOf(section3, block, byPod)),
    complete: true
  };
}
function runResult({ operands: operands2, executed, number: number2, summary, exhibits, sections }, explanation2, detail) {
  return {
    configs: operands2.map(({ label }) => label),
    executed,
    result: number2,
    summary,
    evidence: [...exhibits.map(cited), ...explanation2],
    connections: sections.map((section3) => connectionsOf(section3, detail))
  };
}

// src/scheme/declared.ts
async function readConfigs(scheme, sources2) {
  const declared = [];
  for (const [index, entry] of (scheme.entry.networkConfigList ?? []).entries()) {
    const path = ["networkConfigList", index];
    const place = scheme.placeOf(...path);
    const earlier = declared.find((other) => other.entry.name === entry.name && other.entry.expectedError !== 1);
    if (earlier)
      throw faultAt(place, `There is a config "${entry.name}" on line ${earlier.place.line} already. Rename one.`);
    if (!entry.networkPolicyList && !entry.resourceList) {
      throw faultAt(
        place,
        `The config "${entry.name}" has no policies. Give it a networkPolicyList, which may be [], or a resourceList.`
      );
    }
    const placeOf2 = (key) => scheme.placeOf(...path, key);
    declared.push({ entry, place, placeOf: placeOf2, lists: await readLists(entry, path, scheme, sources2) });
  }
  return declared;
}
function configResult(declared, catalogue, used) {
  const { entry, place, placeOf: placeOf2 } = declared;
  const { name } = entry;
  const loaded = catalogue.loadDeclared(declared);
  const errors = "errors" in loaded ? loaded.errors : [];
  const warnings = "errors" in loaded ? [] : loaded.warnings.map(({ message, origin }) => cited({ text: message, origin }));
  const mismatches = [];
  const add = (key, problem) => mismatches.push({ key, message: `${name}: ${problem}.`, ...placeOf2(key) });
  if (errors.length === 0 && (entry.expectedWarnings ?? warnings.length) !== warnings.length) {
    add("expectedWarnings", `the number of warnings is ${warnings.length}, and should be ${entry.expectedWarnings}`);
  }
  if (errors.length > 0 !== (entry.expectedError === 1)) {
    add("expectedError", errors.length > 0 ? "it does not load, and should" : "it loads, and should not");
  }
  return { name, ...place, used, warnings, errors, mismatches };
}

// src/scheme/files.ts
import { existsSync, lstatSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join, parse, relative, resolve } from "node:path";
function writeFile(file, content, flag2) {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content, { flag: flag2 });
  } catch (error) {
    throw new UserError(`${file} cannot be written (${error.code}). Check the path.`);
  }
}
function onDisk(given) {
  if (!existsSync(given)) throw new UserError(`${given} does not exist. Check the path.`);
  const real = realpathSync(given);
  const { root } = parse(real);
  const show = (path) => {
    const nearby = slashed(relative(".", join(root, path)));
    return nearby.startsWith("../../") ? slashed(join(root, path)) : nearby || ".";
  };
  return {
    tree: new Tree(folderStore(root), show),
    scheme: slashed(relative(root, real)),
    locate: (reference) => slashed(relative(root, resolve(dirname(real), reference))),
    outputFile: (reference) => resolve(reference),
    rewrite: (path, content) => {
      writeFile(join(root, path), content, "w");
      return join(root, path);
    }
  };
}
async function treeOf({ source }, path) {
  if (source.kind !== "path") return (await new Opener().open(source, [path])).scopes[0];
  const inside = follow("", slashed(path));
  return inside === void 0 ? void 0 : { tree: new Tree(folderStore(source.path)), path: inside };
}
function insideOutputFolder(folder, reference) {
  const path = reference.includes("\\") ? void 0 : follow("", reference);
  const isLink = (part) => isSymbolicLink(join(folder, part));
  if (path && ![path, ...ancestorsOf(path).filter(Boolean)].some(isLink)) return join(folder, path);
  throw new UserError(`${reference} is outside the output folder. Give a relative path that stays inside it.`);
}
function isSymbolicLink(file) {
  try {
    return lstatSync(file).isSymbolicLink();
  } catch {
    return false;
  }
}
async function confined(confinement, given) {
  const scope = await treeOf(confinement, given);
  if (!scope?.tree.isFile(scope.path))
    throw new UserError(`The scheme ${given} is not a file of the repository. Check the path.`);
  const { tree } = scope;
  const scheme = tree.find(scope.path).real;
  return {
    tree,
    scheme,
    locate(reference) {
      const path = follow(parentOf(scheme), reference);
      if (path !== void 0 && tree.find(path).kind !== "outside") return path;
      throw new UserError(`${reference} leads outside the repository. Give a relative path that stays inside it.`);
    },
    outputFile: (reference) => insideOutputFolder(confinement.outputFolder, reference)
  };
}
async function openFiles({ path, confinement }) {
  return confinement ? confined(confinement, path) : onDisk(path);
}

// src/scheme/operands.ts
var INGRESS_PREFIX = /^Allow policy for Ingress resource /;
function configNameOf(label, names2) {
  return names2.includes(label) ? label : label.split("/")[0] ?? "";
}
function candidates(policies, parts) {
  const [name = "", scope, kind] = parts.toReversed();
  const named2 = policies.filter(
    (policy) => INGRESS_PREFIX.test(name) ? policy.layer === "ingress" && policy.name === name.replace(INGRESS_PREFIX, "") : policy.name === name
  );
  const found = named2.filter((policy) => {
    if (kind !== void 0) return policy.kind === kind && (policy.namespace ?? scope) === scope;
    return scope === void 0 || scope === policy.namespace || scope === policy.kind;
  });
  const inner = found.filter((policy) => !isGateway(policy));
  return inner.length > 0 ? inner : found;
}
function policyNamed(label, policies, place) {
  const [config, ...parts] = label.split("/");
  const kinds = CONVENTIONS.flatMap((conventions) => conventions.kinds);
  const [kind = ""] = parts;
  if (parts.length > 3)
    throw faultAt(place, `"${label}" has too many slashes. Write CONFIG/KIND/NAMESPACE/NAME at most.`);
  if (parts.length === 3 && !kinds.includes(kind)) {
    throw faultAt(
      place,
      `"${kind}" is not a kind of policy. ${didYouMean(kind, kinds, `Use one of ${kinds.join(", ")}`)}.`
    );
  }
  const spelling = ({ kind: kind2, namespace = "", name }, length) => [config, ...[kind2, namespace, name].slice(-length)].join("/");
  const [found, ...others] = candidates(policies, parts);
  if (!found) {
    const remedy = didYouMean(
      label,
      policies.map((policy) => spelling(policy, parts.length)),
      `Check the policies of ${config}`
    );
    throw faultAt(place, `"${label}" names no policy. ${remedy}.`);
  }
  if (others.length === 0) return found;
  const spellings = [found, ...others].slice(0, 5).map((policy) => spelling(policy, 3));
  throw faultAt(place, `"${label}" names ${others.length + 1} policies. Write one in full: ${spellings.join(", ")}.`);
}
function operandNamed(label, catalogue, place) {
  const name = configNameOf(label, catalogue.names);
  if (!catalogue.names.includes(name)) {
    const remedy = PREDEFINED.some((side) => side === name) ? `It is predefined only when there is a ${name} to read, as with --${name}` : didYouMean(name, catalogue.names, "Add it to networkConfigList");
    throw faultAt(place, `There is no config "${name}". ${remedy}.`);
  }
  const config = catalogue.load(name);
  if ("errors" in config) {
    const message = `The config "${name}" cannot be loaded, so this query cannot run. Fix the error above.`;
    throw new SchemeError([...config.errors, ...faultAt(place, message).notices]);
  }
  const isWhole = name === label;
  return { label, config, isWhole, policies: isWhole ? config.policies : [policyNamed(label, config.policies, place)] };
}

// src/scheme/output/output-files.ts
var MOST_EDITS = 2e3;
function normalised(text3) {
  return `${text3.split("\n").map((line) => line.trimEnd()).join("\n").trimEnd()}
`;
}
async function unifiedDiff(expected, actual) {
  const { structuredPatch } = await import("./libesm-WVYTVZKN.js");
  const patch = structuredPatch("", "", expected, actual, "", "", { context: 2, maxEditLength: MOST_EDITS });
  if (!patch) return `More than ${MOST_EDITS} lines differ.`;
  return patch.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...lines
  ]).join("\n");
}
var OutputFiles = class {
  constructor(files, updates) {
    this.files = files;
    this.updates = updates;
  }
  files;
  updates;
  written = /* @__PURE__ */ new Set();
  compared = /* @__PURE__ */ new Set();
  updated = /* @__PURE__ */ new Map();
  /** The first query to name a file replaces it, and later ones add to it. */
  write(reference, content, format) {
    const file = this.files.outputFile(reference);
    const isShared = this.written.has(file);
    if (isShared && format === "jpg")
      throw new UserError(`${reference} is written already. Give each picture a file of its own.`);
    writeFile(file, content, isShared ? "a" : "w");
    this.written.add(file);
  }
  /** How the stored output differs from `text`, if it does. */
  async compare(reference, text3) {
    const { tree, rewrite } = this.files;
    const path = this.files.locate(reference);
    const [shown, actual] = [tree.show(path), normalised(text3)];
    this.compared.add(shown);
    const isSettled = this.updated.has(path);
    const expected = this.updated.get(path) ?? (tree.isFile(path) ? normalised(await tree.text(path)) : void 0);
    if (this.updates && rewrite && !isSettled) {
      this.updated.set(path, actual);
      if (expected !== actual) this.written.add(rewrite(path, Buffer.from(actual)));
      return void 0;
    }
    if (expected === actual) return void 0;
    if (expected === void 0) return { problem: `${shown} does not exist. Write it with --update-expected` };
    return {
      problem: `the output differs from ${shown}. If that is intended, run with --update-expected`,
      diff: await unifiedDiff(expected, actual)
    };
  }
};

// src/scheme/run-query.ts
import { posix } from "node:path";

// src/scheme/relations.ts
var Lens = class {
  constructor(network, peers, needs) {
    this.network = network;
    this.peers = peers;
    this.needs = needs;
  }
  network;
  peers;
  needs;
  views = /* @__PURE__ */ new Map();
  /** Nodes and domains are destinations only. */
  window(direction) {
    return direction === "egress" ? this.peers : subtract(this.peers, this.network.roster.remote);
  }
  viewsOf(direction) {
    const { network } = this;
    return remember(
      this.views,
      direction,
      () => viewsOf(network, direction, network.roster.workloads, this.window(direction))
    );
  }
};
function extended(row, traffic) {
  return remember(row.longer, traffic, () => ({ traffic: [...row.traffic, traffic], longer: /* @__PURE__ */ new Map() }));
}
function rowViews(lenses, direction, empty) {
  const zipped = /* @__PURE__ */ new Map();
  const zip = (rows, view) => remember(
    remember(zipped, rows, () => /* @__PURE__ */ new Map()),
    view,
    () => zipSteps(rows, view, extended)
  );
  const start = { cuts: [0], values: [empty] };
  const views = lenses.map((lens) => lens.viewsOf(direction));
  const pods = members(at(lenses, 0).network.roster.workloads);
  return new Map(pods.map((pod) => [pod, views.reduce((rows, byPod) => zip(rows, byPod.get(pod) ?? ABSENT), start)]));
}
function relate(lenses, combine) {
  const { workloads, remote, outside: outside2 } = at(lenses, 0).network.roster;
  const empty = { traffic: [], longer: /* @__PURE__ */ new Map() };
  const isOpen = (row) => lenses.some(({ needs }, index) => needs === "both ends" && row.traffic[index] !== NONE);
  const [egress, ingress] = [rowViews(lenses, "egress", empty), rowViews(lenses, "ingress", empty)];
  const outcomes = /* @__PURE__ */ new Map();
  const outcome = (row) => remember(outcomes, row, () => combine(...row.traffic));
  const meet = (a, b) => {
    const row = lenses.reduce(
      (soFar, { needs }, i) => extended(soFar, (needs === "both ends" ? intersect2 : union3)(at(a.traffic, i), at(b.traffic, i))),
      empty
    );
    return outcome(row) === NONE ? void 0 : row;
  };
  const counts = (row) => isOpen(row) && outcome(row) !== NONE;
  const parts = [
    joinedWithSelves(blocksOf(egress, workloads, isOpen), blocksOf(ingress, workloads, isOpen), meet),
    blocksOf(egress, union2(remote, outside2), counts),
    blocksOf(ingress, outside2, counts).map(transposed)
  ];
  return parts.flatMap((blocks) => merged(blocks.map((block) => ({ ...block, value: outcome(block.value) }))));
}
function touching(connections, pods, everyone) {
  return [
    ...restricted(connections, pods, everyone),
    ...restricted(connections, subtract(everyone, pods), pods)
  ];
}

// src/scheme/scene.ts
var ONLY_TIER = { layer: "explicit", name: "explicit", order: 0 };
function modelOf({ background }, policies) {
  const layers = /* @__PURE__ */ new Set(["network", ...policies.map(({ layer }) => layer)]);
  return [
    ...policies.flatMap(({ model }) => model),
    ...new Set([...layers].flatMap((layer) => background.get(layer) ?? []))
  ];
}
function grantsOf(policies) {
  const granting = policies.flatMap(({ rules, model }) => {
    const grants = new Set(rules.flatMap((rule) => rule.grants ? rule.model : []));
    return model.map((policy) => {
      const kept = policy.rules.filter((rule) => grants.has(rule)).map((rule) => ({ ...rule, action: "allow" }));
      return { ...policy, tier: ONLY_TIER, isolates: [], rules: kept };
    });
  });
  return [...granting, { ...scaffold(), subject: ANYONE, isolates: DIRECTIONS }];
}
function scaffold() {
  const document = { file: { path: "", text: "" }, offset: 0, text: "", value: {} };
  const manifest = {
    document,
    path: [],
    apiVersion: "",
    group: "",
    kind: "",
    name: "",
    namespace: void 0,
    value: {}
  };
  return {
    manifest,
    namespace: void 0,
    tier: ONLY_TIER,
    order: 0,
    tieBreak: "",
    subject: NO_ONE,
    isolates: [],
    rules: []
  };
}
function worldOf({ config, policies }, ipv6) {
  const naming = { ...scaffold(), subject: anyOf(config.domains.map(domain)) };
  const { world } = config;
  return { ...world, policies: [...modelOf(config, policies), naming], settings: { ...world.settings, ipv6 } };
}
var Side = class {
  constructor(operand, network, named2, beyond) {
    this.operand = operand;
    this.network = network;
    this.named = named2;
    this.beyond = beyond;
    this.allowed = this.under(operand.policies);
  }
  operand;
  network;
  named;
  beyond;
  allowed;
  granted;
  /** What would be allowed with only these of its policies. */
  under(policies) {
    return this.lens(modelOf(this.operand.config, policies), "both ends");
  }
  /** What a rule explicitly allows at either end. Other rules may still deny it. */
  get grants() {
    this.granted ??= this.lens(grantsOf(this.operand.policies), "either end");
    return this.granted;
  }
  pods({ subject }) {
    return intersect(this.network.select(subject), this.network.roster.workloads);
  }
  lens(model, needs) {
    return new Lens(this.network.withPolicies(model), union2(this.named, this.beyond), needs);
  }
};
function sceneOf(operands2, ipv6) {
  const networks = Network.of(operands2.map((operand) => worldOf(operand, ipv6)));
  const { roster } = at(networks, 0);
  const declared = operands2.map(({ config }) => {
    const names2 = new Set(config.domains.map((host) => domainEndpoint(host).name));
    const remote = members(roster.remote);
    return fromAscending(remote.filter((peer) => names2.has(at(networks, 0).endpoint(peer)?.name ?? "")));
  });
  const undeclared = subtract(
    roster.remote,
    unionAll([...declared, range(roster.elsewhere)])
  );
  const sides = networks.map((network, index) => {
    const named2 = union2(intersect(network.present, roster.workloads), at(declared, index));
    return new Side(at(operands2, index), network, named2, union2(undeclared, roster.outside));
  });
  return sides;
}

// src/scheme/output/explain.ts
function peersNamed(side, name) {
  const { roster } = side.network;
  const addresses = parseAddresses(name);
  const spellings = (peer) => {
    const full = [nameOf(side, peer, true), nameOf(side, peer, false)];
    const short = full.map((each) => each.replace(/\[\w+\]$/, ""));
    return [...full, ...short, ...short.map((each) => each.slice(each.indexOf("/") + 1))];
  };
  const found = addresses ? members(roster.outside).filter((peer) => overlaps(roster.addressesOf(range(peer)), addresses)) : members(side.named).filter((peer) => spellings(peer).includes(name.replace(/\((\w+)\)$/, "[$1]")));
  if (found.length > 0) return found;
  const remedy = didYouMean(
    name,
    members(side.named).flatMap(spellings),
    "Name a pod, a workload or an address"
  );
  throw new UserError(`explain names "${name}", which ${side.operand.label} does not have. ${remedy}.`);
}
function trafficBetween({ allowed }, from, to) {
  const end = (direction, subject, peer) => {
    const view = allowed.viewsOf(direction).get(subject);
    return view && valueAt(view, peer);
  };
  const [egress, ingress] = [end("egress", from, to), end("ingress", to, from)];
  return egress || ingress ? intersect2(egress ?? ALL, ingress ?? ALL) : NONE;
}
function declaration(side, peer, byPod) {
  const { manifest } = side.network.endpoint(peer);
  return manifest ? [{ text: `${nameOf(side, peer, byPod)} is declared here`, origin: manifest }] : [];
}
function selecting(side, peer, byPod, direction) {
  const name = nameOf(side, peer, byPod);
  const policies = side.operand.policies.filter(
    (policy) => has(side.pods(policy), peer) && (!direction || policy.directions.includes(direction))
  );
  if (policies.length === 0) return [{ text: `No policy selects ${name}${direction ? ` for ${direction}` : ""}` }];
  return policies.map((policy) => ({
    text: `${describePolicy(policy)} selects ${name} for ${policy.directions.join(" and ")}`,
    origin: policy.manifest
  }));
}
function connection(side, from, to, byPod) {
  const traffic = trafficBetween(side, from, to);
  const reasons = traffic === NONE ? [...selecting(side, from, byPod, "egress"), ...selecting(side, to, byPod, "ingress")] : decidingClauses(side, from, to, traffic).map(aboutClause);
  const pair = `${nameOf(side, from, byPod)} => ${nameOf(side, to, byPod)} : ${describeTraffic(traffic)}`;
  return [{ text: pair }, ...reasons, ...declaration(side, from, byPod), ...declaration(side, to, byPod)];
}
function explanation(operand, question, { ipv6, byPod }) {
  const [side] = sceneOf([operand], ipv6);
  const [sources2 = [], destinations, extra] = question.split(",").map((name) => peersNamed(side, name.trim()));
  if (extra) throw new UserError("explain has more than two peers. Write X, or X,Y.");
  const stories = destinations ? sources2.flatMap((from) => destinations.map((to) => connection(side, from, to, byPod))) : sources2.map((peer) => [...declaration(side, peer, byPod), ...selecting(side, peer, byPod)]);
  return uniqueBy(stories, (story) => story.map(({ text: text3 }) => text3).join("\n")).flat();
}

// src/scheme/output/graphviz.ts
import { execFile } from "node:child_process";

// src/scheme/output/render.ts
var import_yaml = __toESM(require_dist(), 1);

// src/scheme/output/pairs.ts
function keyOf({ from, to, traffic }) {
  return `${from}
${to}
${describeTraffic(traffic)}`;
}
function pairsOf({ side, connections }, byPod) {
  const pairs = connections.flatMap(({ subjects, peers, value }) => {
    const destinations = namesOf(side, peers, byPod);
    return namesOf(side, subjects, byPod).flatMap(
      (from) => destinations.filter((to) => to !== from).map((to) => ({ from, to, traffic: value }))
    );
  });
  return sortBy(new Map(pairs.map((pair) => [keyOf(pair), pair])), ([key]) => key).map(([, pair]) => pair);
}

// src/scheme/output/graph.ts
function namespacesOf({ side }, byPod) {
  return new Map(
    members(side.named).map((peer) => [nameOf(side, peer, byPod), side.network.endpoint(peer)?.namespace])
  );
}
function lookalikes(names2, pairs, namespaceOf) {
  const edges = /* @__PURE__ */ new Map();
  const traffic = /* @__PURE__ */ new Map();
  for (const {
    from,
    to,
    traffic: { id }
  } of pairs) {
    append(edges, from, `>${id} ${to}`);
    append(edges, to, `<${id} ${from}`);
    traffic.set(from, (traffic.get(from) ?? /* @__PURE__ */ new Set()).add(id));
  }
  const signature = (name, own) => JSON.stringify([namespaceOf(name), [...edges.get(name) ?? [], ...own].sort()]);
  const guises = names2.flatMap((name) => [
    { name, key: signature(name, []) },
    ...Array.from(traffic.get(name) ?? [], (id) => ({
      name,
      key: signature(name, [`>${id} ${name}`, `<${id} ${name}`])
    }))
  ]);
  const classes = [...groupBy(guises, ({ key }) => key).values()].filter((same) => same.length > 1).map((same) => same.map(({ name }) => name));
  const classOf = new Map(classes.flatMap((same) => same.map((name) => [name, same])));
  return [...groupBy(names2, (name) => classOf.get(name) ?? name).values()];
}
function dotOf(title2, section3, { byPod, simplify }) {
  const pairs = section3 ? pairsOf(section3, byPod) : [];
  const namespaces = section3 ? namespacesOf(section3, byPod) : /* @__PURE__ */ new Map();
  const names2 = [...new Set(pairs.flatMap(({ from, to }) => [from, to]))].sort();
  const nodes = simplify ? lookalikes(names2, pairs, (name) => namespaces.get(name)) : names2.map((name) => [name]);
  const ids = new Map(nodes.flatMap((node) => node.map((name) => [name, dotLabel(at(node, 0))])));
  const boxes = [...groupBy(nodes, (node) => namespaces.get(at(node, 0)))].flatMap(([namespace, inside], index) => {
    const short = (name) => namespace === void 0 ? name : name.slice(name.indexOf("/") + 1);
    const lines = inside.map(
      (node) => `${ids.get(at(node, 0))} [label=${dotLabel(...node.map(short))}${namespace === void 0 ? ", style=dashed" : ""}];`
    );
    return namespace === void 0 ? lines : [`subgraph cluster_${index} {`, `  label=${dotLabel(namespace)};`, ...lines.map((line) => `  ${line}`), "}"];
  });
  const arrows = pairs.map(
    ({ from, to, traffic }) => `${ids.get(from)} -> ${ids.get(to)} [label=${dotLabel(describeTraffic(traffic))}];`
  );
  const body = [
    `label=${dotLabel(title2)};`,
    "labelloc=t;",
    "rankdir=LR;",
    "node [shape=box];",
    ...boxes,
    ...new Set(arrows)
  ];
  return `digraph {
${body.map((line) => `  ${line}
`).join("")}}
`;
}

// src/scheme/output/groups.ts
var UNCHOSEN = /^@|hash$|uid$|generation$|job-name$|pod-name$|pod-index$|^projectcalico\.org\//;
function separating(key, inside, outside2) {
  const values = new Set(inside.map(({ pod }) => pod.labels.get(key)));
  if (values.has(void 0) || outside2.some(({ pod }) => values.has(pod.labels.get(key)))) return void 0;
  const isShared = values.size === 1 || outside2.some(({ pod }) => pod.labels.has(key));
  return isShared ? term(key, "in", [...values]) : term(key, "exists");
}
function termsFor(inside, outside2) {
  const keys = [...at(inside, 0).pod.labels.keys()].filter((key) => !UNCHOSEN.test(key)).sort();
  return keys.flatMap((key) => separating(key, inside, outside2) ?? []);
}
function lengthOf(choice) {
  if (choice.kind === "all") return 0;
  return choice.kind === "label" ? Math.max(1, choice.term.values.length) + (choice.term.negated ? 0.2 : 0.1) : choice.names.length;
}
var Grouper = class {
  constructor(side, byPod) {
    this.side = side;
    this.byPod = byPod;
    for (const number2 of members(side.named)) {
      const pod = side.network.endpoint(number2);
      if (pod.namespace === void 0) continue;
      const member = {
        number: number2,
        pod,
        namespace: pod.namespace,
        owner: side.operand.config.owners.get(pod.name)?.name ?? pod.name
      };
      this.members.set(number2, member);
      append(this.residents, pod.namespace, member);
    }
  }
  side;
  byPod;
  members = /* @__PURE__ */ new Map();
  residents = /* @__PURE__ */ new Map();
  known = /* @__PURE__ */ new Map();
  /** Groups that do not overlap, and that together hold just these peers. */
  groupsOf(peers) {
    return remember(this.known, peers.join(), () => {
      const { outside: outside2 } = this.side.network.roster;
      const named2 = members(subtract(peers, outside2));
      const others = fromAscending(named2.filter((peer) => !this.members.has(peer)));
      const listed = (kind, some) => some.length > 0 ? [{ kind, names: namesOf(this.side, some, true) }] : [];
      return [
        ...this.podGroups(
          named2.flatMap((peer) => this.members.get(peer) ?? []),
          peers
        ),
        ...listed("others", others),
        ...listed("addresses", intersect(peers, outside2))
      ];
    });
  }
  podGroups(pods, peers) {
    if (pods.length === 0) return [];
    const byNamespace2 = groupBy(pods, ({ namespace }) => namespace);
    const choose = (namespaces) => this.choose(namespaces, peers);
    const own = [...byNamespace2.keys()].sort().map((namespace) => ({ namespace, choice: choose([namespace]) }));
    const apart = Array.from(groupBy(own, ({ choice }) => JSON.stringify(choice)).values(), (same) => ({
      kind: "pods",
      namespaces: same.map(({ namespace }) => namespace),
      choice: at(same, 0).choice
    }));
    const together = (groups) => {
      const namespaces = groups.flatMap((group) => group.namespaces).sort();
      const choice = groups.length > 1 ? choose(namespaces) : void 0;
      return choice && [{ kind: "pods", namespaces, choice }];
    };
    const [whole2, partial] = [
      apart.filter(({ choice }) => choice.kind === "all"),
      apart.filter(({ choice }) => choice.kind !== "all")
    ];
    return together(apart) ?? [...whole2, ...together(partial) ?? partial];
  }
  /** The shortest way to pick `peers` out of some namespaces. Within one namespace there always is one. */
  choose(namespaces, peers) {
    const all = namespaces.flatMap((namespace) => this.residents.get(namespace) ?? []);
    const sides = groupBy(all, ({ number: number2 }) => has(peers, number2));
    const [inside = [], outside2] = [sides.get(true), sides.get(false)];
    if (!outside2) return { kind: "all" };
    const terms = [...termsFor(inside, outside2), ...termsFor(outside2, inside).map(negate)];
    const choices = terms.map((found) => ({ kind: "label", term: found }));
    const owners = new Set(inside.map(({ owner }) => owner));
    if (!this.byPod && !outside2.some(({ owner }) => owners.has(owner)))
      choices.push({ kind: "owners", names: [...owners].sort() });
    else if (namespaces.length === 1)
      choices.push({ kind: "pods", names: inside.map(({ pod }) => pod.name.slice(pod.name.indexOf("/") + 1)) });
    return choices.sort((a, b) => lengthOf(a) - lengthOf(b))[0];
  }
};

// src/scheme/output/rules.ts
function describeTerm({ key, test, values, negated: negated2 }) {
  if (test === "exists") return `${negated2 ? "!" : ""}has(${key})`;
  if (values.length === 1) return `${key}${negated2 ? "!=" : "="}${values[0]}`;
  return `${key} ${negated2 ? "not in" : "in"} (${values.join()})`;
}
function choiceWords(choice, byPod) {
  if (choice.kind === "all") return ["*"];
  if (choice.kind === "label") return [describeTerm(choice.term)];
  return choice.kind === "pods" && !byPod ? choice.names.map((name) => `pod/${name}`) : choice.names;
}
function groupCells(group, byPod) {
  if (group.kind !== "pods") return ["", group.names.join()];
  return [`[${group.namespaces.join()}]`, `[${choiceWords(group.choice, byPod).join()}]`];
}
function ruleLine({ from, to, traffic }, byPod) {
  const end = (name, group) => {
    const [namespaces, peers] = groupCells(group, byPod);
    return namespaces ? `${name}_ns: ${namespaces} ${name}_pods: ${peers}` : `${name}: ${peers}`;
  };
  return `${end("src", from)} ${end("dst", to)} conn: ${describeTraffic(traffic)}`;
}
function beyondSystem({ side, connections }) {
  const { network, named: named2, allowed } = side;
  const ordinary = fromAscending(
    members(named2).filter((peer) => !network.endpoint(peer)?.namespace?.endsWith("-system"))
  );
  return touching(connections, ordinary, allowed.peers);
}
function groupedRules(section3, { byPod, hideSystem }) {
  const grouper = new Grouper(section3.side, byPod);
  const rules = merged(hideSystem ? beyondSystem(section3) : section3.connections).flatMap(
    ({ subjects, peers, value }) => grouper.groupsOf(subjects).flatMap((from) => grouper.groupsOf(peers).map((to) => ({ from, to, traffic: value })))
  );
  const lines = new Map(rules.map((rule) => [rule, ruleLine(rule, byPod)]));
  return sortBy(rules, (rule) => lines.get(rule) ?? "");
}

// src/scheme/output/render.ts
var COLUMNS = ["query", "src_ns", "src_pods", "dst_ns", "dst_pods", "connection"];
function titleOf({ operands: operands2 }, { query }) {
  return `${query}, ${operands2.length === 1 ? "config" : "configs"}: ${operands2.map(({ label }) => label).join(", ")}`;
}
function pairLine({ from, to, traffic }) {
  return `${from} => ${to} : ${describeTraffic(traffic)}`;
}
function example(section3, { byPod }) {
  return exampleOf(section3, byPod).rows.map(({ from, to, traffic }) => ({ from: from.join(), to: to.join(), traffic }));
}
function exhibitTexts({ exhibits }, { full }) {
  return (full ? exhibits : exhibits.slice(0, 1)).map(({ text: text3 }) => text3);
}
function text2(run, layout, linesOf) {
  const sections = run.sections.flatMap(
    (section3) => layout.full ? [`${section3.heading}:`, ...linesOf(section3)] : [`${section3.heading}, for example:`, ...example(section3, layout).map(pairLine)]
  );
  const lines = [
    `${run.executed ? "" : "Not executed: "}${run.summary}`,
    ...exhibitTexts(run, layout),
    ...sections,
    ...run.explanation
  ];
  return lines.map((line) => `${visible(line)}
`).join("");
}
function groupRecord(end, group, byPod) {
  if (group.kind === "pods")
    return { [`${end}_ns`]: group.namespaces, [`${end}_pods`]: choiceWords(group.choice, byPod) };
  return { [group.kind === "addresses" ? `${end}_ip_block` : end]: group.names };
}
function record2(run, layout) {
  const head = { query: layout.query, configs: run.operands.map(({ label }) => label) };
  if (!run.executed) return { ...head, executed: 0, description: run.summary };
  const rule = ({ from, to, traffic }) => ({
    ...groupRecord("src", from, layout.byPod),
    ...groupRecord("dst", to, layout.byPod),
    connection: trafficJson(traffic)
  });
  const sample = ({ from, to, traffic }) => ({ src: from, dst: to, connection: trafficJson(traffic) });
  const items = [...exhibitTexts(run, layout), ...run.explanation];
  const explanation2 = [
    ...items.length > 0 ? [{ items }] : [],
    ...run.sections.map((section3) => ({
      description: section3.heading,
      ...layout.full ? { rules: groupedRules(section3, layout).map(rule) } : { examples: example(section3, layout).map(sample) }
    }))
  ];
  return { ...head, numerical_result: run.number, textual_result: run.summary, explanation: explanation2 };
}
function tableRows(run, layout) {
  const heading = (words2) => COLUMNS.map((_, column) => column === 0 ? words2 : "");
  const row = ({ from, to, traffic }) => [
    "",
    ...groupCells(from, layout.byPod),
    ...groupCells(to, layout.byPod),
    describeTraffic(traffic)
  ];
  return [
    heading(titleOf(run, layout)),
    ...run.sections.length > 0 ? [] : [heading(run.summary)],
    ...run.sections.flatMap((section3) => [heading(section3.heading), ...groupedRules(section3, layout).map(row)]),
    ...run.explanation.map(heading)
  ];
}
function markdownRow(cells) {
  return cells.map((cell, column) => cell === "" ? "" : tableCell(column === 0 ? prose(cell) : wholeCodeSpan(cell)));
}
function wholeCodeSpan(cell) {
  return (cell.match(/.{1,300}(?:,|$)|.{1,300}/gsu) ?? []).map(codeSpan).join(" ");
}
function graphOf(run, layout) {
  const comments = run.explanation.map((line) => `// ${visible(line)}
`);
  return comments.join("") + dotOf(titleOf(run, layout), run.sections[0], layout);
}
function outputText(runs2, format, layout) {
  const each = (render) => runs2.map(render).join("\n");
  const [records, rows] = [
    () => runs2.map((run) => record2(run, layout)),
    () => runs2.flatMap((run) => tableRows(run, layout))
  ];
  switch (format) {
    case "txt":
      return each(
        (run) => text2(run, layout, (section3) => groupedRules(section3, layout).map((rule) => ruleLine(rule, layout.byPod)))
      );
    case "txt_no_fw_rules":
      return each((run) => text2(run, layout, (section3) => pairsOf(section3, layout.byPod).map(pairLine)));
    case "json":
      return `${JSON.stringify(records(), null, 2)}
`;
    case "yaml":
      return (0, import_yaml.stringify)(records(), { aliasDuplicateObjects: false, version: "1.1", lineWidth: 0 });
    case "csv":
      return [COLUMNS, ...rows()].map((cells) => `${cells.map(csvField).join()}
`).join("");
    case "md":
      return `${markdownTable([COLUMNS, ...rows().map(markdownRow)], { alignDelimiters: false })}
`;
    case "dot":
    case "jpg":
    case "html":
      return each((run) => run.executed ? graphOf(run, layout) : `// Not executed: ${visible(run.summary)}
`);
  }
}

// src/scheme/output/graphviz.ts
var MOST_SECONDS = 120;
function graphviz(dot, format) {
  return new Promise((resolve2, reject) => {
    const options = { encoding: "buffer", maxBuffer: 1 << 28, timeout: MOST_SECONDS * 1e3 };
    const child = execFile("dot", [`-T${format}`], options, (error, stdout, stderr) => {
      if (!error) return resolve2(stdout);
      if (error.code === "ENOENT")
        return reject(new UserError("Graphviz is needed to draw this map. Install it, or use outputFormat dot."));
      const cause = error.killed ? `it took over ${MOST_SECONDS} seconds` : visible(stderr.toString().trim(), 300);
      return reject(new UserError(`Graphviz could not draw this map: ${cause}. Try subset or simplifyGraph.`));
    });
    child.stdin?.on("error", () => {
    }).end(dot);
  });
}
async function pageOf(title2, graphs, explanation2) {
  const pictures = await Promise.all(
    graphs.map(async (dot) => (await graphviz(dot, "svg")).toString().replace(/^[\s\S]*?(?=<svg)/, ""))
  );
  const items = explanation2.map((line) => `<li>${html(line)}</li>`);
  return [
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
    `<title>${html(title2)}</title>`,
    "<style>svg { max-width: 100%; height: auto } .edge:hover path { stroke: crimson; stroke-width: 3 }</style>",
    ...pictures,
    ...items.length > 0 ? ["<ul>", ...items, "</ul>"] : [],
    "</html>\n"
  ].join("\n");
}
async function drawn(runs2, format, layout) {
  const graphs = runs2.map((run) => graphOf(run, layout));
  if (format === "html")
    return Buffer.from(
      await pageOf(
        layout.query,
        graphs,
        runs2.flatMap(({ explanation: explanation2 }) => explanation2)
      )
    );
  const [graph, another] = graphs;
  if (graph === void 0 || another) throw new UserError("A jpg holds one map. Give each config a query of its own.");
  return graphviz(graph, "jpg");
}

// src/scheme/output/subset.ts
function itemsOf(list3) {
  return (list3 ?? "").split(",").map((item) => item.trim()).filter(Boolean);
}
function withinSubset(section3, subset) {
  const [namespaces, workloads] = [itemsOf(subset.namespace_subset), itemsOf(subset.deployment_subset)];
  const selectors = (subset.label_subset ?? []).map(
    (labels) => withLabels(Object.entries(labels).map(([key, value]) => [key, String(value)]))
  );
  if (namespaces.length + workloads.length + selectors.length === 0) return section3;
  const { network, named: named2, operand, allowed } = section3.side;
  const isWanted = (peer) => {
    const pod = network.endpoint(peer);
    const owner = pod && operand.config.owners.get(pod.name);
    if (!pod || !owner) return false;
    return namespaces.includes(pod.namespace ?? "") || workloads.some((part) => (part.includes("/") ? owner.workload : owner.name).includes(part)) || selectors.some((selector2) => satisfies(pod.labels, selector2));
  };
  const wanted = fromAscending(members(named2).filter(isWanted));
  return { ...section3, connections: touching(section3.connections, wanted, allowed.peers) };
}

// src/scheme/queries/answer.ts
function answer(number2, summary, evidence = {}) {
  const { exhibits = [], sections = [] } = evidence;
  return {
    number: number2,
    executed: true,
    summary,
    exhibits,
    sections: sections.filter(({ connections }) => connections.length > 0)
  };
}
function notExecuted(summary, number2 = 0, exhibits = []) {
  return { number: number2, executed: false, summary, exhibits, sections: [] };
}
function countedOrNo(count2, one, many = `${one}s`) {
  return `${count2 === 0 ? "no" : count2} ${count2 === 1 ? one : many}`;
}

// src/scheme/queries/assertions.ts
function transplanted(a, b) {
  const { ingredients } = b.config;
  const { topology, counting, reviewed } = a.config.ingredients;
  const config = complete(
    sketch({ ...ingredients, topology, counting, leniency: "all", reviewed: reviewed && { other: void 0 } })
  );
  return { ...b, config, policies: config.policies.filter((policy) => !isGateway(policy)) };
}
function selfFulfilling(a, b) {
  if (!a.config.ingredients.reviewed || b.config.ingredients.reviewed) return void 0;
  const texts = new Set(a.policies.map(({ manifest }) => manifest.document.text));
  const shared = b.policies.find(({ manifest }) => texts.has(manifest.document.text));
  return shared && `${describePolicy(shared)} of ${b.label} is also a policy of ${a.label}. If it only describes connections, exclude its file.`;
}
function asserting({ offending, holds, broken, heading }) {
  return (a, b, { ipv6 }) => {
    if (!b.isWhole) return notExecuted(`${b.label} is a single policy. Put it in a config of its own.`);
    const described = transplanted(a, b);
    if (described.policies.length === 0) return notExecuted(`${b.label} has no policy that describes connections.`);
    const [side, wanted] = sceneOf([a, described], ipv6);
    const connections = relate(
      [wanted.allowed, wanted.grants, side.allowed],
      (passed, granted, allowed) => offending(intersect2(passed, granted), allowed)
    );
    const summary = `${a.label} ${connections.length > 0 ? broken : holds} ${b.label}.`;
    const isTrivial = connections.length === 0 && relate([wanted.allowed, wanted.grants], intersect2).length === 0;
    const trivial = `${b.label} describes no connection among the pods of ${a.label}, so it holds trivially. Check its selectors.`;
    return {
      ...answer(connections.length > 0 ? 1 : 0, summary, { sections: [{ heading, side, connections, selves: true }] }),
      caution: isTrivial ? trivial : selfFulfilling(a, b)
    };
  };
}
var permits = asserting({
  offending: subtract2,
  holds: "allows every connection described by",
  broken: "denies connections described by",
  heading: "Required, but denied"
});
var forbids = asserting({
  offending: intersect2,
  holds: "denies every connection described by",
  broken: "allows connections described by",
  heading: "Forbidden, but allowed"
});

// src/scheme/queries/removals.ts
var DirectionIndex = class {
  constructor(lens, direction) {
    this.lens = lens;
    this.direction = direction;
    const { network } = lens;
    const views = lens.viewsOf(direction);
    const governing = new Map(Array.from(views.keys(), (pod) => [pod, []]));
    for (const clause of network.decider.rulebooks[direction].clauses) {
      if (clause.rule && clause.action !== "allow") this.ordered.add(clause.tier);
      for (const source of clause.rule ? [clause.policy, clause.rule] : [clause.policy])
        append(this.bySource, source, clause);
      const pods = intersect(network.select(clause.subject), network.roster.workloads);
      for (const pod of members(pods)) governing.get(pod)?.push(clause);
    }
    const alike = groupBy(governing, ([pod, clauses]) => {
      return `${clauses.map(({ position }) => position).join()} ${portNamesKey(network.endpoint(pod)?.ports ?? [])}`;
    });
    for (const group of alike.values()) {
      const [first, clauses] = at(group, 0);
      const cohort = {
        first,
        pods: fromAscending(group.map(([pod]) => pod)),
        clauses,
        view: views.get(first)
      };
      for (const [pod] of group) this.cohortOf.set(pod, cohort);
      for (const clause of clauses) append(this.governed, clause, cohort);
    }
  }
  lens;
  direction;
  cohortOf = /* @__PURE__ */ new Map();
  /** The tiers in which the order of rules matters. */
  ordered = /* @__PURE__ */ new Set();
  governed = /* @__PURE__ */ new Map();
  bySource = /* @__PURE__ */ new Map();
  /** The clauses of these sources, less those that one other clause plainly stands in for, for all their pods. */
  clausesOf(sources2) {
    const removed = new Set(sources2.flatMap((source) => this.bySource.get(source) ?? []));
    const isSpare = (clause) => {
      const cohorts = this.governed.get(clause) ?? [];
      return cohorts.length > 1 && at(cohorts, 0).clauses.some((other) => !removed.has(other) && this.standsInFor(other, clause));
    };
    return new Set([...removed].filter((clause) => !isSpare(clause)));
  }
  standsInFor(other, clause) {
    if (other.tier !== clause.tier || other.action !== clause.action || clause.rule && this.ordered.has(clause.tier))
      return false;
    const { network } = this.lens;
    const within = (part, window) => covers(network.select(other[part]), intersect(network.select(clause[part]), window));
    return !other.rule === !clause.rule && covers2(other.traffic, clause.traffic) && within("peers", this.lens.peers) && within("subject", network.roster.workloads);
  }
  cohortsOf(clauses) {
    return new Set([...clauses].flatMap((clause) => this.governed.get(clause) ?? []));
  }
  /** The peers for which a cohort's own end changes without these clauses, and how. */
  changes(cohort, removed) {
    const { network } = this.lens;
    const kept = cohort.clauses.filter((clause) => !removed.has(clause));
    const isolating = new Map(kept.filter(({ rule }) => !rule).map((clause) => [clause.tier, clause]));
    const felt = cohort.clauses.filter((clause) => removed.has(clause) && (clause.rule || !isolating.has(clause.tier)));
    const reach = unionAll(felt.map(({ peers }) => network.select(peers)));
    const window = intersect(reach, this.lens.window(this.direction));
    if (window.length === 0) return [];
    const relevant = kept.filter(
      (clause) => clause.rule ? overlaps(network.select(clause.peers), window) : isolating.get(clause.tier) === clause
    );
    const after = viewsOf(network, this.direction, range(cohort.first), window, relevant).get(
      cohort.first
    );
    return [...partition(zipSteps(cohort.view, after, delta), network.roster.size)].map(([change, peers]) => [change, isChange(change) ? intersect(peers, window) : []]).filter(([, peers]) => peers.length > 0);
  }
};
var Removals = class {
  constructor(lens) {
    this.lens = lens;
    this.indexes = { ingress: new DirectionIndex(lens, "ingress"), egress: new DirectionIndex(lens, "egress") };
  }
  lens;
  indexes;
  changesNothing(sources2) {
    const removed = {
      ingress: this.indexes.ingress.clausesOf(sources2),
      egress: this.indexes.egress.clausesOf(sources2)
    };
    const touched = {
      ingress: this.indexes.ingress.cohortsOf(removed.ingress),
      egress: this.indexes.egress.cohortsOf(removed.egress)
    };
    const known = /* @__PURE__ */ new Map();
    const changesOf = (direction, cohort) => touched[direction].has(cohort) ? remember(known, cohort, () => this.indexes[direction].changes(cohort, removed[direction])) : [];
    const getsThrough = (direction, { pods }, change, peers) => {
      if (!covers(this.lens.network.roster.workloads, peers)) return true;
      const { cohortOf } = this.indexes[opposite(direction)];
      const facing = new Set(members(peers).map((peer) => cohortOf.get(peer)));
      return [...facing].some(
        (other) => otherEnds(other.view, changesOf(opposite(direction), other), pods).some(
          ({ before, after }) => intersect2(change.before, before) !== intersect2(change.after, after)
        )
      );
    };
    return !DIRECTIONS.some(
      (direction) => [...touched[direction]].some(
        (cohort) => changesOf(direction, cohort).some(([change, peers]) => getsThrough(direction, cohort, change, peers))
      )
    );
  }
};
function otherEnds(view, changes, pods) {
  const changed = changes.filter(([, peers]) => overlaps(peers, pods));
  const steady = changed.reduce((rest, [, peers]) => subtract(rest, peers), pods);
  const values = /* @__PURE__ */ new Set();
  for (const [start, end] of runs(steady)) {
    for (let step = rank(view.cuts, start) - 1; (view.cuts[step] ?? end) < end; step++)
      values.add(at(view.values, step));
  }
  return [...changed.map(([change]) => change), ...Array.from(values, (traffic) => delta(traffic, traffic))];
}

// src/scheme/queries/audits.ts
function aboutPolicy(policy, what) {
  return { text: `${describePolicy(policy)} ${what}`, origin: policy.manifest };
}
function aboutRule(policy, rule, what) {
  return { text: `${describeRule(policy, rule)} ${what}`, origin: rule.origin };
}
function tally({ label }, exhibits, one, many) {
  return answer(exhibits.length, `${label} has ${countedOrNo(exhibits.length, one, many)}.`, { exhibits });
}
function innerLayers({ policies }) {
  return groupBy(
    policies.filter((policy) => !isGateway(policy)),
    ({ layer }) => layer
  );
}
function selectsNothing({ config }, { subject }) {
  return config.pods(subject).length === 0 && !config.bystanders.some((endpoint) => matches(subject, endpoint));
}
function emptyRules(policy) {
  return policy.rules.filter(({ empty }) => empty).map((rule) => aboutRule(policy, rule, "matches no peer"));
}
function emptiness(operand) {
  const exhibits = operand.policies.flatMap((policy) => [
    ...selectsNothing(operand, policy) ? [aboutPolicy(policy, "selects no pod")] : [],
    ...emptyRules(policy)
  ]);
  return tally(operand, exhibits, "empty policy or rule", "empty policies or rules");
}
function effectsOf(side) {
  const [bare, governed] = [side.under([]), side.under([...innerLayers(side.operand).values()].flat())];
  return [
    { heading: "Denied by the policies", connections: relate([bare, governed], subtract2) },
    { heading: "Allowed only by the policies", connections: relate([governed, bare], subtract2) }
  ].filter(({ connections }) => connections.length > 0).map((section3) => ({ ...section3, side, selves: true }));
}
function vacuity(operand) {
  const sections = effectsOf(sceneOf([operand], false)[0]);
  if (sections.length === 0) return answer(1, `${operand.label} is vacuous: it allows the same as having no policies.`);
  return answer(0, `${operand.label} is not vacuous.`, { sections });
}
function trialsOf(side) {
  return Array.from(innerLayers(side.operand).values(), (layer) => ({
    layer,
    removals: new Removals(side.under(layer))
  }));
}
function isVacuous(side, trials) {
  if ([...side.operand.config.background.values()].some((policies) => policies.length > 0))
    return effectsOf(side).length === 0;
  return trials.every(({ layer, removals }) => removals.changesNothing(layer.flatMap(({ model }) => model)));
}
function redundantIn({ layer, removals }, policy, rules) {
  if (layer.length > 1 && removals.changesNothing(policy.model)) return [aboutPolicy(policy, "is redundant")];
  return rules.filter(({ model }) => removals.changesNothing(model)).map((rule) => aboutRule(policy, rule, "is redundant"));
}
function redundancy(operand) {
  const [side] = sceneOf([operand], false);
  const exhibits = trialsOf(side).flatMap(
    (trial) => trial.layer.flatMap((policy) => redundantIn(trial, policy, policy.rules))
  );
  return tally(operand, exhibits, "redundant policy or rule", "redundant policies or rules");
}
function sanity(operand) {
  const { label, config, policies } = operand;
  if (policies.length === 0) return answer(0, `${label} has no policies.`);
  const conflict = (config.ingredients.reviewed ? [] : CONVENTIONS).map((conventions) => conventions.conflict?.(policies, config)).find(Boolean);
  if (conflict) {
    const exhibits2 = conflict.map((policy) => aboutPolicy(policy, "has the same order as the other"));
    return answer(1, `${label} has two policies that conflict: one allows and one denies.`, { exhibits: exhibits2 });
  }
  const [side] = sceneOf([operand], false);
  const trials = trialsOf(side);
  const vacuous = isVacuous(side, trials) ? [{ text: "The policies allow the same as having none" }] : [];
  const exhibits = trials.flatMap(
    (trial) => trial.layer.flatMap((policy) => {
      if (selectsNothing(operand, policy)) return [aboutPolicy(policy, "selects no pod")];
      const rules = policy.rules.filter(({ empty }) => !empty);
      return [...emptyRules(policy), ...vacuous.length > 0 ? [] : redundantIn(trial, policy, rules)];
    })
  );
  return tally(operand, [...vacuous, ...exhibits], "problem", "problems");
}
function disjointness(operand) {
  const { config } = operand;
  const exhibits = [...innerLayers(operand).values()].flatMap((layer) => {
    const earlier = /* @__PURE__ */ new Map();
    return layer.flatMap((policy) => {
      const shared = /* @__PURE__ */ new Map();
      for (const pod of members(config.pods(policy.subject))) {
        for (const other of earlier.get(pod) ?? []) if (!shared.has(other)) shared.set(other, pod);
        append(earlier, pod, policy);
      }
      return Array.from(
        shared,
        ([other, pod]) => aboutPolicy(policy, `and ${describePolicy(other)} both select ${config.network.endpoint(pod)?.name}`)
      );
    });
  });
  return tally(operand, exhibits, "pair of policies that overlap", "pairs of policies that overlap");
}
function unselected({ config }, policies) {
  const { roster } = config.network;
  const free = subtract(
    roster.workloads,
    unionAll(policies.map(({ subject }) => config.pods(subject)))
  );
  const bystanders = config.bystanders.filter(
    (endpoint) => !policies.some(({ subject }) => matches(subject, endpoint))
  );
  return [...members(free).map((pod) => config.network.endpoint(pod)), ...bystanders];
}
function allCaptured(operand, { byPod }) {
  const layers = innerLayers(operand);
  const listed = (pods, each, what) => uniqueBy(
    pods.map(({ name, manifest }) => ({
      text: `${!each && operand.config.owners.get(name)?.workload || name} ${what}`,
      origin: manifest
    })),
    ({ text: text3 }) => text3
  );
  const exhibits = [...layers].flatMap(([layer, policies]) => {
    const directions = layer === "network" ? ["ingress", "egress"] : ["ingress"];
    return directions.flatMap((direction) => {
      const capturing = policies.filter((policy) => policy.directions.includes(direction));
      return listed(unselected(operand, capturing), byPod, `has no ${layer} policy for ${direction}`);
    });
  });
  const all = layers.size > 0 ? exhibits : listed(unselected(operand, []), true, "has no policy");
  return tally(operand, all, "gap in what its policies select", "gaps in what its policies select");
}
function connectivityMap(operand, { ipv6 }) {
  const [side] = sceneOf([operand], ipv6);
  const connections = relate([side.allowed], (traffic) => traffic);
  const summary = connections.length > 0 ? `${operand.label} allows these connections.` : `${operand.label} allows no connection.`;
  return answer(0, summary, { sections: [{ heading: "Allowed connections", side, connections, selves: true }] });
}

// src/scheme/queries/comparisons.ts
function section2(heading, side, connections) {
  return connections.length > 0 ? [{ heading, side, connections, selves: true }] : [];
}
function onlyIn({ label }, own, other) {
  return [...own].filter((name) => !other.has(name)).sort().map((name) => ({ text: `${name} is only in ${label}` }));
}
function serviceNames({ config }) {
  return new Set(config.world.services.map(({ namespace, name }) => `Service ${namespace}/${name}`));
}
function topologyDifferences(a, b) {
  const from = (own, other) => [
    ...onlyIn(own, own.config.peerNames, other.config.peerNames),
    ...onlyIn(own, serviceNames(own), serviceNames(other))
  ];
  return [...from(a, b), ...from(b, a)];
}
function whenComparable(otherwise, compare) {
  return (a, b, settings) => {
    const exhibits = topologyDifferences(a, b);
    if (exhibits.length === 0) return compare(a, b, settings);
    return notExecuted(
      `${a.label} and ${b.label} cannot be compared, because their pods or Services differ.`,
      otherwise,
      exhibits
    );
  };
}
function surplus(own, other, lenses = [own.allowed, other.allowed]) {
  return section2(`Allowed by ${own.operand.label} and not by ${other.operand.label}`, own, relate(lenses, subtract2));
}
var equivalence = whenComparable(1, (a, b, { ipv6 }) => {
  const [first, second] = sceneOf([a, b], ipv6);
  const sections = [...surplus(first, second), ...surplus(second, first)];
  const verdict = sections.length === 0 ? "allow the same connections" : "allow different connections";
  return answer(Math.min(sections.length, 1), `${a.label} and ${b.label} ${verdict}.`, { sections });
});
function byIdentity({ policies }) {
  return new Map(policies.map((policy) => [`${policy.kind} ${policy.namespace ?? ""}/${policy.name}`, policy]));
}
function meaningOf({ network, allowed }, { model }) {
  const select = (match) => intersect(network.select(match), allowed.peers);
  return JSON.stringify(
    model.map(({ tier, order, subject, isolates, rules }) => [
      [tier.name, order, select(subject), isolates],
      rules.map((rule) => [
        rule.direction,
        rule.action,
        rule.subject && select(rule.subject),
        select(rule.peers),
        rule.traffic.id
      ])
    ])
  );
}
function samePortNames(a, b) {
  const portsOf = ({ network }, pod) => portNamesKey(network.endpoint(pod)?.ports ?? []);
  const { roster } = a.network;
  return !roster.mentions.usesPortNames || members(roster.workloads).every((pod) => portsOf(a, pod) === portsOf(b, pod));
}
function unlikeNamesakes(a, b) {
  const namesakes = byIdentity(b.operand);
  const namesAgree = samePortNames(a, b);
  return [...byIdentity(a.operand)].flatMap(([id, own]) => {
    const other = namesakes.get(id);
    const usesNames = own.model.some(({ rules }) => rules.some(({ traffic }) => traffic.hasPortNames));
    return other && (meaningOf(a, own) !== meaningOf(b, other) || usesNames && !namesAgree) ? [[own, other]] : [];
  });
}
function unmatchedPolicies(a, b) {
  const from = (own, others) => [...byIdentity(own)].filter(([id]) => !others.has(id)).map(([, policy]) => ({ text: `${describePolicy(policy)} is only in ${own.label}`, origin: policy.manifest }));
  return [...from(a, byIdentity(b)), ...from(b, byIdentity(a))];
}
var strongEquivalence = whenComparable(1, (a, b, { ipv6 }) => {
  const different = `${a.label} and ${b.label} do not have equivalent policies.`;
  const unmatched = unmatchedPolicies(a, b);
  if (unmatched.length > 0) return answer(1, different, { exhibits: unmatched });
  const [first, second] = sceneOf([a, b], ipv6);
  for (const [own, other] of unlikeNamesakes(first, second)) {
    const [x, y] = [first.under([own]), second.under([other])];
    const sections = [...surplus(first, second, [x, y]), ...surplus(second, first, [y, x])];
    const exhibits = [{ text: `${describePolicy(own)} differs`, origin: other.manifest }];
    if (sections.length > 0) return answer(1, different, { exhibits, sections });
  }
  return answer(0, `${a.label} and ${b.label} have equivalent policies.`);
});
function overflow(inner, outer) {
  const exhibits = onlyIn(inner.operand, inner.operand.config.peerNames, outer.operand.config.peerNames);
  const sections = exhibits.length > 0 ? [] : surplus(inner, outer);
  return exhibits.length + sections.length > 0 ? { exhibits, sections } : void 0;
}
var containment = (a, b, { ipv6 }) => {
  const [outer, inner] = sceneOf([a, b], ipv6);
  const evidence = overflow(inner, outer);
  return answer(evidence ? 0 : 1, `${b.label} is ${evidence ? "not " : ""}contained in ${a.label}.`, evidence);
};
var twoWayContainment = (a, b, { ipv6 }) => {
  const [first, second] = sceneOf([a, b], ipv6);
  const isMatched = topologyDifferences(a, b).length === 0 && unmatchedPolicies(a, b).length === 0;
  if (isMatched && unlikeNamesakes(first, second).length === 0)
    return answer(0, `${a.label} and ${b.label} are identical.`);
  const [beyondB, beyondA] = [overflow(first, second), overflow(second, first)];
  const number2 = (beyondB ? 0 : 2) + (beyondA ? 0 : 1);
  const summaries = [
    `Neither of ${a.label} and ${b.label} is contained in the other.`,
    `${b.label} is contained in ${a.label}, which allows more.`,
    `${a.label} is contained in ${b.label}, which allows more.`,
    `${a.label} and ${b.label} allow the same connections.`
  ];
  return answer(number2, at(summaries, number2), {
    exhibits: [...beyondB?.exhibits ?? [], ...beyondA?.exhibits ?? []],
    sections: [...beyondB?.sections ?? [], ...beyondA?.sections ?? []]
  });
};
var interferes = whenComparable(0, (a, b, { ipv6 }) => {
  const [first, second] = sceneOf([a, b], ipv6);
  const connections = relate(
    [first.allowed, first.grants, second.allowed, second.grants],
    (allowedA, grantedA, allowedB, grantedB) => subtract2(intersect2(allowedB, grantedB), intersect2(allowedA, grantedA))
  );
  const sections = section2(`Explicitly allowed by ${b.label} and not by ${a.label}`, second, connections);
  const verdict = sections.length > 0 ? "interferes" : "does not interfere";
  return answer(sections.length, `${b.label} ${verdict} with ${a.label}.`, { sections });
});

// src/scheme/queries/semantic-diff.ts
function between(connections, some, others) {
  const back = some === others ? [] : restricted(connections, others, some);
  return [...restricted(connections, some, others), ...back].filter((block) => pairCount(block) > 0);
}
var semanticDiff = (a, b, { ipv6 }) => {
  const [old, current] = sceneOf([a, b], ipv6);
  const [lost, gained] = [
    relate([old.allowed, current.allowed], subtract2),
    relate([current.allowed, old.allowed], subtract2)
  ];
  const persistent = intersect(old.named, current.named);
  const [removed, added] = [subtract(old.named, persistent), subtract(current.named, persistent)];
  const addresses = old.beyond;
  const selected = unionAll(
    [old, current].flatMap((side) => side.operand.policies.map((policy) => side.pods(policy)))
  );
  const governed = (connections) => touching(connections, selected, old.allowed.peers);
  const categories = [
    ["Lost connections between removed peers", old, between(lost, removed, removed)],
    ["Lost connections between removed peers and ipBlocks", old, between(lost, removed, addresses)],
    ["Lost connections between removed peers and persistent peers", old, between(lost, removed, persistent)],
    ["Added connections between persistent peers", current, between(governed(gained), persistent, persistent)],
    ["Removed connections between persistent peers", old, between(governed(lost), persistent, persistent)],
    [
      "Added connections between persistent peers and ipBlocks",
      current,
      between(governed(gained), persistent, addresses)
    ],
    ["Removed connections between persistent peers and ipBlocks", old, between(governed(lost), persistent, addresses)],
    ["New connections between persistent peers and added peers", current, between(gained, persistent, added)],
    ["New connections between added peers", current, between(gained, added, added)],
    ["New connections between added peers and ipBlocks", current, between(gained, added, addresses)]
  ];
  const sections = categories.map(([heading, side, connections]) => ({ heading, side, connections, selves: false })).filter(({ connections }) => connections.length > 0);
  const summary = `From ${a.label} to ${b.label} there ${sections.length === 1 ? "is" : "are"} ${countedOrNo(sections.length, "kind")} of change.`;
  return answer(sections.length, summary, { sections });
};

// src/scheme/queries/queries.ts
var COMMON = ["txt", "yaml", "json"];
var TABULAR = [...COMMON, "txt_no_fw_rules", "csv", "md"];
function ofEach(ask2, alwaysFull) {
  const runs2 = (operands2) => operands2.map((operand) => ({
    operands: [operand],
    populated: [operand],
    ask: (settings) => ask2(operand, settings)
  }));
  return { fewestOperands: 1, formats: COMMON, alwaysFull, runs: runs2 };
}
var UNORDERED = (_a, _b, i, j) => i < j;
var FIRST_WITH_EACH = (_a, _b, i, j) => i === 0 && j > 0;
var ORDERED = (a, b) => a.label !== b.label;
function ofPairs(compare, isPair, sharesTopology = false) {
  const run = (a, b) => ({
    operands: [a, b],
    populated: sharesTopology ? [a] : [a, b],
    ask: (settings) => compare(a, b, settings)
  });
  const runs2 = (operands2) => operands2.flatMap((a, i) => operands2.flatMap((b, j) => isPair(a, b, i, j) ? [run(a, b)] : []));
  return { fewestOperands: 2, formats: COMMON, alwaysFull: false, runs: runs2 };
}
var QUERIES = {
  emptiness: ofEach(emptiness, true),
  redundancy: ofEach(redundancy, true),
  vacuity: ofEach(vacuity, false),
  sanity: { ...ofEach(sanity, false), formats: ["txt"] },
  disjointness: ofEach(disjointness, false),
  allCaptured: ofEach(allCaptured, true),
  connectivityMap: { ...ofEach(connectivityMap, true), formats: [...TABULAR, "dot", "jpg", "html"] },
  equivalence: ofPairs(equivalence, UNORDERED),
  strongEquivalence: ofPairs(strongEquivalence, UNORDERED),
  semanticDiff: { ...ofPairs(semanticDiff, UNORDERED), formats: TABULAR, alwaysFull: true },
  containment: ofPairs(containment, FIRST_WITH_EACH),
  twoWayContainment: ofPairs(twoWayContainment, UNORDERED),
  interferes: ofPairs(interferes, FIRST_WITH_EACH),
  pairwiseInterferes: ofPairs(interferes, ORDERED),
  permits: ofPairs(permits, FIRST_WITH_EACH, true),
  forbids: ofPairs(forbids, FIRST_WITH_EACH, true)
};
function ask(type, operands2, format, settings) {
  const { formats, runs: runs2 } = QUERIES[type];
  const answerTo = (run) => {
    const empty = run.populated.find(({ config }) => config.peerNames.size === 0);
    if (empty) return notExecuted(`${empty.label} has no pods. Check its sources.`);
    if (!formats.includes(format))
      return notExecuted(`${type} has no ${format} output. Use one of ${formats.join(", ")}.`);
    return run.ask(settings);
  };
  return runs2(operands2).map((run) => ({ ...answerTo(run), operands: run.operands }));
}

// src/scheme/run-query.ts
var QueryRun = class {
  constructor(entry, index, catalogue, cluster, context) {
    this.entry = entry;
    this.index = index;
    this.catalogue = catalogue;
    this.cluster = cluster;
    this.context = context;
    const { outputFormat, analysis } = context.request;
    const options = entry.outputConfiguration ?? {};
    const byPod = options.outputEndpoints === "pods";
    this.options = options;
    this.format = outputFormat ?? options.outputFormat ?? "txt";
    this.settings = { byPod, ipv6: options.excludeIPv6Range === false || analysis.review.settings.ipv6 === true };
    this.type = this.lastType();
    this.layout = {
      query: entry.name,
      byPod,
      full: options.fullExplanation === true || this.type !== void 0 && QUERIES[this.type].alwaysFull,
      hideSystem: options.fwRulesFilterSystemNs === true,
      simplify: options.simplifyGraph === true
    };
  }
  entry;
  index;
  catalogue;
  cluster;
  context;
  options;
  format;
  settings;
  type;
  layout;
  async result() {
    const { entry, type } = this;
    const answers = type ? this.answers(type) : [];
    const explained = await blaming(
      this.placeOf("outputConfiguration", "explain"),
      () => answers.map((answer2) => this.explain(answer2))
    );
    const runs2 = answers.map(
      (answer2, run) => ({
        ...answer2,
        explanation: (explained[run] ?? []).map((item) => this.portable(item))
      })
    );
    const result = answers.reduce((sum, { number: number2 }) => sum + number2, 0);
    const notExecuted2 = answers.filter(({ executed }) => !executed).length;
    const { output, differences } = await this.deliver(runs2);
    return {
      name: entry.name,
      type,
      cluster: this.cluster,
      ...this.placeOf(),
      result,
      notExecuted: notExecuted2,
      expected: entry.expected ?? void 0,
      mismatches: [
        ...this.check("expected", "the result", result, entry.expected ?? result),
        ...this.check(
          "expectedNotExecuted",
          "the number of runs not executed",
          notExecuted2,
          entry.expectedNotExecuted ?? 0
        ),
        ...differences
      ],
      // A map's connections are its output, and not evidence for its number.
      runs: answers.map(
        (answer2, run) => runResult(type === "connectivityMap" ? { ...answer2, sections: [] } : answer2, explained[run] ?? [], this.layout)
      ),
      output
    };
  }
  placeOf(...path) {
    return this.context.scheme.placeOf("queries", this.index, ...path);
  }
  warn(code, message) {
    this.context.notices.push({ level: "warning", code, message, ...this.placeOf() });
  }
  mismatch(key, problem) {
    const where = this.cluster === void 0 ? "" : ` in ${this.cluster}`;
    return { key, message: `${this.entry.name}${where}: ${problem}.`, ...this.placeOf(key) };
  }
  check(key, what, found, wanted) {
    return found === wanted ? [] : [this.mismatch(key, `${what} is ${found}, and should be ${wanted}`)];
  }
  lastType() {
    const types = QUERY_TYPES.filter((type) => this.entry[type]).sort(
      (a, b) => this.placeOf(a).line - this.placeOf(b).line
    );
    const subject = `The query "${this.entry.name}"`;
    if (types.length === 0) this.warn("query-type", `${subject} asks nothing. Give it a type, such as forbids.`);
    if (types.length > 1)
      this.warn("query-type", `${subject} has several types, and only the last is asked. Split it.`);
    return types.at(-1);
  }
  answers(type) {
    const operands2 = (this.entry[type] ?? []).map(
      (label, position) => operandNamed(label, this.catalogue, this.placeOf(type, position))
    );
    const { fewestOperands } = QUERIES[type];
    if (operands2.length < fewestOperands) {
      throw faultAt(
        this.placeOf(type),
        `${type} needs ${fewestOperands === 1 ? "an operand" : "two operands"}. List more configs.`
      );
    }
    const answers = ask(type, operands2, this.format, this.settings);
    for (const { caution } of answers) if (caution) this.warn("trivial-assertion", caution);
    const { subset } = this.options;
    if (!subset || type !== "connectivityMap") return answers;
    return answers.map((answer2) => ({
      ...answer2,
      sections: answer2.sections.map((section3) => withinSubset(section3, subset))
    }));
  }
  explain({ executed, operands: [operand] }) {
    const { explain: explain2 } = this.options;
    return executed && operand && explain2 ? explanation(operand, explain2, this.settings).map(cited) : [];
  }
  /** With its file named from the scheme's folder, so that it reads the same wherever the scheme is run from. */
  portable(evidence) {
    const file = evidence.file && posix.relative(posix.dirname(this.placeOf().file), evidence.file);
    return evidenceText({ ...evidence, file });
  }
  async deliver(runs2) {
    const { entry, format, layout, options, context } = this;
    const isPrinted = this.type === "connectivityMap" || format !== "txt";
    if (!isPrinted && !options.outputPath && !entry.expectedOutput) return { output: void 0, differences: [] };
    const text3 = outputText(runs2, format, layout);
    const output = await blaming(this.placeOf("outputConfiguration", "outputPath"), () => this.emit(runs2, text3));
    const stored = entry.expectedOutput && this.forCluster(entry.expectedOutput);
    const difference = stored && await blaming(this.placeOf("expectedOutput"), () => context.outputs.compare(stored, text3));
    return {
      output: isPrinted ? output : void 0,
      differences: difference ? [{ ...this.mismatch("expectedOutput", difference.problem), diff: difference.diff }] : []
    };
  }
  /** Writes the output to its file, or else returns it. */
  async emit(runs2, text3) {
    const { format, options } = this;
    const executed = runs2.filter((run) => run.executed);
    const isPicture = (format === "jpg" || format === "html") && executed.length > 0;
    if (isPicture && format === "jpg" && !options.outputPath)
      throw new UserError("A jpg needs a file. Give it an outputPath.");
    const content = isPicture ? await drawn(executed, format, this.layout) : Buffer.from(text3);
    if (!options.outputPath) return content.toString();
    this.context.outputs.write(this.forCluster(options.outputPath), content, format);
    return void 0;
  }
  /** Each cluster has a file of its own, with its name before the extension. */
  forCluster(path) {
    if (this.cluster === void 0) return path;
    const stem = path.length - posix.extname(path).length;
    return `${path.slice(0, stem)}.${this.cluster.replace(/[^\w-]+/g, "-")}${path.slice(stem)}`;
  }
};

// src/scheme/scheme-file.ts
var import_yaml2 = __toESM(require_dist(), 1);
function keysAround(path) {
  if (path.includes("subset")) return Object.keys(subsetDefinition.entries);
  if (path.length === 1) return Object.keys(schemeDefinition.entries);
  return Object.keys((path[0] === "queries" ? queryDefinition : configDefinition).entries);
}
function explain(issue, path) {
  const label = path.map((step) => typeof step === "number" ? `[${step}]` : `.${step}`).join("").slice(1) || "The scheme";
  if (issue.expected === "never") {
    const known = keysAround(path);
    return `${label} is not a known key. ${didYouMean(String(path.at(-1)), known, `Use one of ${known.join(", ")}`)}.`;
  }
  if (issue.received === "undefined") return `${label} is missing. Add it, or check its indentation.`;
  const found = issue.received === "Array" ? "a list" : issue.received === "Object" ? "a map" : issue.received;
  return `${label} is ${found}. Make it ${issue.message}.`;
}
function noticesOf({ queries }, placeOf2) {
  if (!queries?.length)
    return [
      {
        level: "warning",
        code: "no-queries",
        message: "The scheme has no queries, so it checks nothing.",
        ...placeOf2()
      }
    ];
  const known = Object.keys(outputDefinition.entries);
  return queries.flatMap(
    ({ outputConfiguration }, index) => Object.entries(outputConfiguration ?? {}).flatMap(([key, value]) => {
      const place = placeOf2("queries", index, "outputConfiguration", key);
      if (key === "prURL" && value) {
        const message2 = "prURL is not used. Give this file to the action's scheme input, and the results join its comment.";
        return [{ level: "warning", code: "pr-url", message: message2, ...place }];
      }
      if (known.includes(key)) return [];
      const message = `${key} is not a key of outputConfiguration, and is ignored. ${didYouMean(key, known, "Remove it")}.`;
      return [{ level: "warning", code: "unknown-field", message, ...place }];
    })
  );
}
function contentsOf(document, place) {
  try {
    return document.toJS();
  } catch (error) {
    throw faultAt(place, `This YAML cannot be read: ${error.message}. Check its aliases.`);
  }
}
function parseScheme(file, text3) {
  const lineCounter = new import_yaml2.LineCounter();
  const placeAt = (offset) => ({ file, line: lineCounter.linePos(offset).line });
  const documents = (0, import_yaml2.parseAllDocuments)(text3, {
    lineCounter,
    merge: true,
    prettyErrors: false,
    uniqueKeys: false,
    logLevel: "error"
  });
  const [broken] = documents.flatMap(({ errors }) => errors);
  if (broken) throw faultAt(placeAt(broken.pos[0]), `This is not valid YAML: ${broken.message}. Fix the syntax here.`);
  const document = documents.findLast(({ contents }) => (0, import_yaml2.isMap)(contents) || (0, import_yaml2.isSeq)(contents));
  if (!document) throw faultAt({ file, line: 1 }, "This scheme is empty. Give it a networkConfigList and queries.");
  const placeOf2 = (...path) => placeAt(offsetOf(document, path));
  const parsed = safeParse(schemeDefinition, contentsOf(document, placeOf2()));
  if (parsed.success) return { entry: parsed.output, placeOf: placeOf2, notices: noticesOf(parsed.output, placeOf2) };
  throw new SchemeError(
    parsed.issues.map((issue) => {
      const path = (issue.path ?? []).map(({ key }) => key);
      return { level: "error", code: "invalid-scheme", message: explain(issue, path), ...placeOf2(...path) };
    })
  );
}

// src/scheme/run.ts
function configsOf(query, names2) {
  return QUERY_TYPES.flatMap((type) => query[type] ?? []).map((label) => configNameOf(label, names2));
}
function assertionsOf({ permits: permits2, forbids: forbids2 }) {
  return [permits2, forbids2].flatMap((operands2) => operands2?.slice(1) ?? []);
}
function needsPods(declared, queries) {
  const names2 = declared.map(({ entry }) => entry.name);
  const asked = new Set(
    queries.flatMap(
      (query) => configsOf({ ...query, permits: query.permits?.slice(0, 1), forbids: query.forbids?.slice(0, 1) }, names2)
    )
  );
  return declared.some(({ entry, lists }) => asked.has(entry.name) && !hasOwnPods(lists));
}
function pathsOf3({ namespaces = [], pods = [], policies }) {
  return [...namespaces, ...pods, ...policies].map(({ document }) => document.file.path);
}
function clustersOf({ base, head }) {
  const names2 = [head, base].flatMap((side) => side?.clusters ?? []).map(({ name }) => name);
  return names2.length > 0 ? [...new Set(names2)].sort() : [void 0];
}
async function ambientLists(scheme, sources2) {
  const ambient = await blaming(scheme.placeOf(), () => sources2.ambientTopology());
  const message = "The scheme lists no pods, so they are read from the current kubectl context.";
  const notice = { level: "info", code: "live-topology", message, file: scheme.placeOf().file };
  return ambient && listsOf({ ...ambient, notices: [...ambient.notices, notice] });
}
function cataloguesFor(query, all) {
  const first = at(all, 0);
  const names2 = configsOf(query, first.names);
  if (!names2.some((name) => first.variesByCluster(name))) return [first];
  const remaining = all.filter((catalogue) => catalogue.isAtHead);
  return names2.includes("base") || remaining.length === 0 ? all : remaining;
}
async function runQueries(catalogues, context) {
  const results = [];
  for (const [index, entry] of (context.scheme.entry.queries ?? []).entries()) {
    context.request.analysis.load.onProgress?.(`Asking ${entry.name}`);
    const concerned = cataloguesFor(entry, catalogues);
    for (const catalogue of concerned) {
      const cluster = concerned.length > 1 ? catalogue.cluster : void 0;
      results.push(await new QueryRun(entry, index, catalogue, cluster, context).result());
    }
  }
  return results;
}
async function runScheme(request) {
  const files = await openFiles(request);
  const file = files.tree.show(files.scheme);
  const scheme = parseScheme(file, await files.tree.text(files.scheme));
  const entries = scheme.entry.queries ?? [];
  const sources2 = new Sources(files, request);
  const written2 = await readLists(scheme.entry, [], scheme, sources2);
  const declared = await readConfigs(scheme, sources2);
  const lacksPods = !hasTopology(written2) && !request.head && needsPods(declared, entries);
  const global = lacksPods && await ambientLists(scheme, sources2) || written2;
  const catalogues = clustersOf(request).map((cluster) => new Catalogue(declared, global, request, cluster));
  const outputs = new OutputFiles(files, request.updateExpected === true);
  const notices = [...scheme.notices];
  const queries = await runQueries(catalogues, { scheme, request, outputs, notices });
  const first = at(catalogues, 0);
  const used = new Set(entries.flatMap((entry) => configsOf(entry, first.names)));
  const configs = declared.map((config) => configResult(config, first, used.has(config.entry.name)));
  const asserted = new Set(entries.flatMap(assertionsOf));
  const filesOf = (lists) => [.../* @__PURE__ */ new Set([file, ...outputs.compared, ...lists.flatMap(pathsOf3)])].sort();
  return {
    file,
    mismatches: [...configs.filter((config) => config.used), ...queries].flatMap(({ mismatches }) => mismatches),
    configs,
    queries,
    notices: uniqueBy([...notices, ...catalogues.flatMap((catalogue) => catalogue.noticesOf(used))], describeNotice),
    filesRead: filesOf([written2, ...declared.map(({ lists }) => lists)]),
    assertionFiles: filesOf(declared.filter(({ entry }) => asserted.has(entry.name)).map(({ lists }) => lists)),
    filesWritten: [...outputs.written]
  };
}

export {
  OUTPUT_FORMATS,
  schemeDocument,
  schemeJson,
  evidenceText,
  runScheme
};
