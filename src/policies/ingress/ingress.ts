import type { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import type { Kind, Reading } from "../reading.ts";
import type { Backend, Backends } from "./backends.ts";
import type { Entrances } from "./entrances.ts";
import type { Route } from "./route.ts";

const GROUPS = ["networking.k8s.io", "extensions"];
const INGRESS: Kind = { kind: "Ingress", groups: GROUPS, scope: "namespace" };

type IngressClass = { manifest: Manifest; name: string; controller: string; isDefault: boolean };

function annotation(root: Field, key: string): string | undefined {
  const { value } = root.get("metadata").get("annotations").get(key);
  return value === undefined || value === null ? undefined : String(value);
}

function readClasses(reading: Reading): IngressClass[] {
  return reading.each({ kind: "IngressClass", groups: GROUPS, scope: "cluster" }, (root, { manifest, name }) => ({
    manifest,
    name,
    controller: root.get("spec").get("controller").string(name),
    isDefault: annotation(root, "ingressclass.kubernetes.io/is-default-class") === "true",
  }));
}

/** Reads the v1 form and the older one, with `serviceName` and `servicePort`. A `resource` backend has no pods. */
function readBackend(origin: Field, namespace: string, backends: Backends): Backend[] {
  const service = origin.get("service");
  const name = service.present ? service.get("name").string() : origin.get("serviceName").optionalString();
  if (name === undefined) return [];
  const spellings = [service.get("port").get("number"), service.get("port").get("name"), origin.get("servicePort")];
  const given = spellings.find(({ value }) => value);
  const port = given && (typeof given.value === "number" ? given.value : given.string());
  // The AWS controller takes this name to mean an action in an annotation, not a Service.
  if (port === "use-annotation") return [];
  return backends.resolve({
    origin,
    namespace,
    name,
    port,
    accepts: (offered) =>
      offered.protocol === "TCP" && port !== undefined && (offered.name === port || `${offered.port}` === `${port}`),
  });
}

export function readIngresses(reading: Reading, entrances: Entrances, backends: Backends): Route[] {
  const classes = readClasses(reading);
  const defaults = classes.filter(({ isDefault }) => isDefault);
  const routes = reading.each(INGRESS, (root, { manifest, namespace }) => {
    const spec = root.get("spec");
    const className = annotation(root, "kubernetes.io/ingress.class") ?? spec.get("ingressClassName").optionalString();
    const found = className === undefined ? defaults : classes.filter(({ name }) => name === className);
    const ingressClass = found.length === 1 ? found[0] : undefined;
    const entrance = entrances.ofClass(ingressClass?.controller ?? className ?? "");
    const through = ingressClass ? [ingressClass.manifest] : [];
    const paths = spec
      .get("rules")
      .items()
      .flatMap((rule) => rule.get("http").get("paths").items());
    return [spec.get("defaultBackend"), spec.get("backend"), ...paths.map((path) => path.get("backend"))]
      .flatMap((field) => readBackend(field, namespace, backends))
      .map((backend) => ({ ...backend, manifest, entrance, through }));
  });
  return routes.flat();
}
