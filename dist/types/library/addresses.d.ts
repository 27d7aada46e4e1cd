/** The same addresses in the fewest blocks, in order. Each is a CIDR where it can be, and otherwise `first-last`. */
export declare function mergeAddresses(blocks: readonly string[]): string[];
/** All the addresses of the sets as disjoint blocks, in order, which each set holds either whole or not at all. */
export declare function splitAddresses(sets: readonly (readonly string[])[]): string[];
