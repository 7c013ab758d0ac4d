import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["tests/**/*.test.ts"], testTimeout: process.env.PROPERTY_RUNS ? 0 : 60_000 },
});
