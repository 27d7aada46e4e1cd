import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  addFailOnFlag,
  expectationsOf,
  printReport
} from "./chunk-FNQW2PET.js";
import {
  addAnalysisFlags,
  addInputArguments,
  analysisOf,
  loadInput
} from "./chunk-KXU4BZJ5.js";
import {
  Command,
  addOutputFlags,
  showProgress
} from "./chunk-SVRY5P3H.js";
import {
  FORMATS
} from "./chunk-FJY23JMC.js";
import {
  reviewState
} from "./chunk-VHF5QE6P.js";

// src/cli/audit.ts
function auditCommand(name, parts) {
  const command = addAnalysisFlags(addOutputFlags(addFailOnFlag(addInputArguments(new Command(name))), FORMATS));
  return command.action(async (paths, flags) => {
    const { load, review } = analysisOf(command);
    const expectations = expectationsOf(command);
    const findings = parts.findings || flags.format === "sarif" || Boolean(expectations.failOn?.length);
    const snapshot = await loadInput(paths, flags.ref, load);
    showProgress("Working out who can reach whom");
    await printReport(reviewState(snapshot, { ...parts, findings }, { ...review, expectations }), flags);
  });
}

export {
  auditCommand
};
