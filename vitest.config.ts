import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

/** The engine and the window's own logic, less the few files that take seconds. They start no process or browser. */
const QUICK = "test/{shared,renderer}/**/!(sharing|brute-force|properties|papers|improve|claims).test.ts";

export default defineConfig({
  test: {
    env: {
      // Most test data has fixed dates, which the real day would overtake.
      STROKEPLAN_TODAY: "2027-01-04",
      STROKEPLAN_HOME: join(tmpdir(), "strokeplan-test-home"),
      // Hundreds of commands are started, and each would compile the same code again.
      NODE_COMPILE_CACHE: join(import.meta.dirname, "node_modules", ".cache", "node"),
    },
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
    projects: [
      // Pure code can share its modules from one file to the next.
      { extends: true, test: { name: "quick", include: [QUICK], isolate: false } },
      { extends: true, test: { name: "slow", include: ["test/**/*.test.ts"], exclude: [QUICK] } },
    ],
  },
});
