import type { Field } from "../../../manifests/field.ts";
import { formatAddresses } from "../../../sets/addresses.ts";
import { HOST, METHOD, PATH } from "../../../sets/dimensions.ts";
import { ports } from "../../../sets/ports.ts";
import { ALL, subtract, type Traffic, unionAll } from "../../../sets/traffic.ts";
import { certain, provided, type Requests, textMatching, wildcardMatching } from "../requests.ts";
import type { Check } from "./checks.ts";
import { readAddresses } from "./sources.ts";

const TEMPLATE = /\{\*\*?\}/;

export function needsHttp({ key }: Check): boolean {
  return key.startsWith("request.") || !key.includes(".");
}

function readPort(value: Field): Traffic {
  const text = value.string();
  const isPort = /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 65535;
  if (!isPort) value.fail(`is ${value.quoted()}`, "Use one port number from 1 to 65535, in quotes");
  return ports("TCP", Number(text));
}

/** A template is a condition on the paths with its start and its end, unless it is just a prefix. */
function pathsAmong(values: readonly string[], negated: boolean): Requests {
  const simplified = values.map((value) => value.replace(/^([^{*]*)\{\*\*\}$/, "$1*"));
  const plain = unionAll(simplified.filter((value) => !TEMPLATE.test(value)).map((own) => wildcardMatching(PATH, own)));
  const templates = simplified.filter((value) => TEMPLATE.test(value));
  const possible = unionAll(
    templates
      .map((template) => template.split(TEMPLATE))
      .map((parts) => textMatching(PATH, { prefix: parts[0] ?? "", suffix: parts.at(-1) ?? "" })),
  );
  const doubtful = subtract(possible, plain);
  return [
    ...certain(negated ? subtract(subtract(ALL, plain), doubtful) : plain),
    ...provided({ attribute: "path", verb: "matches", values: templates }, negated, doubtful),
  ];
}

/** The requests that pass a check which is not about their source. */
export function requestsPassing({ key, negated, values }: Check): Requests {
  const among = (sets: Traffic[]): Requests => certain(negated ? subtract(ALL, unionAll(sets)) : unionAll(sets));
  if (key === "destination.port") return among(values.map(readPort));
  const texts = key.endsWith(".ip") ? formatAddresses(readAddresses(values)) : values.map((value) => value.string());
  if (key === "paths") return pathsAmong(texts, negated);
  if (key === "hosts") return among(texts.map((text) => wildcardMatching(HOST, text)));
  if (key === "methods") return among(texts.map((text) => wildcardMatching(METHOD, text)));
  return provided({ attribute: key, verb: "is", values: texts }, negated);
}
