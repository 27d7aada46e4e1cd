import { expect, test } from "vitest";
import { inNamespace, podSelector } from "../../src/policies/pod-selector.ts";
import { plainText } from "../../src/report/document.ts";
import { addressWords } from "../../src/report/words/addresses.ts";
import { PeerWords } from "../../src/report/words/peers.ts";
import { selectorPhrases } from "../../src/report/words/selectors.ts";
import { EVERYTHING, negate, selector, withLabels } from "../../src/sets/selector.ts";

const many = (namespace, count) => Array.from({ length: count }, (_, index) => `${namespace}/w${index}[Deployment]`);
const [shop, bank, solo] = [many("shop", 40), many("bank", 8), many("solo", 1)];
const wordsOf = (workloads, more = {}) => new PeerWords({ workloads, standIns: new Map(), ...more });

test.each([
  ["shop/w0, shop/w1", shop.slice(0, 2)],
  ["all 40 workloads in shop", shop],
  ["39 workloads in shop (all but shop/w0)", shop.slice(1)],
  ["the other 39 workloads in shop", shop.slice(1), [shop[0]]],
  ["shop/w1", shop.slice(0, 2), [shop[0]]],
  ["all 49 workloads", [...bank, ...shop, ...solo]],
  ["48 workloads (all but solo/w0)", [...bank, ...shop]],
  ["all 8 workloads in bank; shop/w0", [...bank, shop[0]]],
  ["solo/w0; anywhere outside", [...solo, "0.0.0.0/0"]],
  ["6 workloads: shop/w0, shop/w1, shop/w2, shop/w3, shop/w4, shop/w5", shop.slice(0, 6)],
  ["*.example.com[Domain]", ["*.example.com[Domain]"]],
])("%s", (said, names, otherEnd = []) => {
  expect(plainText(wordsOf([...bank, ...shop, ...solo]).of(names, otherEnd))).toBe(said);
});

test("the kind stays where it tells two workloads apart", () => {
  const names = ["a/db[Deployment]", "a/db[Job]"];
  expect(plainText(wordsOf(names).of(names))).toBe("a/db[Deployment], a/db[Job]");
});

test('"all" does not take in the workloads that came', () => {
  const words = wordsOf([...bank, ...shop], {
    changes: [],
    exposureChanges: [],
    arrived: shop.slice(30),
    departed: [],
  });
  expect([shop.slice(0, 30), shop.slice(30), bank].map((names) => plainText(words.of(names)))).toEqual([
    "all 30 existing workloads in shop",
    "all 10 new workloads in shop",
    "all 8 workloads in bank",
  ]);
});

test.each([
  ["anywhere outside", ["0.0.0.0/0"], false],
  ["anywhere outside", ["0.0.0.0/0", "::/0"], true],
  ["anywhere outside on IPv4", ["0.0.0.0/0"], true],
  ["anywhere outside on IPv6", ["::/0"], true],
  ["anywhere outside but 10.0.0.0/8", ["0.0.0.0-9.255.255.255", "11.0.0.0-255.255.255.255"], false],
  ["fd00::/8 and anywhere outside on IPv4", ["0.0.0.0/0", "fd00::/8"], true],
  ["0.0.0.0/1", ["0.0.0.0/1"], false],
])("%s, from %j", (said, names, ipv6) => {
  expect(plainText(addressWords(names, ipv6))).toBe(said);
});

test.each([
  ["any pod in the cluster", EVERYTHING, EVERYTHING],
  ["pods in shop that run as web", inNamespace("shop"), withLabels([["@serviceAccount", "web"]])],
  ["any pod in shop", inNamespace("shop"), EVERYTHING],
  ["pods with app=db in any namespace", EVERYTHING, withLabels([["app", "db"]])],
  ["any pod in namespaces with team=x", withLabels([["team", "x"]]), EVERYTHING],
  ["any pod in any namespace but shop", selector(inNamespace("shop").terms.map(negate)), EVERYTHING],
])("%s", (said, namespaces, pods) => {
  expect(selectorPhrases([podSelector(namespaces, pods)]).map(plainText)).toEqual([said]);
});

test("a stand-in speaks for a namespace's workloads only when the row has them all", () => {
  const standIn = { selector: podSelector(inNamespace("bank"), EVERYTHING), declared: true };
  const words = wordsOf(bank, { standIns: new Map([["bank/{any pod}", standIn]]) });
  expect(plainText(words.of([...bank, "bank/{any pod}"]))).toBe("any pod in bank");
  expect(plainText(words.of([bank[0], "bank/{any pod}"]))).toBe("bank/w0; any undeclared pod in bank");
});

test("selectors share a phrase where that keeps their meaning", () => {
  const labelled = (namespace, name) => podSelector(inNamespace(namespace), withLabels([["app", name]]));
  const whole = ["a", "b"].map((name) => podSelector(inNamespace(name), EVERYTHING));
  expect(
    selectorPhrases([...whole, labelled("c", "x"), labelled("c", "y"), labelled("d", "z")]).map(plainText),
  ).toEqual(["any pod in a or b", "pods with app=x or app=y in c", "pods with app=z in d"]);
});

test("the kind stays on what an operator makes", () => {
  const names = ["a/k8s[Prometheus]", "a/web[Pod]"];
  expect(plainText(wordsOf(names).of(names))).toBe("a/k8s[Prometheus], a/web");
});
