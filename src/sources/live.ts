import { execFile } from "node:child_process";
import * as v from "valibot";
import { UserError } from "../support/notice.ts";
import type { SourceFile } from "./source-file.ts";

const MOST_SECONDS = 300;

const ClusterObject = v.looseObject({
  kind: v.string(),
  metadata: v.looseObject({
    name: v.string(),
    namespace: v.optional(v.string()),
    ownerReferences: v.nullish(v.array(v.looseObject({ kind: v.string(), controller: v.nullish(v.boolean()) }))),
  }),
  status: v.nullish(v.looseObject({ phase: v.optional(v.unknown()) })),
});
export type ClusterObject = v.InferOutput<typeof ClusterObject>;
const Listing = v.looseObject({ items: v.nullish(v.array(ClusterObject), []) });

type Outcome = { readonly output: string; readonly failure?: string; readonly absent?: boolean };

/** The program gets the user's environment, since that is where its credentials are. */
function run(program: string, args: readonly string[]): Promise<Outcome> {
  return new Promise((resolve) => {
    const child = execFile(
      program,
      args,
      { maxBuffer: 500 << 20, timeout: MOST_SECONDS * 1000 },
      (error, output, errors) => {
        if (!error) return resolve({ output });
        if (error.code === "ENOENT") return resolve({ output, absent: true, failure: `${program} is not on the PATH` });
        const lines = errors.split("\n").filter((line) => line.trim() !== "" && !/^[EWI]\d{4} /.test(line));
        const reason = error.killed
          ? `no answer in ${MOST_SECONDS} seconds`
          : lines.join(" ").slice(0, 600) || error.message;
        return resolve({ output, failure: `${program} says: ${reason.replace(/\.?\s*$/, "")}` });
      },
    );
    child.stdin?.end();
  });
}

function unreadable(failure: string): UserError {
  return new UserError(
    `The cluster cannot be read: ${failure}. Check the context, and that it may list these kinds in all namespaces.`,
  );
}

function objectsIn({ output, failure }: Outcome): ClusterObject[] {
  if (failure) throw unreadable(failure);
  try {
    return v.parse(Listing, JSON.parse(output)).items;
  } catch {
    throw unreadable("the answer is not a list of objects");
  }
}

/** The context that kubectl would use, if it is installed and has one. It contacts nothing. */
export async function currentContext(): Promise<string | undefined> {
  const { output, failure } = await run("kubectl", ["config", "current-context"]);
  return failure ? undefined : output.trim();
}

/** A running cluster, read through kubectl and calicoctl. It is only ever asked for lists. */
export class LiveCluster {
  private served: Promise<string[]> | undefined;

  private constructor(private readonly context: string | undefined) {}

  /** With no context named, it is the current one, or inside a pod that pod's own cluster. */
  static async open(context?: string): Promise<LiveCluster> {
    const chosen = context ?? (await currentContext());
    if (chosen !== undefined || process.env.KUBERNETES_SERVICE_HOST) return new LiveCluster(chosen);
    throw new UserError(
      'There is no current cluster. Install kubectl, and choose one with "kubectl config use-context".',
    );
  }

  get label(): string {
    return `cluster:${this.context ?? ""}`;
  }

  /** The kinds that it serves, as in `pods` and `deployments.apps`. */
  resources(): Promise<string[]> {
    this.served ??= this.kubectl("api-resources", "--verbs=list", "--output=name").then(({ output, failure }) => {
      const names = output.split(/\s+/).filter(Boolean);
      // A metrics service that is down is common, and hides nothing that matters here.
      const missed = failure?.match(/[a-z][-\w.]*\/v\d\w*(?=:)/g) ?? [];
      const isHarmless = missed.length > 0 && missed.every((group) => group.includes("metrics"));
      if (failure && !(isHarmless && names.includes("pods"))) throw unreadable(failure);
      return names;
    });
    return this.served;
  }

  /** Every object of the served kinds that match one of `wanted`. */
  async list(...wanted: readonly RegExp[]): Promise<ClusterObject[]> {
    const names = (await this.resources()).filter((name) => wanted.some((pattern) => pattern.test(name)));
    return names.length > 0
      ? objectsIn(await this.kubectl("get", names.join(), "--all-namespaces", "--output=json"))
      : [];
  }

  /** Nothing if calicoctl is not installed. */
  async listWithCalicoctl(kind: string, namespaced: boolean): Promise<ClusterObject[] | undefined> {
    const outcome = await run("calicoctl", ["get", kind, "--output=json", ...(namespaced ? ["--all-namespaces"] : [])]);
    if (outcome.absent) return undefined;
    return /resource type .* is not supported/.test(outcome.failure ?? "") ? [] : objectsIn(outcome);
  }

  /** A file for each object, named after it, since a line in a listing would tell the reader nothing. */
  filesOf(objects: readonly ClusterObject[]): SourceFile[] {
    return objects.map(({ status, ...rest }) => {
      const { kind, metadata } = rest;
      const path = [this.label, metadata.namespace, kind, metadata.name].filter(Boolean).join("/");
      return { path, text: JSON.stringify(kind === "Pod" ? { ...rest, status } : rest) };
    });
  }

  private kubectl(...args: string[]): Promise<Outcome> {
    return run("kubectl", [...(this.context === undefined ? [] : [`--context=${this.context}`]), ...args]);
  }
}
