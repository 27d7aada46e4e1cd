import type { Field } from "../../manifests/field.ts";
import { HOST, HTTP, PATH } from "../../sets/dimensions.ts";
import * as traffic from "../../sets/traffic.ts";
import { ALL, type Traffic } from "../../sets/traffic.ts";
import { strictly } from "./validation.ts";

/** The requests that an Ingress hands to one backend, if that backend works. */
type Claim = { readonly backend: Field; readonly requests: Traffic };

type Path = { readonly backend: Field; readonly text: string; readonly exact: boolean };

function hostsOf(field: Field): Traffic {
  const host = field.string("").toLowerCase();
  if (!/^\*?[-\w./]*$/.test(host)) field.fail(`is ${field.quoted()}`, "Write a host name, with * only at its start");
  if (host === "" || host === "*") return ALL;
  return traffic.matching(HOST, host.startsWith("*") ? { prefix: "", suffix: host.slice(1) } : { exact: host });
}

function readPath(field: Field): Path {
  strictly(field, ["backend", "pathType", "path"]);
  const type = field.get("pathType").oneOf(["Exact", "Prefix", "ImplementationSpecific"]);
  const path = field.get("path");
  const text = path.string(type === "ImplementationSpecific" ? "" : undefined) || "/";
  if (!text.startsWith("/")) path.fail(`is ${path.quoted()}`, "Start it with a slash");
  const backend = field.get("backend");
  if (!backend.present) backend.missing();
  return { backend, text: type === "Exact" ? text : text.replace(/\/+$/, ""), exact: type === "Exact" };
}

function pathsOf({ text, exact }: Path): Traffic {
  if (text === "") return ALL;
  const itself = traffic.matching(PATH, { exact: text });
  return exact ? itself : traffic.union(itself, traffic.matching(PATH, { prefix: `${text}/`, suffix: "" }));
}

function ruleClaims(rule: Field, hosts: Traffic): Claim[] {
  const http = strictly(rule.get("http"), ["paths"]);
  const paths = http.get("paths").items().map(readPath);
  if (http.present && paths.length === 0) http.get("paths").fail("is missing or empty", "List at least one path");
  const outranks = (a: Path, b: Path): boolean => !b.exact && (a.exact || a.text.length > b.text.length);
  return paths.map((path) => {
    const taken = traffic.unionAll(paths.filter((other) => outranks(other, path)).map(pathsOf));
    return { backend: path.backend, requests: traffic.intersect(hosts, traffic.subtract(pathsOf(path), taken)) };
  });
}

/** What each path of an Ingress claims. */
export function claimsOf(spec: Field): Claim[] {
  return spec
    .get("rules")
    .items()
    .flatMap((rule) => {
      if (!rule.present) rule.fail("is empty", "Remove it, or give it a host and paths");
      return ruleClaims(rule, hostsOf(strictly(rule, ["host", "http"]).get("host")));
    });
}

/** Hosts and paths have meaning only for HTTP. */
export function overHttp(requests: Traffic): Traffic {
  return requests === ALL ? ALL : traffic.intersect(traffic.when(HTTP), requests);
}
