#!/usr/bin/env node
import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  Command,
  CommanderError,
  examples,
  printError
} from "./chunks/chunk-SVRY5P3H.js";
import {
  VERSION
} from "./chunks/chunk-MXY2PV6U.js";
import "./chunks/chunk-EDZPLSQV.js";
import "./chunks/chunk-RXYQL3BF.js";
import "./chunks/chunk-PBTHCYGG.js";

// src/cli/main.ts
var COULD_NOT_RUN = 2;
var COMMANDS = {
  diff: () => import("./chunks/diff-SR6AYGV2.js"),
  list: () => import("./chunks/list-HOWO7VAK.js"),
  exposure: () => import("./chunks/exposure-DGQHFAMY.js"),
  check: () => import("./chunks/check-INOTHLM4.js"),
  clusters: () => import("./chunks/clusters-YK4JZKJZ.js"),
  scheme: () => import("./chunks/scheme-AQFJPUZP.js")
};
var program = new Command("netpol-review").description("Work out who can reach whom from Kubernetes manifests, and what a change does to that.").version(VERSION).enablePositionalOptions().showHelpAfterError("Add --help for the options and some examples.").exitOverride().addHelpText(
  "after",
  examples({
    diff: "Review the work in progress in this repository",
    "list k8s/": "List every allowed connection",
    "help diff": "Show the options of one command"
  })
);
var chosen = await Object.entries(COMMANDS).find(([name]) => name === process.argv[2])?.[1]();
var modules = chosen ? [chosen] : await Promise.all(Object.values(COMMANDS).map((load) => load()));
for (const { command } of modules) program.addCommand(command.copyInheritedSettings(program));
try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) printError(error);
  const wasHelp = error instanceof CommanderError && error.exitCode === 0;
  process.exitCode = wasHelp ? 0 : chosen?.failureStatus ?? COULD_NOT_RUN;
}
