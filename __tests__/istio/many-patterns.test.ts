import { expect, test } from "vitest";
import { plainText } from "../../src/report/document.ts";
import { beforeAndAfter } from "../../src/report/sections/cells.ts";
import { trafficEntries } from "../../src/report/traffic-entries.ts";
import { authorization, meshDiff, to } from "../support/istio.ts";
import { deployment } from "../support/objects.ts";

function policy(index) {
  const paths = [[`/p${index}/*`, `*.e${index}`, `/x/${index}`][index % 3]];
  const hosts = index % 4 === 1 ? [`h${index}.example.com`] : undefined;
  const rules = [to({ ports: ["80"], paths, hosts })];
  return authorization(`shop/p${index}`, { action: index % 5 === 0 ? "DENY" : "ALLOW", rules });
}

const BASE = [deployment("shop/api"), ...Array.from({ length: 200 }, (_, index) => policy(index))];
const allowing = (path) => [...BASE, authorization("shop/new", { rules: [to({ ports: ["80"], paths: [path] })] })];

test("requests that are too many to list are said to be, and the row shows what differs", () => {
  const [{ before, after }] = meshDiff(BASE, allowing("/login")).changes;
  expect(trafficEntries(after)[0]).toMatchObject({ ports: "80", when: [expect.stringContaining("too large to list")] });
  expect(plainText(beforeAndAfter(before, after)[1])).toBe("the same, plus TCP 80: /login");
});

test.each(["/p3/allowed-already", "/p15/denied"])("they are still compared exactly: %s changes nothing", (path) => {
  expect(meshDiff(BASE, allowing(path)).changes).toEqual([]);
});

test("opening them all at once is one finding", () => {
  const { findings } = meshDiff([deployment("shop/api"), authorization("shop/none")], BASE);
  expect(findings.filter(({ code }) => code === "internet-ingress")).toHaveLength(1);
});
