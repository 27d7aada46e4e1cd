import type { Field } from "../../../manifests/field.ts";
import { refused } from "../../kubernetes/fields.ts";
import { ALL_OBJECTS, type Expression, hasGlobal, negated, test } from "../expression.ts";

const LONGEST_KEY = 512;
/** Far beyond what anyone writes, and far short of what would overflow the stack. */
const DEEPEST = 200;

const SPACE = /\s*/y;
const KEY = /[\w./-]+/y;
const CALL = /(all|global|has)\s*\(/y;
const OPERATOR = /==|!=|contains|starts\s*with|ends\s*with|in|not\s*in/y;

export class SelectorError extends Error {
  override readonly name = "SelectorError";
  constructor(
    readonly column: number,
    readonly expected: string,
  ) {
    super(`expected ${expected} at column ${column}`);
  }
}

class Parser {
  private position = 0;

  constructor(private readonly text: string) {}

  whole(): Expression {
    if (this.atEnd()) return ALL_OBJECTS;
    const expression = this.alternatives(0);
    return this.atEnd() ? expression : this.fail("&&, || or the end");
  }

  private alternatives(depth: number): Expression {
    return this.joined("or", "||", () => this.joined("and", "&&", () => this.unary(depth)));
  }

  private joined(kind: "and" | "or", operator: string, operand: () => Expression): Expression {
    const first = operand();
    const of = [first];
    while (this.take(operator)) of.push(operand());
    return of.length === 1 ? first : { kind, of };
  }

  private unary(depth: number): Expression {
    let isNegated = false;
    while (this.take("!")) isNegated = !isNegated;
    const operand = this.operand(depth);
    return isNegated ? negated(operand) : operand;
  }

  private operand(depth: number): Expression {
    if (this.take("(")) {
      if (depth === DEEPEST) this.fail("fewer nested parentheses");
      return this.closed(this.alternatives(depth + 1), "&&, || or )");
    }
    const call = this.match(CALL)?.[1];
    if (call === "has") return this.closed(test(this.key("a label"), "exists"), ")");
    if (call === "all" || call === "global") return this.closed({ kind: call }, ")");
    return this.comparison(this.key("a label, has(), all() or ("));
  }

  private closed(inside: Expression, expected: string): Expression {
    return this.take(")") ? inside : this.fail(expected);
  }

  private comparison(key: string): Expression {
    const operator = this.match(OPERATOR)?.[0].replace(/\s/g, "");
    switch (operator) {
      case "==":
      case "!=":
        return test(key, "in", [this.string()], operator === "!=");
      case "in":
      case "notin":
        return test(key, "in", this.strings(), operator === "notin");
      case "contains":
        return test(key, "contains", [this.string()]);
      case "startswith":
        return test(key, "startsWith", [this.string()]);
      case "endswith":
        return test(key, "endsWith", [this.string()]);
      default:
        return this.fail("==, !=, in, not in, contains, starts with or ends with");
    }
  }

  private key(expected: string): string {
    const key = this.match(KEY)?.[0] ?? this.fail(expected);
    if (key.length <= LONGEST_KEY) return key;
    this.position -= key.length;
    return this.fail(`a label of at most ${LONGEST_KEY} characters`);
  }

  private string(): string {
    const quote = ["'", '"'].find((mark) => this.take(mark)) ?? this.fail("a value in quotes");
    const [start, end] = [this.position, this.text.indexOf(quote, this.position)];
    this.position = end < 0 ? this.text.length : end + 1;
    return end < 0 ? this.fail(`a closing ${quote}`) : this.text.slice(start, end);
  }

  private strings(): string[] {
    if (!this.take("{")) this.fail("{");
    const values: string[] = [];
    while (!this.take("}")) {
      values.push(this.string());
      if (!this.take(",")) return this.take("}") ? values : this.fail("a comma or }");
    }
    return values;
  }

  private skipSpace(): void {
    SPACE.lastIndex = this.position;
    SPACE.test(this.text);
    this.position = SPACE.lastIndex;
  }

  private atEnd(): boolean {
    this.skipSpace();
    return this.position === this.text.length;
  }

  private take(token: string): boolean {
    this.skipSpace();
    const found = this.text.startsWith(token, this.position);
    if (found) this.position += token.length;
    return found;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    this.skipSpace();
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  private fail(expected: string): never {
    throw new SelectorError(this.position + 1, expected);
  }
}

/** Throws a `SelectorError`, whose column counts from 1. */
export function parseSelector(text: string): Expression {
  return new Parser(text).whole();
}

/** Nothing for an absent or empty selector. `global()` is meant for one field, which says so with `mayBeGlobal`. */
export function readSelector(field: Field, mayBeGlobal = false): Expression | undefined {
  if (field.present && typeof field.value === "object") {
    field.fail(`is ${field.quoted()}`, "Calico takes an expression, such as app == 'web' or all()");
  }
  const text = field.string("");
  if (text === "") return undefined;
  try {
    const expression = parseSelector(text);
    const isLegal = mayBeGlobal && expression.kind === "global";
    if (!isLegal && hasGlobal(expression)) {
      refused(field, "has global() where it does not stand alone in a rule's namespaceSelector", "Move it there");
    }
    return expression;
  } catch (error) {
    if (!(error instanceof SelectorError)) throw error;
    const rest = text.slice(error.column - 1, error.column + 19);
    const found = rest === "" ? "it ends" : `it has ${JSON.stringify(rest)}`;
    const problem = `is not a valid selector: at column ${error.column} ${found}`;
    return field.fail(problem, `Write ${error.expected} there`, "invalid-selector");
  }
}
