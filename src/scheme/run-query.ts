import { posix } from "node:path";
import type { FieldPath } from "../sources/source-file.ts";
import { type Notice, type Place, UserError } from "../support/notice.ts";
import type { Catalogue } from "./configs/catalogue.ts";
import { type OutputEntry, type OutputFormat, QUERY_TYPES, type QueryEntry, type QueryType } from "./definition.ts";
import { cited, evidenceText, runResult } from "./evidence.ts";
import { blaming, faultAt } from "./faults.ts";
import { operandNamed } from "./operands.ts";
import { explanation } from "./output/explain.ts";
import { drawn } from "./output/graphviz.ts";
import type { OutputFiles } from "./output/output-files.ts";
import { type Layout, outputText, type Printable } from "./output/render.ts";
import { withinSubset } from "./output/subset.ts";
import type { QuerySettings } from "./queries/answer.ts";
import { type Answered, ask, QUERIES } from "./queries/queries.ts";
import type { SchemeRequest } from "./request.ts";
import type { Evidence, Mismatch, QueryResult } from "./results.ts";
import type { SchemeFile } from "./scheme-file.ts";

/** What the queries of one run share. */
export type RunContext = {
  readonly scheme: SchemeFile;
  readonly request: SchemeRequest;
  readonly outputs: OutputFiles;
  readonly notices: Notice[];
};

/** One query of a scheme, asked of one cluster. */
export class QueryRun {
  private readonly options: OutputEntry;
  private readonly format: OutputFormat;
  private readonly settings: QuerySettings;
  private readonly type: QueryType | undefined;
  private readonly layout: Layout;

  constructor(
    private readonly entry: QueryEntry,
    private readonly index: number,
    private readonly catalogue: Catalogue,
    private readonly cluster: string | undefined,
    private readonly context: RunContext,
  ) {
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
      full: options.fullExplanation === true || (this.type !== undefined && QUERIES[this.type].alwaysFull),
      hideSystem: options.fwRulesFilterSystemNs === true,
      simplify: options.simplifyGraph === true,
    };
  }

  async result(): Promise<QueryResult> {
    const { entry, type } = this;
    const answers = type ? this.answers(type) : [];
    const explained = await blaming(this.placeOf("outputConfiguration", "explain"), () =>
      answers.map((answer) => this.explain(answer)),
    );
    const runs = answers.map(
      (answer, run): Printable => ({
        ...answer,
        explanation: (explained[run] ?? []).map((item) => this.portable(item)),
      }),
    );
    const result = answers.reduce((sum, { number }) => sum + number, 0);
    const notExecuted = answers.filter(({ executed }) => !executed).length;
    const { output, differences } = await this.deliver(runs);
    return {
      name: entry.name,
      type,
      cluster: this.cluster,
      ...this.placeOf(),
      result,
      notExecuted,
      expected: entry.expected ?? undefined,
      mismatches: [
        ...this.check("expected", "the result", result, entry.expected ?? result),
        ...this.check(
          "expectedNotExecuted",
          "the number of runs not executed",
          notExecuted,
          entry.expectedNotExecuted ?? 0,
        ),
        ...differences,
      ],
      // A map's connections are its output, and not evidence for its number.
      runs: answers.map((answer, run) =>
        runResult(type === "connectivityMap" ? { ...answer, sections: [] } : answer, explained[run] ?? [], this.layout),
      ),
      output,
    };
  }

  private placeOf(...path: FieldPath): Place {
    return this.context.scheme.placeOf("queries", this.index, ...path);
  }

  private warn(code: string, message: string): void {
    this.context.notices.push({ level: "warning", code, message, ...this.placeOf() });
  }

  private mismatch(key: Mismatch["key"], problem: string): Mismatch {
    const where = this.cluster === undefined ? "" : ` in ${this.cluster}`;
    return { key, message: `${this.entry.name}${where}: ${problem}.`, ...this.placeOf(key) };
  }

  private check(key: Mismatch["key"], what: string, found: number, wanted: number): Mismatch[] {
    return found === wanted ? [] : [this.mismatch(key, `${what} is ${found}, and should be ${wanted}`)];
  }

  private lastType(): QueryType | undefined {
    const types = QUERY_TYPES.filter((type) => this.entry[type]).sort(
      (a, b) => this.placeOf(a).line - this.placeOf(b).line,
    );
    const subject = `The query "${this.entry.name}"`;
    if (types.length === 0) this.warn("query-type", `${subject} asks nothing. Give it a type, such as forbids.`);
    if (types.length > 1)
      this.warn("query-type", `${subject} has several types, and only the last is asked. Split it.`);
    return types.at(-1);
  }

  private answers(type: QueryType): Answered[] {
    const operands = (this.entry[type] ?? []).map((label, position) =>
      operandNamed(label, this.catalogue, this.placeOf(type, position)),
    );
    const { fewestOperands } = QUERIES[type];
    if (operands.length < fewestOperands) {
      throw faultAt(
        this.placeOf(type),
        `${type} needs ${fewestOperands === 1 ? "an operand" : "two operands"}. List more configs.`,
      );
    }
    const answers = ask(type, operands, this.format, this.settings);
    for (const { caution } of answers) if (caution) this.warn("trivial-assertion", caution);
    const { subset } = this.options;
    if (!subset || type !== "connectivityMap") return answers;
    return answers.map((answer) => ({
      ...answer,
      sections: answer.sections.map((section) => withinSubset(section, subset)),
    }));
  }

  private explain({ executed, operands: [operand] }: Answered): Evidence[] {
    const { explain } = this.options;
    return executed && operand && explain ? explanation(operand, explain, this.settings).map(cited) : [];
  }

  /** With its file named from the scheme's folder, so that it reads the same wherever the scheme is run from. */
  private portable(evidence: Evidence): string {
    const file = evidence.file && posix.relative(posix.dirname(this.placeOf().file), evidence.file);
    return evidenceText({ ...evidence, file });
  }

  private async deliver(runs: readonly Printable[]): Promise<{ output: string | undefined; differences: Mismatch[] }> {
    const { entry, format, layout, options, context } = this;
    const isPrinted = this.type === "connectivityMap" || format !== "txt";
    if (!isPrinted && !options.outputPath && !entry.expectedOutput) return { output: undefined, differences: [] };
    const text = outputText(runs, format, layout);
    const output = await blaming(this.placeOf("outputConfiguration", "outputPath"), () => this.emit(runs, text));
    const stored = entry.expectedOutput && this.forCluster(entry.expectedOutput);
    const difference =
      stored && (await blaming(this.placeOf("expectedOutput"), () => context.outputs.compare(stored, text)));
    return {
      output: isPrinted ? output : undefined,
      differences: difference
        ? [{ ...this.mismatch("expectedOutput", difference.problem), diff: difference.diff }]
        : [],
    };
  }

  /** Writes the output to its file, or else returns it. */
  private async emit(runs: readonly Printable[], text: string): Promise<string | undefined> {
    const { format, options } = this;
    const executed = runs.filter((run) => run.executed);
    const isPicture = (format === "jpg" || format === "html") && executed.length > 0;
    if (isPicture && format === "jpg" && !options.outputPath)
      throw new UserError("A jpg needs a file. Give it an outputPath.");
    const content = isPicture ? await drawn(executed, format, this.layout) : Buffer.from(text);
    if (!options.outputPath) return content.toString();
    this.context.outputs.write(this.forCluster(options.outputPath), content, format);
    return undefined;
  }

  /** Each cluster has a file of its own, with its name before the extension. */
  private forCluster(path: string): string {
    if (this.cluster === undefined) return path;
    const stem = path.length - posix.extname(path).length;
    return `${path.slice(0, stem)}.${this.cluster.replace(/[^\w-]+/g, "-")}${path.slice(stem)}`;
  }
}
