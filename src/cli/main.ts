#!/usr/bin/env node
import { Command } from "commander";
import { loadSides, loadSnapshot } from "../discovery/load.ts";
import { DEFAULT_SETTINGS } from "../policies/settings.ts";
import { reportJson } from "../report/json.ts";
import type { Report } from "../report/reports.ts";
import { reviewChange, reviewState } from "../review/review.ts";
import { UserError } from "../support/notice.ts";

type Flags = { readonly ipv6?: boolean; readonly base: string; readonly head: string };

function print(report: Report): void {
  process.stdout.write(`${JSON.stringify(reportJson(report))}\n`);
}

const program = new Command("netpol-review");
const command = (name: string): Command => program.command(name).option("--format <format>").option("--ipv6");

command("diff")
  .requiredOption("--base <path>")
  .requiredOption("--head <path>")
  .action(async (flags: Flags) => {
    const { base, head } = await loadSides({ kind: "path", path: flags.base }, { kind: "path", path: flags.head }, {});
    print(reviewChange(base, head, { settings: { ...DEFAULT_SETTINGS, ipv6: flags.ipv6 } }));
  });
for (const name of ["list", "exposure"]) {
  command(name)
    .argument("[paths...]")
    .action(async (paths: string[], flags: Flags) => {
      const head = await loadSnapshot({ kind: "path", path: "." }, { paths });
      const parts = name === "list" ? { connections: true } : { exposure: true };
      print(reviewState(head, parts, { settings: { ...DEFAULT_SETTINGS, ipv6: flags.ipv6 } }));
    });
}

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  process.stderr.write(`${error.message}\n`);
  process.exitCode = 2;
}
