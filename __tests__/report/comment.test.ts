import { describe, expect, test } from "vitest";
import { renderMarkdown } from "../../src/report/formats/markdown.ts";
import { isWorthAComment } from "../../src/report/worth.ts";
import { app, deployment, networkPolicy } from "../support/objects.ts";
import { admit, audit, diff, EVERY_ADDRESS, fleet, tableRows } from "./reports.ts";

const workloads = [deployment("shop/web"), deployment("shop/db")];
const base = [...workloads, admit("shop/db", ["web"], 5432)];
const opened = [...workloads, admit("shop/db", ["web", EVERY_ADDRESS], 5432)];
const cilium = (spec) => ({
  ...networkPolicy("shop/l7"),
  apiVersion: "cilium.io/v2",
  kind: "CiliumNetworkPolicy",
  spec,
});
const twice = (image) => ["one", "two"].map((name) => deployment("shop/twin", { containers: [{ name, image }] }));
const NONE_EXPECTED = { counts: { added: { min: 0, max: 0 } }, fromDescription: true };

const titleOf = (report) => renderMarkdown(report).split("\n")[0];
const inView = (markdown) => markdown.split("<details")[0];

describe("the verdict", () => {
  test.each([
    ["✅ Network connectivity: no changes", base, base],
    ["⚠️ Network connectivity: no manifests found", [], []],
    ["Network connectivity: 0 added, 0 removed, 1 changed", base, [...workloads, admit("shop/db", ["web"], 5433)]],
    ["Network connectivity: 1 exposure change", base, [...workloads, admit("shop/db", ["web", "later"], 5432)]],
    [
      "⚠️ Network connectivity: no changes in what could be analysed (partial)",
      [...base, cilium({ ingress: [] })],
      [...base, cilium({ ingress: [{}] })],
    ],
  ])("%s", (title, before, after) => {
    expect(titleOf(diff(before, after))).toBe(`### ${title}`);
  });

  test("a failed check says what was expected, what was found and the line to paste, before anything else", () => {
    const [title, reason, snippet] = renderMarkdown(diff(base, opened, { expectations: NONE_EXPECTED })).split("\n\n");
    expect(title).toBe("### ❌ Network connectivity: 1 added, 0 removed, 0 changed");
    expect(reason).toBe("Expected 0 added, found 1. If that is intended, add to the description:");
    expect(snippet).toBe("```\nnetpol-review: expect added=1 removed=0 changed=0 exposure=0\n```");
  });

  test("a rewrite is said to have no effect", () => {
    const renamed = { ...admit("shop/db", ["web"], 5432), metadata: { name: "database", namespace: "shop" } };
    expect(inView(renderMarkdown(diff(base, [...workloads, renamed])))).toContain(
      "2 policies were edited to no effect: `NetworkPolicy shop/database`, `NetworkPolicy shop/db`.",
    );
  });

  test("a warning that the change brings in is in view, and an old one is folded", () => {
    const misspelt = networkPolicy("shop/web", { podSelector: app("web"), ingres: [] });
    expect(inView(renderMarkdown(diff(base, [...base, misspelt])))).toContain("ingres");
    const old = renderMarkdown(diff([...base, misspelt], [...opened, misspelt]));
    expect(inView(old)).not.toContain("spec.ingres");
    expect(old).toContain("spec.ingres");
  });
});

test.each([
  { name: "a change", before: base, after: opened, worth: true },
  { name: "an edit to no effect", before: base, after: [...base, admit("shop/db", ["web"], 5432, 5432)], worth: true },
  { name: "an edit out of sight", before: base, after: [...base, cilium({})], worth: true },
  {
    name: "a policy with a misspelt kind",
    before: base,
    after: [...base, { ...networkPolicy("a/b"), kind: "NetworkPolicyy" }],
    worth: true,
  },
  {
    name: "a new image beside an old warning",
    before: [...base, ...twice("v1")],
    after: [...base, ...twice("v2")],
    worth: false,
  },
  { name: "nothing", before: base, after: base, worth: false },
  { name: "what was out of sight before", before: [...base, cilium({})], after: [...base, cilium({})], worth: false },
])("$name is worth a comment: $worth", ({ before, after, worth }) => {
  expect(isWorthAComment(diff(before, after))).toBe(worth);
});

describe("rows", () => {
  test("a cause links to its line on its own side", () => {
    const link = ({ file, line }, side) => `https://example.com/${side}/${file}#L${line}`;
    const [added] = tableRows(renderMarkdown(diff(base, opened), { link }));
    expect(added.slice(0, 5)).toEqual(["added", "anywhere outside", "`shop/db`", "none", "TCP 5432"]);
    expect(added[5]).toMatch(/\[`k8s.yaml:(\d+)`\]\(https:\/\/example.com\/head\/k8s.yaml#L\1\)/);
    expect(tableRows(renderMarkdown(diff(opened, base), { link }))[0][5]).toContain("example.com/base/");
  });

  test("a link shows only the tail of a long path, and leads to all of it", () => {
    const markdown = renderMarkdown(diff(base, opened, { file: "clusters/prod/apps/shop/db.yaml" }), {
      link: ({ file }) => `/${file}`,
    });
    expect(markdown).toMatch(/\[`shop\/db.yaml:\d+`\]\(\/clusters\/prod\/apps\/shop\/db.yaml\)/);
  });

  test("a change to routes alone is not called no changes", () => {
    const [quiet, { changes }] = [diff(base, base), diff(base, opened).clusters[0]];
    const report = { ...quiet, clusters: [{ ...quiet.clusters[0], routeChanges: changes }] };
    expect([titleOf(report), isWorthAComment(report)]).toEqual(["### Network connectivity: only routes changed", true]);
    expect(tableRows(renderMarkdown(report))).toHaveLength(1);
  });

  test("workloads that came or went are folded apart", () => {
    const markdown = renderMarkdown(diff([...base, deployment("shop/old")], [...opened, deployment("shop/new")]));
    expect(tableRows(inView(markdown))).toHaveLength(1);
    expect(markdown).toContain("<details><summary>1 new workload: <code>shop/new</code></summary>");
    expect(markdown).toContain("<details><summary>1 deleted workload: <code>shop/old</code></summary>");
  });

  test("what would be folded is open when it is all there is", () => {
    expect(renderMarkdown(diff(base, [...base, deployment("shop/new")]))).toContain("<details open><summary>1 new");
    expect(renderMarkdown(diff([], [admit("shop/db", [])]))).toContain("<details open><summary>Exposure");
  });

  test("many additions leave the one removal in view", () => {
    const all = fleet("a/w", 30);
    const side = (isHead) => [
      ...all,
      ...all.map((_, index) => admit(`a/w${index}`, isHead === index > 0 ? [`w${(index + 1) % 30}`] : [], 80 + index)),
    ];
    const markdown = renderMarkdown(diff(side(false), side(true)));
    const [shown] = markdown.split(/<details><summary>20 more rows/);
    expect(tableRows(shown).map(([type]) => type)).toEqual([...Array(9).fill("added"), "removed"]);
  });

  test("the same edit in many namespaces is one row", () => {
    const namespaces = ["a", "b", "c"];
    const all = namespaces.flatMap((name) => fleet(`${name}/w`, 3));
    const isolated = namespaces.map((name) =>
      networkPolicy(`${name}/deny`, { ingress: [{ from: [{ namespaceSelector: {} }] }] }),
    );
    const rows = tableRows(renderMarkdown(diff(all, [...all, ...isolated]))).filter(([type]) => type === "removed");
    expect(rows.map((row) => row.slice(1, 3))).toEqual([["anywhere outside", "all 9 workloads"]]);
  });

  test("rows that are equal in several clusters are shown once, and still counted in each", () => {
    const markdown = renderMarkdown(diff({ dev: base, prod: base, qa: base }, { dev: opened, prod: base, qa: opened }));
    expect(markdown).toContain("2 added");
    expect(markdown).toContain("In `dev`, `qa`:");
    expect(tableRows(markdown).filter(([type]) => type === "added")).toHaveLength(1);
    expect(tableRows(markdown)).toContainEqual(["`prod`", "`prod`", "Kustomize"]);
  });
});

test("rows name their clusters when those differ", () => {
  const closed = [...workloads, admit("shop/db", [])];
  const rows = tableRows(renderMarkdown(diff({ dev: base, prod: base }, { dev: opened, prod: closed })));
  expect(rows.slice(0, 2).map((row) => [row[0], row[5]])).toEqual([
    ["added", "`dev`"],
    ["removed", "`prod`"],
  ]);
});

describe("findings", () => {
  const finding = (code, severity, status = "new") => ({
    code,
    severity,
    status,
    workloads: [],
    message: [`About ${code}.`],
  });
  const all = [finding("a", "high"), finding("b", "low"), finding("c", "high", "cleared")];
  const withFindings = (report, verdict = report.verdict) =>
    renderMarkdown({ ...report, verdict, clusters: [{ ...report.clusters[0], findings: all }] });
  const shown = (markdown) => [...inView(markdown).matchAll(/About (\w)/g)].map(([, code]) => code);

  test("minor ones and those that are cleared up are folded", () => {
    const markdown = withFindings(diff(base, opened));
    expect(shown(markdown)).toEqual(["a"]);
    expect(markdown).toMatch(/1 minor finding<[^<]*About b[^<]*<\/details>\s*<details><summary>1 finding cleared up/);
  });

  test("many of one code leave another in view", () => {
    const report = diff(base, opened);
    const findings = [...Array(8).fill(finding("a", "high")), finding("d", "medium")];
    const markdown = renderMarkdown({ ...report, clusters: [{ ...report.clusters[0], findings }] });
    expect(shown(markdown)).toEqual(["a", "a", "d"]);
    expect(markdown).toContain("6 more findings, 6 of high severity");
  });

  test("a minor one is in view when nothing else changed, and first when it fails the check", () => {
    expect(shown(withFindings(diff(base, base)))).toEqual(["a", "b"]);
    const failed = { passed: false, checked: true, failures: [{ kind: "finding", code: "b" }] };
    expect(shown(withFindings(diff(base, opened), failed))).toEqual(["b", "a"]);
  });
});

describe("exposure", () => {
  const inShop = { podSelector: {} };
  const [mainOf, repeatsOf] = [0, 1].map((part) => (report) => {
    const exposure = renderMarkdown(report)
      .split("<summary>Exposure")[1]
      .split(/<summary>(?:Connections|Graph)/)[0];
    return tableRows(exposure.split("<summary>Selectors")[part] ?? "");
  });

  test("the totals add up to the count", () => {
    const report = diff([admit("shop/db", ["a", "b"], 80)], [admit("shop/db", ["b", "c", "d"], 81)]);
    expect(report.counts.exposure).toBe(4);
    expect(renderMarkdown(report)).toContain("Exposure: 2 wider, 1 narrower, 1 different");
  });

  test("a selector that a broader one takes in is set apart", () => {
    const other = admit("shop/cache", ["later"], 6379);
    const report = diff([other, admit("shop/db", [])], [other, admit("shop/db", [inShop], 5432)]);
    expect(mainOf(report).map((row) => row.slice(0, 3))).toEqual([
      ["wider", "pods with `app=db` in `shop`", "from any pod in `shop`"],
    ]);
    expect(repeatsOf(report).map((row) => row[2])).toEqual(["from pods with `app=later` in `shop`"]);
  });

  test("an audit sets apart a selector that a declared workload matches, and keeps one that none does", () => {
    const report = audit([...workloads, admit("shop/db", ["web", "later"], 5432)]);
    expect(mainOf(report)).toContainEqual(["`shop/db`", "from pods with `app=later` in `shop`", "TCP 5432"]);
    expect(repeatsOf(report)).toContainEqual(["`shop/db`", "from pods with `app=web` in `shop`", "TCP 5432"]);
  });

  test("an audit says when a policy selects a workload to no effect", () => {
    const markdown = renderMarkdown(audit([deployment("shop/web"), networkPolicy("shop/open", { ingress: [{}] })]));
    expect(markdown).toContain("1 workload, 1 unprotected");
    expect(markdown).toContain("- No ingress is denied, although a policy selects them: `shop/web`");
  });
});
