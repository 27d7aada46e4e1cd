import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);

// src/support/bounded-cache.ts
var BoundedCache = class extends Map {
  constructor(capacity) {
    super();
    this.capacity = capacity;
  }
  capacity;
  set(key, value) {
    if (this.size >= this.capacity) this.clear();
    return super.set(key, value);
  }
};

export {
  BoundedCache
};
