import { execFile } from "node:child_process";
import { html, visible } from "../../report/escape.ts";
import { UserError } from "../../support/notice.ts";
import { graphOf, type Layout, type Printable } from "./render.ts";

const MOST_SECONDS = 120;

function graphviz(dot: string, format: "jpg" | "svg"): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = { encoding: "buffer", maxBuffer: 1 << 28, timeout: MOST_SECONDS * 1000 } as const;
    const child = execFile("dot", [`-T${format}`], options, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      if (error.code === "ENOENT")
        return reject(new UserError("Graphviz is needed to draw this map. Install it, or use outputFormat dot."));
      const cause = error.killed ? `it took over ${MOST_SECONDS} seconds` : visible(stderr.toString().trim(), 300);
      return reject(new UserError(`Graphviz could not draw this map: ${cause}. Try subset or simplifyGraph.`));
    });
    child.stdin?.on("error", () => {}).end(dot);
  });
}

/** A page with each graph, and then the explanation. It runs no script. */
async function pageOf(title: string, graphs: readonly string[], explanation: readonly string[]): Promise<string> {
  const pictures = await Promise.all(
    graphs.map(async (dot) => (await graphviz(dot, "svg")).toString().replace(/^[\s\S]*?(?=<svg)/, "")),
  );
  const items = explanation.map((line) => `<li>${html(line)}</li>`);
  return [
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
    `<title>${html(title)}</title>`,
    "<style>svg { max-width: 100%; height: auto } .edge:hover path { stroke: crimson; stroke-width: 3 }</style>",
    ...pictures,
    ...(items.length > 0 ? ["<ul>", ...items, "</ul>"] : []),
    "</html>\n",
  ].join("\n");
}

/** A picture's content. The other formats are their text. */
export async function drawn(runs: readonly Printable[], format: "jpg" | "html", layout: Layout): Promise<Buffer> {
  const graphs = runs.map((run) => graphOf(run, layout));
  if (format === "html")
    return Buffer.from(
      await pageOf(
        layout.query,
        graphs,
        runs.flatMap(({ explanation }) => explanation),
      ),
    );
  const [graph, another] = graphs;
  if (graph === undefined || another) throw new UserError("A jpg holds one map. Give each config a query of its own.");
  return graphviz(graph, "jpg");
}
