// Generates clusters with about one policy for each workload and 20 workloads in a namespace.
import { dump } from "js-yaml";

const PER_NAMESPACE = 20;
const NAME_LABEL = "kubernetes.io/metadata.name";

export const SHAPES = {
  narrow: "default deny with narrow rules",
  open: "half of the namespaces open to each other",
  admin: "100 admin policies",
  cidrs: "thousands of CIDRs",
  policies: "policies with no workloads",
};

export const EDITS = { rule: "one rule", everything: "a policy that selects everything" };

const NETWORK_POLICY = { apiVersion: "networking.k8s.io/v1", kind: "NetworkPolicy" };
const ADMIN_POLICY = { apiVersion: "policy.networking.k8s.io/v1alpha1", kind: "AdminNetworkPolicy" };

const namespaceName = (space) => `team-${space}`;
const appLabels = (slot) => ({ app: `service-${slot % PER_NAMESPACE}` });
const tcp = (port) => ({ protocol: "TCP", port });

function deployment(space, slot) {
  const labels = { ...appLabels(slot), tier: ["web", "api", "data"][slot % 3] };
  const container = {
    name: "main",
    image: `registry.example.com/${namespaceName(space)}/${labels.app}:1.${slot}.0`,
    ports: [{ name: "http", containerPort: 8000 + slot }],
    resources: { requests: { cpu: "100m", memory: "128Mi" }, limits: { memory: "256Mi" } },
  };
  return {
    apiVersion: "apps/v1",
    kind: "Deployment",
    metadata: { name: labels.app, namespace: namespaceName(space), labels },
    spec: {
      replicas: 1,
      selector: { matchLabels: appLabels(slot) },
      template: { metadata: { labels }, spec: { containers: [container] } },
    },
  };
}

/** Each workload calls the next one in its namespace, and its namesake in the next namespace. */
function workloadPolicy({ shape, spaces, edit }, space, slot) {
  const neighbours = (step) => [
    { podSelector: { matchLabels: appLabels(slot + PER_NAMESPACE + step) } },
    {
      namespaceSelector: { matchLabels: { [NAME_LABEL]: namespaceName((space + spaces + step) % spaces) } },
      podSelector: { matchLabels: appLabels(slot) },
    },
  ];
  const isEdited = edit === "rule" && space === 1 && slot === 1;
  const ingress = [{ from: neighbours(-1), ports: [tcp(isEdited ? 8002 : 8000 + slot)] }];
  const egress = [{ to: neighbours(1), ports: [tcp(8000 + slot), tcp(8000 + ((slot + 1) % PER_NAMESPACE))] }];
  const metadata = { name: appLabels(slot).app, namespace: namespaceName(space) };
  if (shape in DIALECTS) return { ...DIALECTS[shape](space, slot, ingress[0].ports[0].port), metadata };
  if (shape === "cidrs") {
    const number = space * PER_NAMESPACE + slot;
    const blocks = [0, 1, 2].map(
      (part) => `${11 + (number >> 14)}.${(number >> 6) & 255}.${(number & 63) * 4 + part}.0/25`,
    );
    egress.push({ to: blocks.map((cidr) => ({ ipBlock: { cidr } })), ports: [tcp(443)] });
  }
  return {
    ...NETWORK_POLICY,
    metadata,
    spec: { podSelector: { matchLabels: appLabels(slot) }, policyTypes: ["Ingress", "Egress"], ingress, egress },
  };
}

/** One policy of another dialect for each workload, each with an order, or paths and hosts, of its own. */
const DIALECTS = {
  calico: (space, slot, port) => ({
    apiVersion: "projectcalico.org/v3",
    kind: "NetworkPolicy",
    spec: {
      order: space * PER_NAMESPACE + slot,
      selector: `app == '${appLabels(slot).app}'`,
      ingress: [
        { action: "Deny", source: { selector: "tier == 'data'" } },
        { action: "Allow", protocol: "TCP", source: { selector: "has(app)" }, destination: { ports: [port] } },
      ],
    },
  }),
  istio: (space, slot, port) => ({
    apiVersion: "security.istio.io/v1",
    kind: "AuthorizationPolicy",
    spec: {
      selector: { matchLabels: appLabels(slot) },
      rules: [
        {
          from: [{ source: { namespaces: [namespaceName(space)] } }],
          to: [
            {
              operation: {
                ports: [`${port}`],
                hosts: [`*.s${space}-${slot}.example.com`],
                paths: [`/${space}/${slot}/*`],
              },
            },
          ],
        },
      ],
    },
  }),
};

function namespaceObjects(options, space) {
  const name = namespaceName(space);
  const isOpen = options.shape in DIALECTS || (options.shape === "open" && space % 2 === 0);
  const peers = [{ namespaceSelector: { matchLabels: { zone: "open" } } }];
  const rules = isOpen ? { ingress: [{ from: peers }], egress: [{ to: peers }] } : {};
  const labels = { zone: isOpen ? "open" : "closed", group: `group-${space % 50}` };
  const slots = Array.from({ length: PER_NAMESPACE }, (_, slot) => slot);
  return {
    [`${name}/namespace.yaml`]: [{ apiVersion: "v1", kind: "Namespace", metadata: { name, labels } }],
    [`${name}/workloads.yaml`]: options.shape === "policies" ? [] : slots.map((slot) => deployment(space, slot)),
    [`${name}/policies.yaml`]: [
      {
        ...NETWORK_POLICY,
        metadata: { name: "default", namespace: name },
        spec: { podSelector: {}, policyTypes: ["Ingress", "Egress"], ...rules },
      },
      ...slots.map((slot) => workloadPolicy(options, space, slot)),
    ],
  };
}

function adminPolicy(number) {
  const group = (offset) => ({ matchLabels: { group: `group-${(number + offset) % 50}` } });
  const ports = [{ portNumber: tcp(8000 + (number % PER_NAMESPACE)) }];
  return {
    ...ADMIN_POLICY,
    metadata: { name: `guard-${number}` },
    spec: {
      priority: 10 + number,
      subject: { namespaces: number % 10 === 0 ? {} : group(0) },
      ingress: [{ action: ["Deny", "Pass", "Allow"][number % 3], from: [{ namespaces: group(7) }], ports }],
      egress: [{ action: ["Pass", "Deny"][number % 2], to: [{ namespaces: group(11) }], ports }],
    },
  };
}

/** Lets one workload reach every pod's metrics port. */
function scrapePolicies() {
  const scraper = {
    pods: {
      namespaceSelector: { matchLabels: { [NAME_LABEL]: namespaceName(0) } },
      podSelector: { matchLabels: appLabels(0) },
    },
  };
  const rule = { action: "Allow", ports: [{ portNumber: tcp(9090) }] };
  const everything = { namespaces: {} };
  return [
    {
      ...ADMIN_POLICY,
      metadata: { name: "metrics" },
      spec: { priority: 1, subject: everything, ingress: [{ ...rule, from: [scraper] }] },
    },
    {
      ...ADMIN_POLICY,
      metadata: { name: "scraper" },
      spec: { priority: 2, subject: scraper, egress: [{ ...rule, to: [everything] }] },
    },
  ];
}

/** The text of each file, by path. With an `edit`, only the files that it changes. */
export function generate({ workloads, shape, edit }) {
  const options = { shape, edit, spaces: Math.ceil(workloads / PER_NAMESPACE) };
  const everyFile = () => [
    ...Array.from({ length: options.spaces }, (_, space) => namespaceObjects(options, space)),
    { "admin.yaml": shape === "admin" ? Array.from({ length: 100 }, (_, number) => adminPolicy(number)) : [] },
  ];
  const groups =
    edit === "rule" ? [namespaceObjects(options, 1)] : edit ? [{ "metrics.yaml": scrapePolicies() }] : everyFile();
  const toText = (objects) => objects.map((object) => dump(object, { noRefs: true })).join("---\n");
  return new Map(
    groups.flatMap(Object.entries).flatMap(([path, objects]) => (objects.length > 0 ? [[path, toText(objects)]] : [])),
  );
}
