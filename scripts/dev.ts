// Opens the window with hot reload: npm run dev [-- WORKSPACE]. A change under src/main needs a restart.

import { join, resolve } from "node:path";
import react from "@vitejs/plugin-react";
import { createServer, type ViteDevServer } from "vite";
import { launchDesktop } from "../src/main/hosts/desktop/launch.ts";
import { serveWindow } from "../src/main/hosts/http/serve.ts";
import { packageRoot } from "../src/main/package-root.ts";

const HOST = "127.0.0.1";
const PORT = 17_612;

/** Serves the page from its source. With `core`, the page's calls are passed on to that address. */
async function servePage(core?: string): Promise<{ vite: ViteDevServer; origin: string }> {
  // The core takes calls only from its own origin, and still asks each for the key.
  const proxy = core
    ? { "^/api/(call|cancel)/": { target: core, changeOrigin: true, headers: { origin: core } } }
    : undefined;
  const vite = await createServer({
    configFile: false,
    root: join(packageRoot, "src", "renderer"),
    plugins: [react()],
    worker: { format: "es" },
    // Under Electron the page has the app's own scheme, so it must be told where the updates come from.
    server: { host: HOST, port: PORT, strictPort: true, proxy, ws: { protocol: "ws", host: HOST, clientPort: PORT } },
  });
  await vite.listen();
  return { vite, origin: `http://${HOST}:${PORT}` };
}

const workspace = process.argv[2] && resolve(process.argv[2]);
const desktop = await servePage();
process.env.STROKEPLAN_DEV_SERVER = desktop.origin;
const launch = await launchDesktop(workspace, () => {});
await desktop.vite.close();
if ("obstacle" in launch) {
  const core = new URL((await serveWindow(workspace, 0)).address);
  const { origin } = await servePage(core.origin);
  console.log(`${launch.obstacle}, so open this address in a browser:\n${origin}/${core.hash}`);
}
