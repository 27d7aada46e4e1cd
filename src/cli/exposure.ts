import { auditCommand } from "./audit.ts";
import { examples } from "./flags.ts";

export const command = auditCommand("exposure", { exposure: true })
  .description("Show what is open to addresses and pods that are not in the manifests, and what is unprotected.")
  .addHelpText(
    "after",
    examples({
      "exposure k8s/": "What the workloads in one folder are open to",
      "exposure charts/shop --helm-values charts/shop/values-prod.yaml": "The same for a chart",
    }),
  );
