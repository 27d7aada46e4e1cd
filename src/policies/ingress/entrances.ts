import { both, EVERYTHING, selector, term, withLabels } from "../../sets/selector.ts";
import { remember } from "../../support/collections.ts";
import { anyOf, type Match, podsMatching } from "../match.ts";
import { inNamespace } from "../pod-selector.ts";
import type { IngressController, Settings } from "../settings.ts";
import type { Topology } from "../topology/topology.ts";
import { controllerPod, controllerTable } from "./controllers.ts";
import type { ControllerPod, Entrance } from "./route.ts";

/** Charts give their hooks and default backends the labels of the controller, and tell them apart by these. */
const NOT_A_HELPER = selector([
  term("app.kubernetes.io/component", "in", ["admission-webhook", "default-backend"], true),
  term("job-name", "exists", [], true),
]);

/** Works out which controllers could serve a class. */
export class Entrances {
  private readonly table: readonly IngressController[];
  private readonly pods = new Map<IngressController, ControllerPod>();
  private readonly declarations = new Map<IngressController, Match>();
  private readonly known = new Map<string, Entrance>();

  constructor(
    private readonly topology: Topology,
    settings: Settings,
  ) {
    this.table = controllerTable(settings);
  }

  /** The controllers that the name of a class, or of its controller, points to. `nginx-internal` points as `nginx` does. */
  serving(name: string): IngressController[] {
    const exact = this.table.filter(({ classes }) => classes.includes(name));
    if (exact.length > 0 || name.includes("/")) return exact;
    return this.table.filter(({ classes }) => name.split("-").some((word) => classes.includes(word)));
  }

  /** `name` is that of a class or of its controller, and is empty when the route gives none. */
  ofClass(name: string): Entrance {
    return remember(this.known, name, () => {
      const meant = this.serving(name);
      if (meant.length > 0) return this.through(meant, meant);
      // A class that names a controller outside the table is not served by a declared one from the table.
      return { ...this.through(name.includes("/") ? [] : this.table, this.table), guessed: true };
    });
  }

  /** Several controllers can serve an OpenShift Route, but a declared one is taken to only if it is OpenShift's own. */
  ofOpenShift(): Entrance {
    return remember(this.known, " openshift", () => ({
      ...this.through(this.serving("openshift-default"), this.table),
      guessed: true,
    }));
  }

  private through(declared: readonly IngressController[], assumed: readonly IngressController[]): Entrance {
    return {
      declared: anyOf(declared.map((entry) => remember(this.declarations, entry, () => this.declaration(entry)))),
      assumed: assumed.map((entry) => remember(this.pods, entry, () => controllerPod(entry, this.topology))),
    };
  }

  /** A workload is the controller if it has its marks, or lives in its namespace under a controller's name. */
  private declaration({ namespace, podLabels, marks = [podLabels] }: IngressController): Match {
    const marked = marks
      .map((labels) => withLabels(Object.entries(labels)))
      .map((pods) =>
        podsMatching(pods.terms.length > 0 ? EVERYTHING : inNamespace(namespace), both(pods, NOT_A_HELPER)),
      );
    const isNamed = (name: string): boolean => name === namespace || /controller|router/.test(name);
    const named = (marks.length > 0 ? this.topology.workloads : []).flatMap(({ pods: [pod] }) =>
      pod?.namespace === namespace && isNamed(pod.manifest.name)
        ? [podsMatching(inNamespace(namespace), both(withLabels(pod.labels), NOT_A_HELPER))]
        : [],
    );
    return anyOf([...marked, ...named]);
  }
}
