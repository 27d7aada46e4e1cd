export { mergeAddresses, splitAddresses } from "./library/addresses.js";
export { PolicyEngine } from "./library/engine.js";
export type * from "./library/types.js";
export { UserError } from "./support/notice.js";
