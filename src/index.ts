export { mergeAddresses, splitAddresses } from "./library/addresses.ts";
export { PolicyEngine } from "./library/engine.ts";
export type * from "./library/types.ts";
export { UserError } from "./support/notice.ts";
