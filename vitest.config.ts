import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Most test data has fixed dates, which the real day would overtake.
    env: { STROKEPLAN_TODAY: "2027-01-04", STROKEPLAN_HOME: join(tmpdir(), "strokeplan-test-home") },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
