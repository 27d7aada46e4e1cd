import type { Manifest } from "../../manifests/manifest.ts";
import { remember } from "../../support/collections.ts";
import { isInstaller } from "../gitops/kinds.ts";
import { fieldsOf } from "../loose.ts";
import type { Root } from "../roots.ts";

const POLICY = /Network(Policy|Set)$|^(AuthorizationPolicy|PeerAuthentication|Sidecar)$/;
const OPERATOR_GROUP =
  /^(monitoring\.coreos\.com (Prometheus|Alertmanager)|postgresql\.cnpg\.io Cluster|kafka\.strimzi\.io Kafka)$/;

function makesPods({ kind, group, value }: Manifest): boolean {
  const spec = fieldsOf(value.spec);
  const template = fieldsOf(spec.jobTemplate ?? spec.template, "spec");
  return (
    kind === "Pod" ||
    "containers" in template ||
    "template" in template ||
    OPERATOR_GROUP.test(`${group} ${kind}`) ||
    /^(Deployment|StatefulSet|DaemonSet)$/.test(kind)
  );
}

type Contents = {
  /** The text of each workload, policy and installer, by what identifies it. */
  readonly objects: ReadonlyMap<string, string>;
  /** Cluster-wide policies count as the namespace "". */
  readonly namespaces: ReadonlySet<string>;
  /** The number of workloads and policies. */
  readonly size: number;
};

/** For a key of `Contents.objects`: an edit to such a policy is reported whichever copy of it wins. */
export function isOnlyReported(id: string): boolean {
  return /^Cilium\w*NetworkPolicy /.test(id);
}

const known = new WeakMap<Root, Contents>();

/**
 * The objects that tell whether two roots are variants of each other. Overlays rename what they take from a base and
 * move it to another namespace, so there it is known by the file that it came from as well.
 */
export function contentsOf(root: Root): Contents {
  return remember(known, root, () => {
    const [objects, namespaces] = [new Map<string, string>(), new Set<string>()];
    let size = 0;
    for (const manifest of root.parts.flatMap(({ manifests }) => manifests)) {
      const { kind, name, namespace, document } = manifest;
      const isWorkload = makesPods(manifest);
      if (kind === "Namespace") namespaces.add(name);
      if (!isWorkload && !POLICY.test(kind) && !isInstaller(manifest)) continue;
      objects.set(`${kind} ${namespace ?? "default"}/${name}`, document.text);
      if (isInstaller(manifest)) continue;
      size++;
      namespaces.add(namespace ?? (/Admin|Cluster|Global/.test(kind) ? "" : "default"));
      if (document.file.locate && root.rivalry === "rendered") {
        objects.set(`${kind} ${isWorkload ? "" : namespace} from ${document.file.path}`, document.text);
      }
    }
    return { objects, namespaces, size };
  });
}
