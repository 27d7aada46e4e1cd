import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  auditCommand
} from "./chunk-LIHXYRI7.js";
import "./chunk-FNQW2PET.js";
import "./chunk-KXU4BZJ5.js";
import "./chunk-PFKC4TBX.js";
import "./chunk-2PN6PFEV.js";
import "./chunk-YKQKC3EA.js";
import {
  examples
} from "./chunk-SVRY5P3H.js";
import "./chunk-HS6CIKY7.js";
import "./chunk-ZFBLTRGM.js";
import "./chunk-FJY23JMC.js";
import "./chunk-VHF5QE6P.js";
import "./chunk-6FBIIXR2.js";
import "./chunk-B4PPHFDU.js";
import "./chunk-BGEZOUYD.js";
import "./chunk-LONKCF5E.js";
import "./chunk-RNPUI322.js";
import "./chunk-R2FSKF6X.js";
import "./chunk-VEE4T7ZZ.js";
import "./chunk-XCNM6BNB.js";
import "./chunk-6R226U6O.js";
import "./chunk-CG2A5MSW.js";
import "./chunk-2RNAM5DA.js";
import "./chunk-NYJONWXV.js";
import "./chunk-RYJRX4AN.js";
import "./chunk-QPVSDLXF.js";
import "./chunk-TO6XC4BG.js";
import "./chunk-LFUZRV4W.js";
import "./chunk-EDZPLSQV.js";
import "./chunk-B2TSV5YU.js";
import "./chunk-RDDEZZVT.js";
import "./chunk-SCPXQLLQ.js";
import "./chunk-LPOKZTID.js";
import "./chunk-SAZTILDQ.js";
import "./chunk-PEFCRR2N.js";
import "./chunk-OSDUC4VB.js";
import "./chunk-4JJ6BRPT.js";
import "./chunk-RXYQL3BF.js";
import "./chunk-XN5MXCKK.js";
import "./chunk-6LBTANRM.js";
import "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";

// src/cli/list.ts
var command = auditCommand("list", { connections: true }).description("List every allowed connection.").addHelpText(
  "after",
  examples({
    "list k8s/": "Who can reach whom in one folder",
    "list --ref v1.4.0 --format csv --output connections.csv": "The same for a release, as a spreadsheet",
    "list - < rendered.yaml": "Manifests that another tool rendered"
  })
);
export {
  command
};
