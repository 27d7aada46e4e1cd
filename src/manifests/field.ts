import type { FieldPath } from "../sources/source-file.ts";
import { InputError, type Notice } from "../support/notice.ts";
import { suggest } from "../support/suggest.ts";
import { type Document, type Origin, placeOf } from "./origin.ts";

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function noticeAt(origin: Origin, level: Notice["level"], code: string, message: string): Notice {
  return { level, code, message, ...placeOf(origin), content: origin.document.text };
}

/**
 * A value in a manifest that knows where it is. Reading it as a type validates it: a fault throws an `InputError` with
 * file and line, and a warning is added to `notices`. Null counts as absent, as it does for the API server.
 */
export class Field implements Origin {
  private constructor(
    readonly value: unknown,
    readonly document: Document,
    private readonly notices: Notice[],
    private readonly parent: Field | FieldPath,
    private readonly key: string | number,
  ) {}

  static of({ document, path, value }: Origin & { readonly value: unknown }, notices: Notice[]): Field {
    return new Field(value, document, notices, path, "");
  }

  get path(): FieldPath {
    return this.parent instanceof Field ? [...this.parent.path, this.key] : this.parent;
  }

  /** As in `spec.ingress[0].from`. */
  get label(): string {
    if (!(this.parent instanceof Field)) return "";
    const above = this.parent.label;
    return typeof this.key === "number" ? `${above}[${this.key}]` : `${above}${above && "."}${this.key}`;
  }

  get present(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  get(key: string): Field {
    const record = this.record();
    return new Field(Object.hasOwn(record, key) ? record[key] : undefined, this.document, this.notices, this, key);
  }

  keys(): string[] {
    return Object.keys(this.record());
  }

  items(): Field[] {
    if (!this.present) return [];
    if (!Array.isArray(this.value)) this.fail("must be a list", "Start each item with a dash");
    return this.value.map((item, index) => new Field(item, this.document, this.notices, this, index));
  }

  /** Warns of keys other than these. */
  only(known: readonly string[]): this {
    for (const key of this.keys()) {
      if (known.includes(key)) continue;
      const [closest] = suggest(key, known);
      const remedy = closest ? `Write "${closest}" if that is what you meant` : "Remove it, or check its indentation";
      this.get(key).warn("unknown-field", "is not a known field, and is ignored", remedy);
    }
    return this;
  }

  /** Without a `fallback`, the field is required. */
  string(fallback?: string): string {
    if (typeof this.value === "string") return this.value;
    if (!this.present) return fallback ?? this.missing();
    if (typeof this.value === "object") this.fail("must be a single value", "Write it as a string");
    this.warn(
      "unquoted-value",
      `is read as the ${typeof this.value} ${this.value}, not as a string`,
      "Put it in quotes",
    );
    return String(this.value);
  }

  optionalString(): string | undefined {
    return this.present ? this.string() : undefined;
  }

  strings(): string[] {
    return this.items().map((item) => item.string());
  }

  /** A map of strings, such as labels. */
  stringMap(): Map<string, string> {
    const map = new Map<string, string>();
    const record = this.record();
    for (const key in record) {
      const value = record[key];
      map.set(key, typeof value === "string" ? value : this.get(key).string(""));
    }
    return map;
  }

  integer(min: number, max: number): number {
    if (!this.present) this.missing();
    if (typeof this.value === "number" && Number.isInteger(this.value) && this.value >= min && this.value <= max) {
      return this.value;
    }
    return this.fail(`is ${this.quoted()}`, `Use a whole number from ${min} to ${max}`);
  }

  oneOf<const T extends string>(choices: readonly T[], fallback?: T): T {
    if (!this.present) return fallback ?? this.missing();
    const choice = choices.find((candidate) => candidate === this.value);
    return choice ?? this.fail(`is ${this.quoted()}`, `Use one of ${choices.join(", ")}`);
  }

  /** The value as a message shows it. */
  quoted(): string {
    if (typeof this.value === "object" && this.present) return Array.isArray(this.value) ? "a list" : "a map";
    return JSON.stringify(typeof this.value === "string" ? this.value.slice(0, 80) : (this.value ?? null));
  }

  missing(): never {
    return this.fail("is missing", "Add it, or check its indentation");
  }

  /** `problem` continues a sentence that starts with the field's name. */
  fail(problem: string, remedy: string, code = "invalid-field"): never {
    const isUnfilled = typeof this.value === "string" && /\$[{(]|^\$\w/.test(this.value);
    const advice = isUnfilled ? "It holds a placeholder: fill that in first, and review the result" : remedy;
    throw new InputError([noticeAt(this, "error", code, this.sentences(problem, advice))]);
  }

  warn(code: string, problem: string, remedy: string): void {
    this.notices.push(noticeAt(this, "warning", code, this.sentences(problem, remedy)));
  }

  private sentences(problem: string, remedy: string): string {
    return `${this.label || "The object"} ${problem}. ${remedy}.`;
  }

  private record(): Readonly<Record<string, unknown>> {
    if (isRecord(this.value)) return this.value;
    return this.present ? this.fail("must be a map", "Write it as key: value pairs, and check its indentation") : {};
  }
}
