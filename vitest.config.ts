import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["__tests__/**/*.test.ts"],
    globalSetup: ["__tests__/support/setup.ts"],
    // Many tests start real programs, which a busy machine can slow a great deal.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
