import { expect, test } from "vitest";
import { formatAddresses, parseAddresses, publicPart } from "../../src/sets/addresses.ts";
import { subtract, union } from "../../src/sets/intervals.ts";

test.each([
  { name: "host bits are dropped", text: "10.1.2.3/8", shown: "10.0.0.0/8" },
  { name: "one address is a block of one", text: "192.0.2.1", shown: "192.0.2.1/32" },
  { name: "leading zeros are decimal", text: "010.0.0.0/8", shown: "10.0.0.0/8" },
  { name: "a range that is a block is shown as one", text: "10.0.0.0-10.0.0.255", shown: "10.0.0.0/24" },
  { name: "any other range stays a range", text: "10.0.0.1-10.0.0.2", shown: "10.0.0.1-10.0.0.2" },
  { name: "IPv6 is shortened", text: "2001:0DB8:0:0::1/64", shown: "2001:db8::/64" },
])("$name", ({ text, shown }) => {
  expect(formatAddresses(parseAddresses(text))).toEqual([shown]);
});

test.each([
  "10.0.0.0/33",
  "10.0.0/8",
  "256.0.0.0/8",
  "10.0.0.0/",
  "::/129",
  "fe80::1%eth0",
  "10.0.0.2-10.0.0.1",
  "10.0.0.1-::1",
  "",
])("%j is not an address", (text) => expect(parseAddresses(text)).toBeUndefined());

test("the two families never join into one range", () => {
  expect(formatAddresses(union(parseAddresses("0.0.0.0/0"), parseAddresses("::/0")))).toEqual(["0.0.0.0/0", "::/0"]);
});

test("an exception leaves the ranges on both sides of it", () => {
  const rest = subtract(parseAddresses("10.0.0.0/8"), parseAddresses("10.1.0.0/16"));
  expect(formatAddresses(rest)).toEqual(["10.0.0.0/16", "10.2.0.0-10.255.255.255"]);
});

test("private ranges are not on the internet", () => {
  expect(formatAddresses(publicPart(parseAddresses("10.0.0.0/7")))).toEqual(["11.0.0.0/8"]);
  expect(publicPart(parseAddresses("fd00::/8"))).toEqual([]);
});
