export const MOST_NESTING = 100;
const MOST_OBJECTS = 500_000;
const MOST_DOCUMENT_MIB = 64;
const MOST_VALUES = 2_000_000;
/** Aliases may make a document this many times as large as its text. */
const MOST_EXPANSION = 20;
const FREE_VALUES = 10_000;

/** Input far beyond what people write. The message continues "This file ...". */
export class LimitError extends Error {
  override readonly name = "LimitError";
}

export function checkCount(objects: number): void {
  if (objects > MOST_OBJECTS) throw new LimitError(`has more than ${MOST_OBJECTS} documents or objects`);
}

export function checkSize(document: string): void {
  if (document.length > MOST_DOCUMENT_MIB * 2 ** 20)
    throw new LimitError(`has a document over ${MOST_DOCUMENT_MIB} MiB`);
  if (document.length <= MOST_VALUES) return;
  // A parser's memory goes by values, not bytes, so they are estimated before it starts.
  const valueStart = /[,[{]\n?|\n|- (?=- )/g;
  for (let values = 1; valueStart.test(document); values++) {
    if (values > MOST_VALUES) throw new LimitError(`has a document of more than ${MOST_VALUES} lines or values`);
  }
}

/** Aliases are cheap to parse, but everything that later walks the value pays for each copy. */
export function checkShape(parsed: unknown, textLength: number): void {
  let valuesLeft = FREE_VALUES + MOST_EXPANSION * textLength;
  const visit = (value: unknown, depth: number): void => {
    if (--valuesLeft < 0)
      throw new LimitError(`has aliases that expand to over ${MOST_EXPANSION} values for each character`);
    if (typeof value !== "object" || value === null) return;
    if (depth > MOST_NESTING) throw new LimitError(`is nested more than ${MOST_NESTING} levels deep`);
    for (const child of Object.values(value)) visit(child, depth + 1);
  };
  visit(parsed, 0);
}
