import type { Conventions } from "./conventions.ts";
import { kubernetesConventions } from "./kubernetes/conventions.ts";

export const CONVENTIONS: readonly Conventions[] = [kubernetesConventions];
