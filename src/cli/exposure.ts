import { auditCommand } from "./audit.ts";
import { examples } from "./flags.ts";

export const command = auditCommand("exposure", { exposure: true, findings: true })
  .description(
    "Show what is open to addresses and pods that are not in the manifests, what is unprotected, and findings.",
  )
  .addHelpText(
    "after",
    examples({
      "exposure k8s/": "What the workloads in one folder are open to",
      "exposure charts/shop --helm-values charts/shop/values-prod.yaml": "The same for a chart",
      "exposure --format sarif --output findings.sarif": "The findings, for code scanning",
    }),
  );
