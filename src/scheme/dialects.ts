import { calicoConventions } from "./calico/conventions.ts";
import type { Conventions } from "./conventions.ts";
import { istioConventions } from "./istio/conventions.ts";
import { kubernetesConventions } from "./kubernetes/conventions.ts";

export const CONVENTIONS: readonly Conventions[] = [kubernetesConventions, calicoConventions, istioConventions];
