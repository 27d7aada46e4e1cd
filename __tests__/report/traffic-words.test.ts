import { expect, test } from "vitest";
import { plainText } from "../../src/report/document.ts";
import { beforeAndAfter, trafficCell } from "../../src/report/sections/cells.ts";
import { describeTraffic, trafficWords } from "../../src/report/words/traffic.ts";
import { condition, HOST, HTTP, ICMP_TYPE, METHOD, PATH, SOURCE_PORT } from "../../src/sets/dimensions.ts";
import { range } from "../../src/sets/intervals.ts";
import { ALL_PORTS, namedPort, ports, protocol } from "../../src/sets/ports.ts";
import { ALL, intersectAll, matching, NONE, subtract, union, unionAll, when, within } from "../../src/sets/traffic.ts";

const tcp = (...numbers) => unionAll(numbers.map((number) => ports("TCP", number)));
const http = (...parts) => intersectAll([tcp(8080), when(HTTP), ...parts]);
const methods = (...names) => unionAll(names.map((exact) => matching(METHOD, { exact })));
const under = (prefix) => matching(PATH, { prefix, suffix: "" });

test.each([
  ["none", NONE],
  ["all", ALL],
  ["TCP 80, 8000-8100", union(tcp(80), ports("TCP", 8000, 8100))],
  ["TCP 80; UDP 53", union(tcp(80), ports("UDP", 53))],
  ["TCP/UDP 53", union(tcp(53), ports("UDP", 53))],
  ["any TCP", ports("TCP")],
  ["all but UDP 53", subtract(ALL_PORTS, ports("UDP", 53))],
  ["every protocol but UDP 53", subtract(ALL, ports("UDP", 53))],
  ["any TCP/UDP/SCTP", ALL_PORTS],
  ["TCP 443, port metrics", union(tcp(443), namedPort("metrics", "TCP"))],
  ["TCP 22 from port 1024-65535", intersectAll([tcp(22), within(SOURCE_PORT, range(1024, 65535))])],
  ["ICMP type 8", intersectAll([protocol(1), within(ICMP_TYPE, range(8))])],
  ["any protocol 47", protocol(47)],
  ["TCP 8080: GET, POST /api/*", http(methods("GET", "POST"), under("/api/"))],
  ["TCP 8080: any method but DELETE on /api/*", subtract(http(under("/api/")), methods("DELETE"))],
  ["TCP 8080: /api/* except /api/admin*", subtract(http(under("/api/")), under("/api/admin"))],
  ["TCP 8080: GET at shop.example", http(methods("GET"), matching(HOST, { exact: "shop.example" }))],
  ["TCP 8080: HTTP", http()],
  ["TCP 80 if the token is valid", intersectAll([tcp(80), when(condition("the token is valid"))])],
])("%s", (words, traffic) => {
  expect(describeTraffic(traffic)).toBe(words);
});

test("paths and odd methods are marked as users' text", () => {
  const quoted = trafficWords(http(methods("GET", "@all"), under("/api/"))).filter((part) => part.code);
  expect(quoted).toEqual([{ code: "@all" }, { code: "/api/*" }]);
});

const many = tcp(...Array.from({ length: 40 }, (_, index) => 1000 + 2 * index));

test("a long list folds its tail and loses nothing", () => {
  expect(trafficCell(many).at(-1)).toHaveProperty("folded");
  expect(plainText(trafficCell(many))).toBe(describeTraffic(many));
});

test("a small edit to a long list is said as the edit", () => {
  const [, after] = beforeAndAfter(many, subtract(union(many, tcp(22)), tcp(1040)));
  expect(plainText(after)).toBe("the same, plus TCP 22, less TCP 1040");
});
