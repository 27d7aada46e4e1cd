// Bundles the entry points into dist/, or into the folder given as the first argument.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { writeDeclarations } from "./declarations.mjs";

const outdir = process.argv[2] ?? "dist";

/** Lets esbuild drop the unused parts of @actions/core, which would load an HTTP stack at every start. */
const leanActionsCore = {
  name: "lean-actions-core",
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/(oidc-utils|platform|summary)\.js$/ }, ({ path, resolveDir }) =>
      /@actions.core/.test(resolveDir) ? { path: join(resolveDir, path), sideEffects: false } : undefined,
    );
  },
};

// Chunks are named by their content, so old ones would pile up.
for (const folder of ["chunks", "types"]) rmSync(join(outdir, folder), { recursive: true, force: true });
await build({
  entryPoints: { cli: "src/cli/main.ts", index: "src/action/main.ts", library: "src/index.ts" },
  outdir,
  bundle: true,
  splitting: true,
  chunkNames: "chunks/[name]-[hash]",
  platform: "node",
  format: "esm",
  target: "node20",
  // Bundled CommonJS packages call `require` for Node's own modules.
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module";\nconst require = __createRequire(import.meta.url);',
  },
  plugins: [leanActionsCore],
  logLevel: "warning",
});
writeDeclarations(join(outdir, "types"));
