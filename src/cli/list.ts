import { auditCommand } from "./audit.ts";
import { examples } from "./flags.ts";

export const command = auditCommand("list", { connections: true })
  .description("List every allowed connection.")
  .addHelpText(
    "after",
    examples({
      "list k8s/": "Who can reach whom in one folder",
      "list --ref v1.4.0 --format csv --output connections.csv": "The same for a release, as a spreadsheet",
      "list - < rendered.yaml": "Manifests that another tool rendered",
    }),
  );
