import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { ROOT } from "./runner.ts";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith(".md") && existsSync(join(ROOT, page)),
);

const STEPS_ONLY = "on: pull_request\njobs:\n  example:\n    runs-on: ubuntu-latest\n    steps:\n";

/** Every workflow in the README and the docs. A list of steps is put into a workflow of its own. */
export const WORKFLOWS = PAGES.flatMap((page) => {
  const text = readFileSync(join(ROOT, page), "utf8");
  return [...text.matchAll(/^```ya?ml\n([\s\S]*?)^```/gm)].flatMap(({ 1: block, index }) => {
    const place = `${page}:${text.slice(0, index).split("\n").length}`;
    if (/^jobs:/m.test(block)) return [{ place, text: block }];
    return /^\s*(- )?uses:/m.test(block) ? [{ place, text: STEPS_ONLY + block.replace(/^(?=.)/gm, "      ") }] : [];
  });
});

export function documentedJobs(name) {
  const workflows = WORKFLOWS.filter(({ place }) => place.startsWith("docs/workflows.md"));
  return workflows.map(({ text }) => parse(text)).find((workflow) => workflow.name === name).jobs;
}

/** The steps that use this action, in the documented workflow of that name. */
export function documentedSteps(name) {
  return Object.values(documentedJobs(name)).flatMap(({ steps }) =>
    steps.filter(({ uses }) => uses?.includes("/netpol-review@")),
  );
}
