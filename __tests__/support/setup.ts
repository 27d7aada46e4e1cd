import { execFileSync } from "node:child_process";

/** Tests run a fresh bundle, so they never pass on a stale dist/. */
export default function setup() {
  execFileSync(process.execPath, ["scripts/bundle.mjs", ".build"], { stdio: "inherit" });
}
