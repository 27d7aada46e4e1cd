import { execFileSync } from "node:child_process";
import { provideTools } from "../../scripts/tools.mjs";

/** Tests run a fresh bundle, so they never pass on a stale dist/. */
export default function setup() {
  provideTools();
  execFileSync(process.execPath, ["scripts/bundle.mjs", ".build"], { stdio: "inherit" });
}
