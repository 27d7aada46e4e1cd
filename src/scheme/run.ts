import { at, uniqueBy } from "../support/collections.ts";
import { describeNotice, type Notice } from "../support/notice.ts";
import { Catalogue, type Declared } from "./configs/catalogue.ts";
import { hasOwnPods, hasTopology, type Lists, listsOf, readLists } from "./configs/lists.ts";
import { Sources } from "./configs/sources.ts";
import { configResult, readConfigs } from "./declared.ts";
import { QUERY_TYPES, type QueryEntry } from "./definition.ts";
import { blaming } from "./faults.ts";
import { openFiles } from "./files.ts";
import { configNameOf } from "./operands.ts";
import { OutputFiles } from "./output/output-files.ts";
import type { SchemeRequest } from "./request.ts";
import type { QueryResult, SchemeResult } from "./results.ts";
import { QueryRun, type RunContext } from "./run-query.ts";
import { parseScheme, type SchemeFile } from "./scheme-file.ts";

function configsOf(query: QueryEntry, names: readonly string[]): string[] {
  return QUERY_TYPES.flatMap((type) => query[type] ?? []).map((label) => configNameOf(label, names));
}

/** The operands of a query that describe connections, and whose own pods play no part. */
function assertionsOf({ permits, forbids }: QueryEntry): string[] {
  return [permits, forbids].flatMap((operands) => operands?.slice(1) ?? []);
}

/** Whether a query asks about a config that lists no pods. */
function needsPods(declared: readonly Declared[], queries: readonly QueryEntry[]): boolean {
  const names = declared.map(({ entry }) => entry.name);
  const asked = new Set(
    queries.flatMap((query) =>
      configsOf({ ...query, permits: query.permits?.slice(0, 1), forbids: query.forbids?.slice(0, 1) }, names),
    ),
  );
  return declared.some(({ entry, lists }) => asked.has(entry.name) && !hasOwnPods(lists));
}

function pathsOf({ namespaces = [], pods = [], policies }: Lists): string[] {
  return [...namespaces, ...pods, ...policies].map(({ document }) => document.file.path);
}

function clustersOf({ base, head }: SchemeRequest): (string | undefined)[] {
  const names = [head, base].flatMap((side) => side?.clusters ?? []).map(({ name }) => name);
  return names.length > 0 ? [...new Set(names)].sort() : [undefined];
}

/** For a scheme that lists no pods and needs some: those of the current cluster, if there is one. */
async function ambientLists(scheme: SchemeFile, sources: Sources): Promise<Lists | undefined> {
  const ambient = await blaming(scheme.placeOf(), () => sources.ambientTopology());
  const message = "The scheme lists no pods, so they are read from the current kubectl context.";
  const notice: Notice = { level: "info", code: "live-topology", message, file: scheme.placeOf().file };
  return ambient && listsOf({ ...ambient, notices: [...ambient.notices, notice] });
}

/** A cluster that the change takes away is no concern of a query about the head alone. */
function cataloguesFor(query: QueryEntry, all: readonly Catalogue[]): readonly Catalogue[] {
  const first = at(all, 0);
  const names = configsOf(query, first.names);
  if (!names.some((name) => first.variesByCluster(name))) return [first];
  const remaining = all.filter((catalogue) => catalogue.isAtHead);
  return names.includes("base") || remaining.length === 0 ? all : remaining;
}

async function runQueries(catalogues: readonly Catalogue[], context: RunContext): Promise<QueryResult[]> {
  const results: QueryResult[] = [];
  for (const [index, entry] of (context.scheme.entry.queries ?? []).entries()) {
    context.request.analysis.load.onProgress?.(`Asking ${entry.name}`);
    const concerned = cataloguesFor(entry, catalogues);
    for (const catalogue of concerned) {
      const cluster = concerned.length > 1 ? catalogue.cluster : undefined;
      results.push(await new QueryRun(entry, index, catalogue, cluster, context).result());
    }
  }
  return results;
}

/** Runs a scheme file. It throws a `UserError` if the scheme cannot run, which is a `SchemeError` if it has a line. */
export async function runScheme(request: SchemeRequest): Promise<SchemeResult> {
  const files = await openFiles(request);
  const file = files.tree.show(files.scheme);
  const scheme = parseScheme(file, await files.tree.text(files.scheme));
  const entries = scheme.entry.queries ?? [];
  const sources = new Sources(files, request);
  const written = await readLists(scheme.entry, [], scheme, sources);
  const declared = await readConfigs(scheme, sources);
  const lacksPods = !hasTopology(written) && !request.head && needsPods(declared, entries);
  const global = (lacksPods && (await ambientLists(scheme, sources))) || written;
  const catalogues = clustersOf(request).map((cluster) => new Catalogue(declared, global, request, cluster));

  const outputs = new OutputFiles(files, request.updateExpected === true);
  const notices = [...scheme.notices];
  const queries = await runQueries(catalogues, { scheme, request, outputs, notices });

  const first = at(catalogues, 0);
  const used = new Set(entries.flatMap((entry) => configsOf(entry, first.names)));
  const configs = declared.map((config) => configResult(config, first, used.has(config.entry.name)));
  const asserted = new Set(entries.flatMap(assertionsOf));
  const filesOf = (lists: readonly Lists[]): string[] =>
    [...new Set([file, ...outputs.compared, ...lists.flatMap(pathsOf)])].sort();
  return {
    file,
    mismatches: [...configs.filter((config) => config.used), ...queries].flatMap(({ mismatches }) => mismatches),
    configs,
    queries,
    notices: uniqueBy([...notices, ...catalogues.flatMap((catalogue) => catalogue.noticesOf(used))], describeNotice),
    filesRead: filesOf([written, ...declared.map(({ lists }) => lists)]),
    assertionFiles: filesOf(declared.filter(({ entry }) => asserted.has(entry.name)).map(({ lists }) => lists)),
    filesWritten: [...outputs.written],
  };
}
