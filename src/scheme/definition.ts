import * as v from "valibot";

const QUERY_DESCRIPTIONS = {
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
  twoWayContainment:
    "For each pair: 2 if the first is contained in the second, plus 1 for the reverse; 0 if identical.",
  interferes: "1 for each later operand that explicitly allows a connection that the first does not.",
  pairwiseInterferes: "Like interferes, for every ordered pair of operands.",
  permits: "1 for each later operand that describes a connection which the first denies.",
  forbids: "1 for each later operand that describes a connection which the first allows.",
} as const;

export type QueryType = keyof typeof QUERY_DESCRIPTIONS;
export const QUERY_TYPES = Object.keys(QUERY_DESCRIPTIONS) as QueryType[];

export const OUTPUT_FORMATS = ["txt", "txt_no_fw_rules", "yaml", "json", "csv", "md", "dot", "jpg", "html"] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** A key that may be left out or null. */
function optional<Schema extends v.GenericSchema>(schema: Schema, description: string) {
  return v.nullish(v.pipe(schema, v.description(description)));
}

const text = v.pipe(v.union([v.string(), v.number()], "a string"), v.transform(String));
const flag = v.boolean("true or false");
const A_COUNT = "a whole number from 0 up";
const count = v.pipe(
  v.union(
    [v.pipe(v.number(), v.integer(A_COUNT), v.minValue(0, A_COUNT)), v.pipe(v.string(), v.regex(/^\d+$/, A_COUNT))],
    A_COUNT,
  ),
  v.transform(Number),
);
const list = <Item extends v.GenericSchema>(item: Item) => v.array(item, "a list");
const sources = v.union([v.string(), list(v.string("a string"))], "a string or a list of strings");
const oneOf = <const Options extends readonly string[]>(options: Options) =>
  v.picklist(options, `one of ${options.join(", ")}`);

const topologyLists = {
  namespaceList: optional(sources, "Where the namespaces come from, in place of resourceList."),
  podList: optional(sources, "Where the pods and Services come from, in place of resourceList."),
  resourceList: optional(
    sources,
    "Files, folders (dir/** to recurse), Helm charts, GitHub URLs, or k8s, calico or istio.",
  ),
};

export const configDefinition = v.strictObject(
  {
    name: text,
    ...topologyLists,
    networkPolicyList: optional(sources, "Where the policies come from, in place of resourceList."),
    expectedWarnings: optional(count, "How many warnings its policies should give."),
    expectedError: optional(v.picklist([0, 1], "0 or 1"), "1 if it should fail to load."),
  },
  "a map",
);

const tuning = optional(v.unknown(), "Accepted for compatibility. It has no effect.");

export const subsetDefinition = v.strictObject(
  {
    namespace_subset: optional(text, "Namespaces, separated by commas."),
    deployment_subset: optional(text, "Parts of workloads' names, or of NAMESPACE/NAME, separated by commas."),
    label_subset: optional(
      list(v.record(v.string(), v.union([v.string(), v.number(), v.boolean()]), "a map")),
      "Sets of labels, of which a pod must have one in full.",
    ),
  },
  "a map",
);

export const outputDefinition = v.looseObject(
  {
    outputFormat: optional(oneOf(OUTPUT_FORMATS), "The format of this query's output. The default is txt."),
    outputPath: optional(v.string("a path"), "A file for this query's output."),
    outputEndpoints: optional(oneOf(["deployments", "pods"]), "Whether to name workloads, the default, or pods."),
    fullExplanation: optional(flag, "Lists all the evidence, and not one example."),
    excludeIPv6Range: optional(flag, "False takes in IPv6 addresses even when no policy names any."),
    simplifyGraph: optional(flag, "Draws peers that have the same connections as one node."),
    subset: optional(subsetDefinition, "Keeps the connections of a map that have an end among these pods."),
    explain: optional(text, "X lists the policies that select a peer, and X,Y those that decide a connection."),
    prURL: optional(v.string("a URL"), "Not used. The action posts results in its own comment."),
    fwRulesFilterSystemNs: optional(
      flag,
      "Hides grouped rules between a *-system namespace and another such, or addresses.",
    ),
    fwRulesOverrideAllowedLabels: tuning,
    fwRulesGroupByLabelSinglePod: tuning,
    fwRulesMaxIter: tuning,
    fwRulesRunInTestMode: tuning,
    fwRulesDebug: tuning,
  },
  "a map",
);

const operands = (type: QueryType) => optional(list(text), QUERY_DESCRIPTIONS[type]);

export const queryDefinition = v.strictObject(
  {
    name: text,
    ...(Object.fromEntries(QUERY_TYPES.map((type) => [type, operands(type)])) as Record<
      QueryType,
      ReturnType<typeof operands>
    >),
    expected: optional(count, "The result that it should have."),
    expectedNotExecuted: optional(count, "How many of its runs should not be executed. The default is 0."),
    expectedOutput: optional(v.string("a path"), "A file that its output should equal."),
    outputConfiguration: optional(outputDefinition, "How its output is written."),
  },
  "a map",
);

/** The one definition of a scheme file. Validation and the JSON Schema both come from it. */
export const schemeDefinition = v.strictObject(
  {
    ...topologyLists,
    networkConfigList: optional(list(configDefinition), "Named sets of pods and policies."),
    queries: optional(list(queryDefinition), "Questions about the configs, with the answers that they should have."),
  },
  "a map",
);

export type SchemeEntry = v.InferOutput<typeof schemeDefinition>;
export type ConfigEntry = v.InferOutput<typeof configDefinition>;
export type QueryEntry = v.InferOutput<typeof queryDefinition>;
export type OutputEntry = v.InferOutput<typeof outputDefinition>;
export type SubsetEntry = v.InferOutput<typeof subsetDefinition>;
