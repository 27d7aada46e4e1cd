import { expect, test } from "vitest";
import { folder } from "../support/files.ts";
import { networkPolicy } from "../support/objects.ts";
import { allow, runIn, SHOP } from "./support.ts";

const HEAD = "podList: pods.yaml\nnetworkConfigList:\n  - name: prod\n    networkPolicyList: [prod.yaml]\n";
const query = (body) => `${HEAD}queries:\n  - name: q\n    ${body}\n`;

function runText(text) {
  const policies = [allow("database", "db", []), networkPolicy("shop/twin"), networkPolicy("other/twin")];
  const others = {
    "bad.yaml": networkPolicy("shop/p", { ingres: [] }),
    "templates/a.yaml": "kind: Pod\n{{- if x }}\n",
  };
  return runIn(folder({ "scheme.yaml": text, "pods.yaml": SHOP, "prod.yaml": policies, ...others }));
}

test.each([
  ["an unknown key", `${HEAD}querys: []\n`, ':5: querys is not a known key. Write "queries"'],
  [
    "an unknown key of a config",
    `${HEAD}    expectedWarning: 1\n`,
    ':5: networkConfigList[0].expectedWarning is not a known key. Write "expectedWarnings"',
  ],
  ["an unknown type", query("forbid: [prod, prod]"), ':7: queries[0].forbid is not a known key. Write "forbids"'],
  ["a value of the wrong type", query("sanity: prod"), ':7: queries[0].sanity is "prod". Make it a list.'],
  ["a negative count", query("expected: -1"), ":7: queries[0].expected is -1. Make it a whole number from 0 up."],
  ["a repeated key, at the one that counts", query("expected: 0\n    expected: -1"), ":8: queries[0].expected is -1."],
  ["a missing name", `${HEAD}queries:\n  - sanity: [prod]\n`, ":6: queries[0].name is missing."],
  [
    "an unknown format",
    query("outputConfiguration: {outputFormat: pdf}"),
    ":7: queries[0].outputConfiguration.outputFormat is",
  ],
  ["an unknown config", query("sanity: [prud]"), ':7: There is no config "prud". Write "prod"'],
  ["head when there is none", query("sanity: [head]"), "as with --head"],
  ["an unknown policy", query("sanity: [prod/databse]"), ':7: "prod/databse" names no policy. Write "prod/database"'],
  [
    "an ambiguous policy",
    query("sanity: [prod/twin]"),
    "Write one in full: prod/K8sNetworkPolicy/shop/twin, prod/K8sNetworkPolicy/other/twin",
  ],
  ["an unknown kind", query("sanity: [prod/K8sNetworkPolicie/shop/twin]"), 'Write "K8sNetworkPolicy"'],
  ["too few operands", query("forbids: [prod]"), ":7: forbids needs two operands."],
  [
    "an unknown peer to explain",
    query("connectivityMap: [prod]\n    outputConfiguration: {explain: shop/wib}"),
    ':8: explain names "shop/wib"',
  ],
  ["a missing source", HEAD.replace("prod.yaml", "gone.yaml"), "gone.yaml does not exist."],
  ["a missing absolute source", HEAD.replace("prod.yaml", "/no/such/folder"), ":4: /no/such/folder does not exist."],
  ["a config with no policy list", `${HEAD}  - name: bare\n`, ':5: The config "bare" has no policies.'],
  [
    "a name used twice",
    `${HEAD}  - {name: prod, networkPolicyList: []}\n`,
    ':5: There is a config "prod" on line 3 already.',
  ],
  ["a query of a config that does not load", query("sanity: [prod]").replace("prod.yaml", "bad.yaml"), "bad.yaml:8: "],
  ["broken YAML", "queries: [\n", "This is not valid YAML"],
  ["an empty file", "# nothing\n", ":1: This scheme is empty."],
])("%s stops the run", async (_case, text, message) => {
  await expect(runText(text)).rejects.toThrow(message);
});

test.each([
  ["prURL", query("sanity: [prod]\n    outputConfiguration: {prURL: 'https://example.com'}"), "pr-url"],
  ["an unknown output key", query("sanity: [prod]\n    outputConfiguration: {fullExplain: true}"), "unknown-field"],
  ["a query with no type", query("expected: 0"), "query-type"],
  ["no queries", HEAD, "no-queries"],
  ["a template in a folder", query("sanity: [prod]").replace("prod.yaml", "prod.yaml, templates"), "template"],
  ["a policy list with no policy", query("sanity: [prod]").replace("prod.yaml", "pods.yaml"), "no-policies"],
])("%s gets a notice", async (_case, text, code) => {
  expect((await runText(text)).notices.map((notice) => notice.code)).toEqual([code]);
});

test("the tuning keys are accepted in silence", async () => {
  const keys =
    "{fwRulesMaxIter: 3, fwRulesRunInTestMode: true, fwRulesOverrideAllowedLabels: app, subset: null, outputPath: null}";
  expect((await runText(query(`sanity: [prod]\n    outputConfiguration: ${keys}`))).notices).toEqual([]);
});
