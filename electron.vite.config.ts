import react from "@vitejs/plugin-react";
import { defineConfig, type UserConfig } from "electron-vite";

/** The licences of the libraries that a bundle holds must travel with it. */
const license = { fileName: "LICENSES.md" };

const main: UserConfig["main"] = {
  build: {
    target: "node22",
    license,
    // Every command loads these. Bundled and shaken, they start in a fraction of the time.
    externalizeDeps: { exclude: ["commander", "zod"] },
    rolldownOptions: {
      input: {
        cli: "src/main/hosts/cli/main.ts",
        worker: "src/main/hosts/worker/main.ts",
        desktop: "src/main/hosts/desktop/main.ts",
        library: "src/main/hosts/library.ts",
      },
    },
  },
};

const renderer: UserConfig["renderer"] = {
  plugins: [react()],
  worker: { format: "es" },
  // The bundle is read from the disk, where its size matters little.
  build: { minify: true, license, chunkSizeWarningLimit: 4_000 },
};

/** `--mode main` and `--mode renderer` build one side only. */
export default defineConfig(({ mode }) => ({
  main: mode === "renderer" ? undefined : main,
  renderer: mode === "main" ? undefined : renderer,
}));
