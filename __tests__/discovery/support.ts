import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { loadSides, loadSnapshot } from "../../src/discovery/load.ts";
import { DEFAULT_SETTINGS } from "../../src/policies/settings.ts";
import { reportJson } from "../../src/report/formats/json.ts";
import { reviewChange } from "../../src/review/review.ts";
import { repository } from "../support/files.ts";
import { app, deployment, networkPolicy } from "../support/objects.ts";

export const NO_CHANGE = { added: 0, removed: 0, changed: 0, exposure: 0 };

export function revision(repo, name, access = undefined) {
  return { kind: "revision", repository: repo.root, revision: name, access };
}

export function load(path, options = {}) {
  return loadSnapshot({ kind: "path", path }, options);
}

/** The objects of a cluster, as `Kind namespace/name`. */
export function objectsOf({ manifests }) {
  return manifests.map(({ kind, namespace, name }) => `${kind} ${namespace ? `${namespace}/` : ""}${name}`).sort();
}

/** Commits `files`, and reviews that commit. */
export async function reviewCommit(repo, files, options = {}) {
  const commit = repo.commit(files);
  const { base, head } = await loadSides(revision(repo, `${commit}~1`), revision(repo, commit), options);
  return reviewChange(base, head, { settings: DEFAULT_SETTINGS });
}

/** The objects of each cluster, by its name. */
export function clustersOf({ clusters }) {
  return Object.fromEntries(clusters.map((cluster) => [cluster.name ?? "", objectsOf(cluster)]));
}

export function noticesOf({ clusters }) {
  return clusters.flatMap(({ notices }) => notices);
}

export function codesOf(snapshot) {
  return noticesOf(snapshot).map(({ level, code }) => `${level} ${code}`);
}

/** A repository with one commit. */
export function committed(files) {
  const repo = repository();
  repo.commit(files);
  return repo;
}

/** The lines that a review blames, each as `file: text`. */
export function blamed(repo, report) {
  const causes = reportJson(report).changes.flatMap((change) => change.causes);
  const lines = causes.map(({ file, line, side }) => {
    const text = repo.git("show", `${side === "base" ? "HEAD~1" : "HEAD"}:${file}`);
    return `${file}: ${text.split("\n")[line - 1].trim()}`;
  });
  return [...new Set(lines)];
}

/** Lets `web` reach `db` on one port, and nothing else reach it. */
export function dbPolicy(name, port = 5432) {
  return networkPolicy(name, {
    podSelector: app("db"),
    ingress: [{ from: [{ podSelector: app("web") }], ports: [{ port }] }],
  });
}

export function portPatch(port) {
  return { ...dbPolicy("x/db", port), metadata: { name: "db" } };
}

/** A kustomization of `web`, `db` and a policy, in no namespace. */
export function base(folder) {
  const bare = (object) => ({ ...object, metadata: { name: object.metadata.name } });
  return {
    [`${folder}/kustomization.yaml`]: { resources: ["apps.yaml", "policy.yaml"] },
    [`${folder}/apps.yaml`]: [bare(deployment("x/web")), bare(deployment("x/db"))],
    [`${folder}/policy.yaml`]: portPatch(5432),
  };
}

export const POLICY_TEMPLATE = `{{- if .Values.policy.enabled }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ .Release.Name }}
spec:
  podSelector:
    matchLabels: { app: db }
  ingress:
    - from:
        - podSelector:
            matchLabels: { app: web }
      ports:
        - port: {{ .Values.policy.port }}
{{- end }}
`;

export const APPS_TEMPLATE = `{{- range list "web" "db" }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ $.Release.Name }}-{{ . }}
spec:
  template:
    metadata:
      labels: { app: {{ . }} }
    spec:
      containers: [{ name: main, image: "app:{{ $.Values.tag }}" }]
{{- end }}
`;

export function values({ enabled = true, port = 5432, tag = "v1" } = {}) {
  return { tag, policy: { enabled, port } };
}

/** A chart of the same three objects. */
export function chart(folder, metadata = {}) {
  return {
    [`${folder}/Chart.yaml`]: { apiVersion: "v2", name: "shop", version: "1.0.0", ...metadata },
    [`${folder}/values.yaml`]: values(),
    [`${folder}/templates/apps.yaml`]: APPS_TEMPLATE,
    [`${folder}/templates/policy.yaml`]: POLICY_TEMPLATE,
  };
}

/** A server on loopback that records its requests. */
export async function server(answers = {}) {
  const requests = [];
  const listener = createServer((request, response) => {
    requests.push(request.url);
    response.writeHead(request.url in answers ? 200 : 404).end(answers[request.url]);
  });
  await new Promise((done) => listener.listen(0, "127.0.0.1", done));
  onTestFinished(() => listener.close());
  return { url: `http://127.0.0.1:${listener.address().port}`, requests };
}
