import { at, uniqueBy } from "../support/collections.ts";
import { describeNotice, type Notice } from "../support/notice.ts";
import { Catalogue, type Declared } from "./catalogue.ts";
import { QUERY_TYPES, type QueryEntry } from "./definition.ts";
import { cited } from "./evidence.ts";
import { openFiles } from "./files.ts";
import { hasOwnPods, hasTopology, type Lists, listsOf, readLists } from "./lists.ts";
import { configNameOf } from "./operands.ts";
import { Outbox } from "./output/outbox.ts";
import type { SchemeRequest } from "./request.ts";
import type { ConfigResult, Mismatch, QueryResult, SchemeResult } from "./results.ts";
import { QueryRun } from "./run-query.ts";
import { blaming, faultAt, parseScheme, type SchemeFile } from "./scheme-file.ts";
import { Sources } from "./sources.ts";

async function readConfigs(scheme: SchemeFile, sources: Sources): Promise<Declared[]> {
  const declared: Declared[] = [];
  for (const [index, entry] of (scheme.entry.networkConfigList ?? []).entries()) {
    const path = ["networkConfigList", index];
    const place = scheme.placeOf(...path);
    const earlier = declared.find((other) => other.entry.name === entry.name && other.entry.expectedError !== 1);
    if (earlier)
      throw faultAt(place, `There is a config "${entry.name}" on line ${earlier.place.line} already. Rename one.`);
    if (!entry.networkPolicyList && !entry.resourceList) {
      throw faultAt(
        place,
        `The config "${entry.name}" has no policies. Give it a networkPolicyList, which may be [], or a resourceList.`,
      );
    }
    const placeOf = (key: string) => scheme.placeOf(...path, key);
    declared.push({ entry, place, placeOf, lists: await readLists(entry, path, scheme, sources) });
  }
  return declared;
}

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

function configResult(declared: Declared, catalogue: Catalogue, used: boolean): ConfigResult {
  const { entry, place, placeOf } = declared;
  const { name } = entry;
  const loaded = catalogue.loadDeclared(declared);
  const errors = "errors" in loaded ? loaded.errors : [];
  const warnings =
    "errors" in loaded ? [] : loaded.warnings.map(({ message, origin }) => cited({ text: message, origin }));
  const mismatches: Mismatch[] = [];
  const add = (key: Mismatch["key"], problem: string) =>
    mismatches.push({ key, message: `${name}: ${problem}.`, ...placeOf(key) });
  if (errors.length === 0 && (entry.expectedWarnings ?? warnings.length) !== warnings.length) {
    add("expectedWarnings", `the number of warnings is ${warnings.length}, and should be ${entry.expectedWarnings}`);
  }
  if (errors.length > 0 !== (entry.expectedError === 1)) {
    add("expectedError", errors.length > 0 ? "it does not load, and should" : "it loads, and should not");
  }
  return { name, ...place, used, warnings, errors, mismatches };
}

function clustersOf({ base, head }: SchemeRequest): (string | undefined)[] {
  const names = [head, base].flatMap((side) => side?.clusters ?? []).map(({ name }) => name);
  return names.length > 0 ? [...new Set(names)].sort() : [undefined];
}

/** Runs a scheme file. It throws a `UserError` if the scheme cannot run, which is a `SchemeError` if it has a line. */
export async function runScheme(request: SchemeRequest): Promise<SchemeResult> {
  const files = await openFiles(request);
  const file = files.tree.show(files.scheme);
  const scheme = parseScheme(file, await files.tree.text(files.scheme));
  const sources = new Sources(files, request);
  const written = await readLists(scheme.entry, [], scheme, sources);
  const declared = await readConfigs(scheme, sources);
  const entries = scheme.entry.queries ?? [];
  const notices: Notice[] = [...scheme.notices];
  const borrows = !hasTopology(written) && !request.head && needsPods(declared, entries);
  const ambient = borrows ? await blaming(scheme.placeOf(), () => sources.ambientTopology()) : undefined;
  if (ambient)
    notices.push({
      level: "info",
      code: "live-topology",
      message: "The scheme lists no pods, so they are read from the current kubectl context.",
      file,
    });
  const global = ambient ? listsOf(ambient) : written;
  const outbox = new Outbox(files, request.updateExpected === true);
  const catalogues = clustersOf(request).map((cluster) => new Catalogue(declared, global, request, cluster));
  const first = at(catalogues, 0);
  if (entries.length === 0)
    notices.push({
      level: "warning",
      code: "no-queries",
      message: "The scheme has no queries, so it checks nothing.",
      file,
    });

  const queries: QueryResult[] = [];
  for (const [index, entry] of entries.entries()) {
    request.analysis.load.onProgress?.(`Asking ${entry.name}`);
    const names = configsOf(entry, first.names);
    const varies = names.some((name) => first.variesByCluster(name));
    for (const catalogue of varies ? catalogues : [first]) {
      const cluster = varies && catalogues.length > 1 ? catalogue.cluster : undefined;
      queries.push(await new QueryRun(entry, index, catalogue, cluster, { scheme, request, outbox, notices }).result());
    }
  }

  const used = new Set(entries.flatMap((entry) => configsOf(entry, first.names)));
  const configs = declared.map((config) => configResult(config, first, used.has(config.entry.name)));
  const asserted = new Set(entries.flatMap(assertionsOf));
  const filesOf = (lists: readonly Lists[]): string[] =>
    [...new Set([file, ...outbox.compared, ...lists.flatMap(pathsOf)])].sort();
  return {
    file,
    mismatches: [...configs.filter((config) => config.used), ...queries].flatMap(({ mismatches }) => mismatches),
    configs,
    queries,
    notices: uniqueBy([...notices, ...catalogues.flatMap((catalogue) => catalogue.noticesOf(used))], describeNotice),
    filesRead: filesOf([written, ...declared.map(({ lists }) => lists)]),
    assertionFiles: filesOf(declared.filter(({ entry }) => asserted.has(entry.name)).map(({ lists }) => lists)),
    filesWritten: [...outbox.written],
  };
}
