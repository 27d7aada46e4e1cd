export type Scalar = string | number | boolean | null;

const WORDS = new Map<string, Scalar>(
  Object.entries({
    "y Y yes Yes YES true True TRUE on On ON": true,
    "n N no No NO false False FALSE off Off OFF": false,
    " ~ null Null NULL": null,
  }).flatMap(([spellings, value]) => spellings.split(" ").map((word) => [word, value])),
);

const INTEGER = /^([-+]?)(0[xX][\da-fA-F]+|0[bB][01]+|0[oO]?[0-7]+|0|[1-9]\d*)$/;
const FLOAT = /^[-+]?(\.\d+|\d+(\.\d*)?)([eE][-+]?\d+)?$/;

/** What an unquoted scalar means to kubectl: YAML 1.1 booleans and octals, but no base-60 numbers or timestamps. */
export function resolveScalar(text: string): Scalar {
  const word = WORDS.get(text);
  if (word !== undefined) return word;
  if (!/^[-+.\d]/.test(text)) return text;
  const bare = text.replaceAll("_", "");
  const [, sign, digits] = INTEGER.exec(bare) ?? [];
  if (digits !== undefined) return (sign === "-" ? -1 : 1) * Number(digits.replace(/^0(?=\d)/, "0o"));
  return FLOAT.test(bare) ? Number(bare) : text;
}
