import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["__tests__/**/*.test.ts"],
    globalSetup: ["__tests__/support/setup.ts"],
    // No test may find a real cluster. Those that need one bring a kubeconfig for a server on loopback.
    env: { KUBECONFIG: "/no-such-kubeconfig", KUBERNETES_SERVICE_HOST: "" },
    // Many tests start real programs, which a busy machine can slow a great deal.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
