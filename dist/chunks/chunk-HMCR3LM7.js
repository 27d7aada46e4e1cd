import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  urlPath
} from "./chunk-EDZPLSQV.js";

// src/action/links.ts
function linksTo(commits, job) {
  return ({ file, line }, side) => {
    const commit = commits[side];
    return commit && `${job.repositoryUrl}/blob/${commit}/${urlPath(file)}${line === void 0 ? "" : `#L${line}`}`;
  };
}

export {
  linksTo
};
