import { defineConfig } from "vitest/config";

/** Checks against programs that CI does not have. Each has an npm script of its own. */
export default defineConfig({ test: { include: ["tests/external/*.check.ts"], testTimeout: 0, hookTimeout: 0 } });
