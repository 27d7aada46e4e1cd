import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { LineCounter, parseDocument } from "yaml";
import { adminPolicy, deployment, namespace, networkPolicy, toYaml } from "../support/objects.ts";
import { fileOf } from "./support.ts";

const few = (item, maxLength, minLength = 0) =>
  fc.uniqueArray(item, { minLength, maxLength, selector: JSON.stringify });
const plain = (model, requiredKeys) => fc.record(model, { requiredKeys, noNullPrototype: true });
const value = fc.constantFrom("a", "b");
const labels = plain({ tier: value, team: value }, []);
const selector = plain({ matchLabels: labels });
const number = fc.constantFrom(80, 81, 82);
const home = fc.constantFrom("x", "y");
const port = plain({ port: fc.oneof(number, fc.constant("http")) });
const peer = fc.oneof(
  plain({ podSelector: selector }),
  plain({ namespaceSelector: selector, podSelector: selector }, ["namespaceSelector"]),
  plain({ ipBlock: plain({ cidr: fc.constantFrom("10.0.0.0/8", "10.1.0.0/16") }) }),
);
const rule = (side) => plain({ [side]: few(peer, 2), ports: few(port, 2) });
const action = fc.constantFrom("Allow", "Deny", "Pass");
const adminPeer = plain({ pods: plain({ namespaceSelector: selector, podSelector: selector }) });
const adminPort = plain({ portNumber: plain({ port: number }) });
const adminRule = (side) =>
  plain({ action, [side]: few(adminPeer, 2, 1), ports: few(adminPort, 2, 1) }, ["action", side]);
const priority = fc.integer({ min: 1, max: 4 });
const policyType = fc.constantFrom("Ingress", "Egress");

const workload = (name) =>
  fc
    .tuple(home, labels, number)
    .map(([ns, labels, containerPort]) =>
      deployment(`${ns}/${name}`, { labels, ports: [{ name: "http", containerPort }] }),
    );
const policy = (name) =>
  fc
    .tuple(
      home,
      plain({
        podSelector: selector,
        policyTypes: few(policyType, 2, 1),
        ingress: few(rule("from"), 2),
        egress: few(rule("to"), 2),
      }),
    )
    .map(([ns, spec]) => networkPolicy(`${ns}/${name}`, spec));
const admin = (name) =>
  fc
    .tuple(priority, plain({ subject: adminPeer, ingress: few(adminRule("from"), 2), egress: few(adminRule("to"), 1) }))
    .map(([order, spec]) => adminPolicy(name, order, spec));

/** A small cluster whose labels and ports collide often. */
export const clusters = fc
  .tuple(
    ...["x", "y"].map((name) => labels.map((own) => namespace(name, own))),
    ...["w1", "w2", "w3", "w4"].map(workload),
    ...["p1", "p2", "p3"].map((name) => fc.option(policy(name), { freq: 4 })),
    ...["a1", "a2"].map((name) => fc.option(admin(name), { freq: 2 })),
  )
  .map((objects) => JSON.parse(JSON.stringify(objects.filter(Boolean))));

const SCALARS = { port: number, containerPort: number, priority, action, tier: value, team: value };

function itemsFor(kind, key) {
  const isAdmin = kind === "AdminNetworkPolicy";
  if (key === "ingress" || key === "egress") return (isAdmin ? adminRule : rule)(key === "ingress" ? "from" : "to");
  if (key === "from" || key === "to") return isAdmin ? adminPeer : peer;
  if (key === "ports" && kind !== "Deployment") return isAdmin ? adminPort : port;
  return key === "policyTypes" ? policyType : undefined;
}

/** Every single edit that could be made to a value, each as a path and the arbitrary of what goes there. */
function sitesIn(kind, node, path) {
  const key = path.at(-1);
  if (typeof node !== "object") return key in SCALARS ? [{ path, how: "set", values: SCALARS[key] }] : [];
  const own = [];
  if (key === "labels" || key === "matchLabels") {
    for (const name of ["tier", "team"])
      own.push(
        name in node ? { path: [...path, name], how: "unset" } : { path: [...path, name], how: "set", values: value },
      );
  }
  const values = Array.isArray(node) && itemsFor(kind, key);
  if (values) {
    const fresh = values.map((item) => JSON.parse(JSON.stringify(item)));
    for (let index = 0; index <= node.length; index++)
      own.push({ path: [...path, index], how: "insert", values: fresh });
    if (node.length > 1 || kind === "NetworkPolicy")
      for (const index of node.keys()) own.push({ path: [...path, index], how: "remove" });
  }
  const children = Array.isArray(node) ? [...node.entries()] : Object.entries(node);
  return [...own, ...children.flatMap(([step, child]) => sitesIn(kind, child, [...path, step]))];
}

const parentOf = (object, path) => path.slice(0, -1).reduce((node, key) => node[key], object);

/** One edit to one of the objects, which may be that it goes. */
export function editsTo(object) {
  const sites = [{ path: [], how: "delete" }, ...sitesIn(object.kind, object, [])];
  return fc
    .constantFrom(...sites)
    .chain(({ values = fc.constant(undefined), ...site }) => values.map((value) => ({ ...site, value })))
    .filter(({ path, how, value }) => {
      const parent = parentOf(object, path);
      const changed = applied([object], { file: fileOf(object), path, how, value })[0];
      // Among equal items there is no telling which one was edited.
      const hasTwins = (node) =>
        typeof node === "object" &&
        Object.values(node).some(
          (item, index, all) =>
            hasTwins(item) || (Array.isArray(node) && all.findIndex((other) => isDeepStrictEqual(other, item)) < index),
        );
      return !(how === "set" && parent[path.at(-1)] === value) && !hasTwins(changed ?? {});
    })
    .map((edit) => ({ ...edit, file: fileOf(object) }));
}

export function applied(objects, ...edits) {
  return objects.flatMap((original) => {
    const edit = edits.find(({ file }) => file === fileOf(original));
    if (!edit) return [original];
    if (edit.how === "delete") return [];
    const object = structuredClone(original);
    const [parent, key] = [parentOf(object, edit.path), edit.path.at(-1)];
    if (edit.how === "set") parent[key] = edit.value;
    else if (edit.how === "unset") delete parent[key];
    else parent.splice(key, ...(edit.how === "remove" ? [1] : [0, edit.value]));
    return [object];
  });
}

/** The line of the value at `path`, found by the YAML library alone. */
export function lineOf(objects, { file, path }) {
  const lineCounter = new LineCounter();
  const document = parseDocument(toYaml(objects.find((object) => fileOf(object) === file)), { lineCounter });
  return lineCounter.linePos((path.length > 0 ? document.getIn(path, true) : document.contents).range[0]).line;
}
