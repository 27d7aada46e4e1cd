#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { VERSION } from "../support/version.ts";
import { examples } from "./flags.ts";
import { printError } from "./terminal.ts";

/** `failureStatus` is the exit status when the command could not run. */
type CommandModule = { readonly command: Command; readonly failureStatus?: number };

const COULD_NOT_RUN = 2;

const COMMANDS: Readonly<Record<string, () => Promise<CommandModule>>> = {
  diff: () => import("./diff.ts"),
  list: () => import("./list.ts"),
  exposure: () => import("./exposure.ts"),
  check: () => import("./check.ts"),
  clusters: () => import("./clusters.ts"),
  scheme: () => import("./scheme.ts"),
};

const program = new Command("netpol-review")
  .description("Work out who can reach whom from Kubernetes manifests, and what a change does to that.")
  .version(VERSION)
  .enablePositionalOptions()
  .showHelpAfterError("Add --help for the options and some examples.")
  .exitOverride()
  .addHelpText(
    "after",
    examples({
      diff: "Review the work in progress in this repository",
      "list k8s/": "List every allowed connection",
      "help diff": "Show the options of one command",
    }),
  );

// Only the help needs every command, so a run loads just its own.
const chosen = await Object.entries(COMMANDS).find(([name]) => name === process.argv[2])?.[1]();
const modules = chosen ? [chosen] : await Promise.all(Object.values(COMMANDS).map((load) => load()));
for (const { command } of modules) program.addCommand(command.copyInheritedSettings(program));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) printError(error);
  const wasHelp = error instanceof CommanderError && error.exitCode === 0;
  process.exitCode = wasHelp ? 0 : (chosen?.failureStatus ?? COULD_NOT_RUN);
}
