import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/jupyter/**"],
    setupFiles: ["test/seed.ts"],
    // The engine is loaded once a worker, not once a file.
    isolate: false,
    testTimeout: 120_000,
  },
});
