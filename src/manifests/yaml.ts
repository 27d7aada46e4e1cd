import {
  boolYaml11Tag,
  defineScalarTag,
  FAILSAFE_SCHEMA,
  loadAll,
  mergeTag,
  NOT_RESOLVED,
  nullYaml11Tag,
} from "js-yaml";

const INTEGER = /^([-+]?)(0[xX][\da-fA-F]+|0[bB][01]+|0[oO]?[0-7]+|0|[1-9]\d*)$/;
const FLOAT = /^[-+]?(\.\d+|\d+(\.\d*)?)([eE][-+]?\d+)?$/;

function resolveInteger(source: string): number | typeof NOT_RESOLVED {
  const [, sign, digits] = INTEGER.exec(source.replaceAll("_", "")) ?? [];
  if (digits === undefined) return NOT_RESOLVED;
  return (sign === "-" ? -1 : 1) * Number(digits.replace(/^0(?=\d)/, "0o"));
}

/** YAML 1.1 booleans, octals and merge keys, but neither base-60 numbers nor timestamps. */
const KUBECTL_SCHEMA = FAILSAFE_SCHEMA.withTags(
  nullYaml11Tag,
  boolYaml11Tag,
  mergeTag,
  defineScalarTag("tag:yaml.org,2002:int", {
    implicit: true,
    implicitFirstChars: [..."+-0123456789"],
    resolve: resolveInteger,
    identify: Number.isInteger,
  }),
  defineScalarTag("tag:yaml.org,2002:float", {
    implicit: true,
    implicitFirstChars: [..."+-.0123456789"],
    resolve: (source) => (FLOAT.test(source) ? Number(source) : NOT_RESOLVED),
    identify: (value) => typeof value === "number",
  }),
);

/** Parses as kubectl does. A repeated key overrides the earlier one. */
export function parseYaml(text: string): unknown[] {
  const options = { schema: KUBECTL_SCHEMA, json: true };
  try {
    return loadAll(text, options);
  } catch (error) {
    const repaired = indentFlowCollections(text);
    if (repaired === text) throw error;
    return loadAll(repaired, options);
  }
}

/** kubectl accepts any indentation inside brackets, tabs included. Lines keep their numbers. */
export function indentFlowCollections(text: string): string {
  let depth = 0;
  let margin = "";
  const lines = text.split("\n").map((line) => {
    const inside = depth > 0;
    const code = line.replace(/"(\\.|[^"\\])*"|'[^']*'|(^|\s)#.*/g, "");
    if (inside || /(^|[:-]\s)\s*[[{]/.test(code)) {
      if (!inside) margin = " ".repeat(line.search(/[[{]/) + 1);
      depth = Math.max(0, depth + code.replace(/[^[{]/g, "").length - code.replace(/[^\]}]/g, "").length);
    }
    return inside ? margin + line.trimStart() : line;
  });
  return lines.join("\n");
}
