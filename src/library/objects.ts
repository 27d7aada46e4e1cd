import { isRecord } from "../manifests/field.ts";
import type { Manifest } from "../manifests/manifest.ts";
import type { Document } from "../manifests/origin.ts";
import { manifestsIn } from "../manifests/read.ts";
import { UserError } from "../support/notice.ts";
import type { PodDescription } from "./types.ts";

/** A value that came from no file. Its lines are those of its JSON, indented, which is written only if one is cited. */
export function documentOf(path: string, value: unknown): Document {
  let written: string | undefined;
  const text = (): string => {
    written ??= JSON.stringify(value, null, 2);
    return written;
  };
  return {
    file: {
      path,
      get text() {
        return text();
      },
    },
    offset: 0,
    value,
    get text() {
      return text();
    },
  };
}

/** A copy that shares nothing with the original, and has no undefined fields. */
export function plain<T>(value: unknown): T {
  return JSON.parse(JSON.stringify(value ?? null));
}

/** Copies the objects, so that what the caller does with them later has no effect. */
export function manifestsOf(objects: unknown): Manifest[] {
  const found = [objects].flat().flatMap((object) => {
    if (isRecord(object) && typeof object.kind === "string") return manifestsIn(documentOf("", plain(object)));
    throw new UserError("An object has no kind. Give each its apiVersion and kind, which API clients can leave out.");
  });
  return found.map((manifest) => {
    const { kind, namespace, name, value } = manifest;
    const path = [kind, namespace, name].filter((part) => part !== undefined).join("/");
    return { ...manifest, document: documentOf(path, value), path: [] };
  });
}

export function podObject({ name, namespace, labels, ports = [], serviceAccount }: PodDescription): object {
  const container = { name: "main", ports: ports.map(({ port, ...rest }) => ({ ...rest, containerPort: port })) };
  return {
    apiVersion: "v1",
    kind: "Pod",
    metadata: { name, namespace, labels },
    spec: { serviceAccountName: serviceAccount, containers: [container] },
  };
}
