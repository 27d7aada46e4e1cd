import { defineScalarTag, FAILSAFE_SCHEMA, loadAll, mergeTag, NOT_RESOLVED, YAMLException } from "js-yaml";
import { checkShape, MOST_NESTING } from "./limits.ts";
import { parsePlainYaml } from "./plain-yaml.ts";
import { resolveScalar, type Scalar } from "./scalars.ts";

function scalarTag(name: string, firstCharacters: string, accepts: (value: Scalar) => boolean) {
  return defineScalarTag(`tag:yaml.org,2002:${name}`, {
    implicit: true,
    implicitFirstChars: ["", ...firstCharacters],
    resolve: (source) => (accepts(resolveScalar(source)) ? resolveScalar(source) : NOT_RESOLVED),
    identify: () => false,
  });
}

const OPTIONS = {
  schema: FAILSAFE_SCHEMA.withTags(
    mergeTag,
    scalarTag("null", "~nN", (value) => value === null),
    scalarTag("bool", "yYnNtTfFoO", (value) => typeof value === "boolean"),
    scalarTag("int", "+-0123456789", Number.isInteger),
    scalarTag("float", "+-.0123456789", (value) => typeof value === "number"),
  ),
  json: true,
  maxDepth: MOST_NESTING,
};

/** The reading that the shortcuts in `parseYaml` must agree with. */
export function parseFullYaml(text: string): unknown[] {
  try {
    return loadAll(text, OPTIONS);
  } catch (error) {
    const repaired = indentFlowCollections(text);
    if (repaired === text || !(error instanceof YAMLException) || !/indent|tab/.test(error.reason)) throw error;
    return loadAll(repaired, OPTIONS);
  }
}

function parseJson(text: string): unknown[] | undefined {
  try {
    return /^\s*[[{]/.test(text) ? [JSON.parse(text)] : undefined;
  } catch {
    return undefined;
  }
}

/** Parses as kubectl does; a repeated key overrides the earlier one. Throws `YAMLException` or `LimitError`. */
export function parseYaml(text: string): unknown[] {
  const plain = parsePlainYaml(text);
  if (plain) return [plain];
  const values = parseJson(text) ?? parseFullYaml(text);
  checkShape(values, text.length);
  return values;
}

/** kubectl accepts any indentation inside brackets, tabs included. Lines keep their numbers. */
export function indentFlowCollections(text: string): string {
  let depth = 0;
  let margin = "";
  const lines = text.split("\n").map((line) => {
    const inside = depth > 0;
    const code = line.replace(/"(\\.|[^"\\])*"|'[^']*'|(^|\s)#.*/g, "");
    if (inside || /(^|[:-]\s)\s*[[{]/.test(code)) {
      if (!inside) margin = " ".repeat(Math.min(line.search(/[^-\s]/), MOST_NESTING) + 1);
      depth = Math.max(0, depth + code.replace(/[^[{]/g, "").length - code.replace(/[^\]}]/g, "").length);
    }
    return inside ? margin + line.trimStart() : line;
  });
  return lines.join("\n");
}
