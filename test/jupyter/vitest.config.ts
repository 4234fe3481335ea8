import { defineConfig } from "vitest/config";

// These tests need the packages of requirements.txt on the PATH, and Chromium.
export default defineConfig({
  test: {
    include: ["test/jupyter/*.test.ts"],
    globalSetup: ["test/jupyter/setup.ts"],
    fileParallelism: false,
    testTimeout: 400_000,
    hookTimeout: 120_000,
  },
});
