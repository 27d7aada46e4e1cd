import type { Manifest } from "../../manifests/manifest.ts";
import { EVERYTHING, holds, type Labels, selector, type Term, withLabels } from "../../sets/selector.ts";
import { NAMESPACE_NAME, type Role, SERVICE_ACCOUNT } from "../endpoint.ts";
import { anyOf, labelled, type Match } from "../match.ts";
import { inNamespace } from "../pod-selector.ts";
import type { Topology } from "../topology/topology.ts";
import { compile } from "./compile.ts";
import * as calico from "./expression.ts";
import { type Account, accountsOf, inheritedFrom, mergedLabels } from "./labels.ts";
import type { Inventory } from "./read/inventory.ts";
import type { NetworkSet } from "./read/objects.ts";

/** What an expression selects. */
export type Selection = {
  /** Pods and hosts. */
  readonly endpoints: Match;
  readonly sets: readonly NetworkSet[];
  /** The other objects whose labels or addresses went into it. */
  readonly dependsOn: readonly Manifest[];
};

const POD: readonly Role[] = ["pod"];
const HOST: readonly Role[] = ["host"];
const NAMES_OF_NAMESPACE = [
  calico.NAMESPACE_LABEL,
  calico.NAMESPACE_PREFIX + calico.NAME_LABEL,
  calico.NAMESPACE_PREFIX + NAMESPACE_NAME,
];
const NAMES_OF_ACCOUNT = [calico.ACCOUNT_LABEL, calico.ACCOUNT_PREFIX + calico.NAME_LABEL];

function isOfOwner(key: string): boolean {
  const hasPrefix = key.startsWith(calico.NAMESPACE_PREFIX) || key.startsWith(calico.ACCOUNT_PREFIX);
  return hasPrefix || key === calico.NAMESPACE_LABEL || key === calico.ACCOUNT_LABEL;
}

function onLabels(tested: Term, roles: readonly Role[]): Match {
  return labelled(EVERYTHING, selector([tested]), roles);
}

function onNamespace(tested: Term): Match {
  return labelled(selector([tested]), EVERYTHING, POD);
}

/** Resolves Calico selectors in one cluster. */
export class Selections {
  private readonly sets: readonly (readonly [NetworkSet, Labels])[];
  private readonly accounts: readonly Account[];

  constructor(
    topology: Topology,
    private readonly inventory: Inventory,
  ) {
    this.sets = inventory.sets.map((set) => {
      const { namespace: home, labels } = set;
      return [set, home ? mergedLabels(inheritedFrom(home, topology.namespaces.get(home)?.labels), labels) : labels];
    });
    this.accounts = accountsOf(inventory);
  }

  /** `home` is a namespace that the expression is confined to, if one is known. */
  of(expression: calico.Expression, home: string | undefined): Selection {
    const accounts: Manifest[] = [];
    const keys = calico.termsIn(expression).map(({ key }) => key);
    const sets = this.sets.flatMap(([set, labels]) => (calico.isTrueOf(expression, labels) ? [set] : []));
    const isPlain =
      !keys.some((key) => isOfOwner(key) || key === calico.ORCHESTRATOR_LABEL) && !calico.hasGlobal(expression);
    const eitherRole = [...POD, ...HOST];
    const endpoints = isPlain
      ? compile(expression, eitherRole, (tested) => onLabels(tested, eitherRole))
      : anyOf([
          compile(expression, POD, (tested) => this.onPod(tested, home, accounts)),
          compile(expression, HOST, (tested) => !isOfOwner(tested.key) && onLabels(tested, HOST)),
        ]);
    const profiles = [...this.inventory.profiles.values()].filter(({ labels }) => keys.some((key) => labels.has(key)));
    return { endpoints, sets, dependsOn: [...accounts, ...[...sets, ...profiles].map(({ manifest }) => manifest)] };
  }

  /** Calico's automatic labels become terms on the namespace and the account, which is how reports speak of them. */
  private onPod(tested: Term, home: string | undefined, used: Manifest[]): Match | Match[] | boolean {
    const { key, test } = tested;
    const as = (other: string): Term => ({ ...tested, key: other });
    if (key === calico.ORCHESTRATOR_LABEL) return holds(tested, "k8s");
    if (NAMES_OF_NAMESPACE.includes(key)) return test === "exists" || onNamespace(as(NAMESPACE_NAME));
    if (NAMES_OF_ACCOUNT.includes(key)) return test === "exists" || onLabels(as(SERVICE_ACCOUNT), POD);
    if (key.startsWith(calico.NAMESPACE_PREFIX)) return onNamespace(as(key.slice(calico.NAMESPACE_PREFIX.length)));
    if (!key.startsWith(calico.ACCOUNT_PREFIX)) return onLabels(tested, POD);

    const own = key.slice(calico.ACCOUNT_PREFIX.length);
    const declared = this.accounts.filter(
      ({ namespace, labels }) => (home ?? namespace) === namespace && holds(tested, labels.get(own)),
    );
    for (const { manifests } of declared) used.push(...manifests);
    const byName = declared.map(({ namespace, name }) =>
      labelled(inNamespace(namespace), withLabels([[SERVICE_ACCOUNT, name]]), POD),
    );
    // No real pod has the last label. It stands for the accounts that the manifests do not declare.
    return [...byName, onLabels(as(`${SERVICE_ACCOUNT}.${own}`), POD)];
  }
}
