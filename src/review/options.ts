import type { Focus } from "../analysis/focus.ts";
import { parseFocusTarget } from "../analysis/focus-syntax.ts";
import type { LoadOptions } from "../discovery/load.ts";
import { parseIngressController } from "../policies/ingress/controllers.ts";
import { DEFAULT_SETTINGS, type Settings } from "../policies/settings.ts";
import { parseOperator } from "../policies/topology/operators.ts";
import {
  parseChoice,
  parseDirection,
  parseNamespace,
  parseNumberedPorts,
  parsePodRange,
  parseTrustDomain,
} from "./option-values.ts";
import type { ReviewOptions } from "./review.ts";

/** What the analysis options come to: how to read the manifests, and how to review them. */
export type Analysis = { readonly load: LoadOptions; readonly review: ReviewOptions };

/** The part of an analysis that one option sets. */
type Effect = {
  readonly load?: LoadOptions;
  readonly settings?: Partial<Settings>;
  readonly focus?: Focus;
  readonly review?: Omit<ReviewOptions, "settings" | "focus">;
};

/** A flag of the command line, and the action's input of the same name. `value` names its argument in the help. */
export type AnalysisOption = { readonly name: string; readonly description: string } & (
  | { readonly kind: "switch"; readonly effect: Effect }
  | { readonly kind: "text"; readonly value: string; readonly effect: (text: string) => Effect }
  /** A flag that can be repeated, or an input with one value a line. */
  | { readonly kind: "list"; readonly value: string; readonly effect: (texts: readonly string[]) => Effect }
);

/** Where the options are given. Each method is asked only about options of its own kind. */
export type OptionValues = {
  switch(name: string): boolean;
  text(name: string): string | undefined;
  list(name: string): readonly string[];
};

/** The options that say what is in the cluster, for a command that has no rows to narrow. */
export const CLUSTER_OPTIONS: readonly AnalysisOption[] = [
  {
    name: "exclude",
    description: "Files and folders to leave out, as globs.",
    kind: "list",
    value: "glob",
    effect: (exclude) => ({ load: { exclude } }),
  },
  {
    name: "cluster",
    description: "Of the clusters that are discovered, review only these.",
    kind: "list",
    value: "name",
    effect: (clusters) => ({ load: { clusters } }),
  },
  {
    name: "namespace",
    description: 'The namespace of objects and charts that name none. Without it, "default".',
    kind: "text",
    value: "name",
    effect: (namespace) => ({ load: { namespace }, settings: { namespace: parseNamespace(namespace) } }),
  },
  {
    name: "pod-cidr",
    description: "The ranges that pods get their addresses from, so that rules which cover them match pods.",
    kind: "list",
    value: "cidr",
    effect: (texts) => ({ settings: { podRange: parsePodRange(texts) } }),
  },
  {
    name: "ipv6",
    description: "Show IPv6 addresses even when no policy names any.",
    kind: "switch",
    effect: { settings: { ipv6: true } },
  },
  {
    name: "mesh",
    description:
      'Which pods are in the Istio mesh: all that do not opt out ("sidecar" or "ambient"), only those enrolled by label ("labelled"), or "none". Without it, the manifests decide.',
    kind: "text",
    value: "mode",
    effect: (text) => ({ settings: { mesh: parseChoice(text, "mesh", ["sidecar", "ambient", "labelled", "none"]) } }),
  },
  {
    name: "mesh-root-namespace",
    description: 'The namespace whose Istio policies govern the whole mesh. Without it, "istio-system".',
    kind: "text",
    value: "name",
    effect: (text) => ({ settings: { meshRootNamespace: parseNamespace(text, "mesh-root-namespace") } }),
  },
  {
    name: "mesh-trust-domain",
    description: 'The trust domain of the Istio mesh. Without it, "cluster.local".',
    kind: "text",
    value: "name",
    effect: (text) => ({ settings: { meshTrustDomain: parseTrustDomain(text) } }),
  },
  {
    name: "mesh-outbound",
    description: 'The outbound traffic policy of the Istio mesh: "ALLOW_ANY", the default, or "REGISTRY_ONLY".',
    kind: "text",
    value: "mode",
    effect: (text) => ({
      settings: { meshOutbound: parseChoice(text, "mesh-outbound", ["ALLOW_ANY", "REGISTRY_ONLY"]) },
    }),
  },
  {
    name: "ingress-controller",
    description:
      "An ingress controller to try beside the well-known ones: its namespace, then any of class=NAME, pod:KEY=VALUE and namespace:KEY=VALUE.",
    kind: "list",
    value: "controller",
    effect: (texts) => ({
      settings: { ingressControllers: texts.map((text) => parseIngressController(text, "ingress-controller")) },
    }),
  },
  {
    name: "operator",
    description:
      'A kind that an operator makes pods for, their labels, and their named ports: "Redis.example.com app=redis,cluster={name} redis=6379".',
    kind: "list",
    value: "entry",
    effect: (texts) => ({ settings: { operators: texts.map(parseOperator) } }),
  },
  {
    name: "helm-values",
    description: "Values files for Helm charts. Later ones win.",
    kind: "list",
    value: "file",
    effect: (helmValues) => ({ load: { helmValues } }),
  },
  {
    name: "helm-set",
    description: "Values for Helm charts, as in helm --set.",
    kind: "list",
    value: "key=value",
    effect: (helmSet) => ({ load: { helmSet } }),
  },
  {
    name: "helm-release",
    description: 'The release name for Helm charts. Without it, "release-name".',
    kind: "text",
    value: "name",
    effect: (helmRelease) => ({ load: { helmRelease } }),
  },
  {
    name: "fetch-dependencies",
    description: "Download outside charts and remote bases. Use it only on manifests that you trust.",
    kind: "switch",
    effect: { load: { fetchDependencies: true } },
  },
  {
    name: "allow-incomplete",
    description: "Go on when some input cannot be read, and report the result as partial.",
    kind: "switch",
    effect: { review: { allowIncomplete: true } },
  },
];

export const ANALYSIS_OPTIONS: readonly AnalysisOption[] = [
  ...CLUSTER_OPTIONS,
  {
    name: "focus",
    description: "Report only on a workload (shop/web), a namespace (shop) or a selector (app=web, shop/{app=web}).",
    kind: "list",
    value: "target",
    effect: (texts) => ({ focus: { targets: texts.map(parseFocusTarget) } }),
  },
  {
    name: "direction",
    description: "Report only the ingress, or only the egress, of the workloads in focus.",
    kind: "text",
    value: "direction",
    effect: (text) => ({ focus: { direction: parseDirection(text) } }),
  },
  {
    name: "port",
    description: "Report only on this traffic, such as tcp/80, udp/53 or tcp/8000-8100.",
    kind: "list",
    value: "port",
    effect: (texts) => ({ focus: { traffic: parseNumberedPorts(texts) } }),
  },
];

function effectOf(option: AnalysisOption, given: OptionValues): Effect {
  switch (option.kind) {
    case "switch":
      return given.switch(option.name) ? option.effect : {};
    case "text": {
      const text = given.text(option.name);
      return text === undefined ? {} : option.effect(text);
    }
    case "list": {
      const texts = given.list(option.name);
      return texts.length === 0 ? {} : option.effect(texts);
    }
  }
}

export function readAnalysisOptions(given: OptionValues, options = ANALYSIS_OPTIONS): Analysis {
  return options
    .map((option) => effectOf(option, given))
    .reduce<Analysis>(
      ({ load, review }, effect) => ({
        load: { ...load, ...effect.load },
        review: {
          ...review,
          ...effect.review,
          ...(effect.focus && { focus: { ...review.focus, ...effect.focus } }),
          settings: { ...review.settings, ...effect.settings },
        },
      }),
      { load: {}, review: { settings: DEFAULT_SETTINGS } },
    );
}
