import type { Field } from "../../../manifests/field.ts";
import { HOST, METHOD, PATH, type TextDimension } from "../../../sets/dimensions.ts";
import type { TextPattern } from "../../../sets/text-table.ts";
import { ALL, intersect, type Traffic, unionAll } from "../../../sets/traffic.ts";
import { allOf, certain, provided, type Requests, textMatching, trafficOf } from "../requests.ts";

const KEYS =
  "name uri scheme method authority headers port sourceLabels gateways queryParams ignoreUriCase withoutHeaders sourceNamespace statPrefix sniHosts destinationSubnets sourceSubnet".split(
    " ",
  );
const NAMES = new Map([
  [PATH, "path"],
  [METHOD, "method"],
  [HOST, "host"],
]);
const LITERAL = String.raw`(?:[^\\.*+?^$|()[\]{}]|\\[^\w])*`;
const SIMPLE_REGEX = new RegExp(String.raw`^\^?(${LITERAL})(\.\*)?(${LITERAL})\$?$`);

/** Literals, with `.*` at one end or none, and alternations of those. */
function patternsOf(regex: string): TextPattern[] | undefined {
  const patterns = regex
    .replace(/^\^?\((?:\?:)?([^()]*)\)\$?$/, "$1")
    .split("|")
    .map((branch): TextPattern | undefined => {
      const [whole, start = "", gap, end = ""] = (branch.length < 500 && SIMPLE_REGEX.exec(branch)) || [];
      const [prefix, suffix] = [start.replace(/\\(.)/g, "$1"), end.replace(/\\(.)/g, "$1")];
      if (whole === undefined || (gap && prefix && suffix)) return undefined;
      return gap ? { prefix, suffix } : { exact: prefix + suffix };
    });
  return patterns.includes(undefined) ? undefined : (patterns as TextPattern[]);
}

export function readText(field: Field, dimension: TextDimension, anyCase = false): Requests {
  const [kind] = field.only(["exact", "prefix", "regex"]).keys();
  if (kind !== "exact" && kind !== "prefix" && kind !== "regex") return certain(ALL);
  const written = field.get(kind).string("");
  const text = dimension === HOST && kind !== "regex" ? written.toLowerCase() : written;
  const attribute = NAMES.get(dimension) ?? "";
  const patterns =
    kind === "regex" ? patternsOf(text) : [kind === "exact" ? { exact: text } : { prefix: text, suffix: "" }];
  if (!patterns) return provided({ attribute, verb: "matches", values: [text] });
  const literal = certain(unionAll(patterns.map((pattern) => textMatching(dimension, pattern))));
  if (!anyCase || kind === "regex" || !/[a-z]/i.test(text)) return literal;
  const values = [kind === "prefix" ? `${text}*` : text];
  return [...literal, ...provided({ attribute: `${attribute}, in any case,`, verb: "is", values })];
}

function readOpaqueText(field: Field, attribute: string, negated = false): Requests {
  const [kind] = field.keys();
  const text = kind === undefined ? "*" : field.get(kind).string("") + (kind === "prefix" ? "*" : "");
  return provided({ attribute, verb: kind === "regex" ? "matches" : "is", values: [text] }, negated);
}

function readConditions(match: Field): Requests[] {
  const each = (key: string, attribute: string, negated = false): Requests[] =>
    match
      .get(key)
      .keys()
      .map((name) => readOpaqueText(match.get(key).get(name), `${attribute}[${name}]`, negated));
  const listed = (key: string, attribute: string): Requests[] => {
    const values = match.get(key).strings();
    return values.length > 0 && !values.includes("*") ? [provided({ attribute, verb: "is", values })] : [];
  };
  return [
    ...each("headers", "request.headers"),
    ...each("withoutHeaders", "request.headers", true),
    ...each("queryParams", "request.query"),
    ...(match.get("scheme").present ? [readOpaqueText(match.get("scheme"), "request.scheme")] : []),
    ...listed("sniHosts", "connection.sni"),
    ...listed("destinationSubnets", "destination.ip"),
  ];
}

/** What one item of a route's `match` takes in, with its path and host apart since a rewrite replaces them. */
type RouteMatch = { readonly path: Requests; readonly host: Requests; readonly rest: Requests };

export function readRouteMatch(match: Field): RouteMatch {
  return {
    path: readText(match.only(KEYS).get("uri"), PATH, match.get("ignoreUriCase").value === true),
    host: readText(match.get("authority"), HOST),
    rest: allOf([readText(match.get("method"), METHOD), ...readConditions(match)]),
  };
}

export function matchedBy({ path, host, rest }: RouteMatch, hosts: Traffic): Traffic {
  return intersect(hosts, trafficOf(allOf([path, host, rest])));
}

/** What a backend sees of a match. A new URI replaces the prefix that matched, or else the whole path. */
export function rewritten(match: Field, hosts: Traffic, rewrite: Field): Traffic {
  const { path, host, rest } = readRouteMatch(match);
  const [uri, authority] = [rewrite.get("uri").optionalString(), rewrite.get("authority").optionalString()];
  const keepsTail = match.get("uri").get("prefix").present || !match.get("uri").present;
  const newPath = uri && certain(textMatching(PATH, keepsTail ? { prefix: uri, suffix: "" } : { exact: uri }));
  return matchedBy(
    {
      path: rewrite.get("uriRegexRewrite").present ? certain(ALL) : newPath || path,
      host: authority ? certain(ALL) : host,
      rest,
    },
    authority ? textMatching(HOST, { exact: authority.toLowerCase() }) : hosts,
  );
}
