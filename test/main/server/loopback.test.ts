import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, beforeEach, expect, test, vi } from "vitest";
import { z } from "zod";
import { createHandler } from "../../../src/main/hosts/http/handler.ts";
import { route } from "../../../src/main/api/route.ts";
import { serveOnLoopback } from "../../../src/main/hosts/http/loopback.ts";

const folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
const bundle = join(folder, "bundle");
mkdirSync(join(bundle, "assets"), { recursive: true });
writeFileSync(join(bundle, "index.html"), "<p>window</p>");
writeFileSync(join(bundle, "assets", "app.js"), "app()");
writeFileSync(join(folder, "outside.txt"), "private prices");
if (process.platform !== "win32") symlinkSync(join(folder, "outside.txt"), join(bundle, "link.txt"));

const ran = vi.fn(() => "done");
const left = vi.fn();
const routes = {
  work: route(z.void(), ran),
  waits: route(z.void(), (_, { signal, onProgress }) => (onProgress(1), once(signal, "abort").then(left))),
};
const handler = createHandler({ session: {}, routes, bundle });
const server = await serveOnLoopback(handler);
const { hostname, port, hash, origin } = new URL(server.address);
const key = { "x-strokeplan-token": hash.replace("#token=", "") };

beforeEach(() => void ran.mockClear());
afterAll(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

/** Unlike fetch, this sends the path and the Host header as given. It always connects to the test's own server. */
async function open(method, path, headers = {}) {
  const [response] = await once(request({ host: "127.0.0.1", port, method, path, headers }).end(), "response");
  return response;
}

async function send(method, path, headers = {}) {
  const response = await open(method, path, headers);
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test("serves the window on loopback, under a policy that allows nothing from the network", async () => {
  expect(hostname).toBe("127.0.0.1");
  const page = await send("GET", "/");
  expect(page).toMatchObject({ status: 200, body: "<p>window</p>" });
  expect(page.headers["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(page.headers["content-security-policy"]).not.toMatch(/http|\*|eval/);
  expect((await send("GET", "/assets/app.js")).headers["content-type"]).toContain("text/javascript");
});

test.each([
  ["its own origin", { origin }],
  ["localhost", { host: `localhost:${port}`, origin: `http://localhost:${port}` }],
])("answers a call with the token from %s", async (_, headers) => {
  expect((await send("POST", "/api/call/work", { ...key, ...headers })).body).toContain("done");
});

test.each([
  ["no token", 401, {}],
  ["a wrong token", 401, { "x-strokeplan-token": "x".repeat(32) }],
  ["a foreign Host", 403, { ...key, host: `elsewhere.invalid:${port}` }],
  ["a Host that only starts like its own", 403, { ...key, host: `localhost.elsewhere.invalid:${port}` }],
  ["a foreign Origin", 403, { ...key, origin: "http://elsewhere.invalid" }],
  ["the Origin of another port", 403, { ...key, origin: "http://127.0.0.1:1" }],
  ["the Origin of a file", 403, { ...key, origin: "null" }],
])("refuses a call with %s", async (_, status, headers) => {
  for (const path of ["/api/call/work", "/api/cancel/1", "/%61pi/call/work"])
    expect((await send("POST", path, headers)).status).toBe(status);
  expect(ran).not.toHaveBeenCalled();
});

test("runs no call for a GET, and gives no page to a foreign Host", async () => {
  expect((await send("GET", "/api/call/work")).status).toBe(404);
  expect(ran).not.toHaveBeenCalled();
  expect((await send("GET", "/", { host: "elsewhere.invalid" })).status).toBe(403);
});

test.each([
  "/../outside.txt",
  "/%2e%2e/outside.txt",
  "/..%2foutside.txt",
  "/assets/..%5c..%5coutside.txt",
  "/link.txt",
  "/assets",
  "/index.html%00",
  "/%",
  encodeURI(`/${join(folder, "outside.txt")}`),
])("serves nothing at path %#, which is outside its bundle", async (path) => {
  const { status, body } = await send("GET", path, key);
  expect([400, 404]).toContain(status);
  expect(body).not.toContain("private");
});

test("streams progress, and aborts the call when the connection drops", async () => {
  const response = await open("POST", "/api/call/waits", key);
  expect(String(await once(response, "data"))).toContain("progress");
  expect(left).not.toHaveBeenCalled();
  response.destroy();
  await vi.waitFor(() => expect(left).toHaveBeenCalled(), 30_000);
});

test("makes a new token at each start, and says when its port is taken", async () => {
  const second = await serveOnLoopback(handler);
  await second.close();
  expect(new URL(second.address).hash).not.toBe(hash);
  await expect(serveOnLoopback(handler, Number(port))).rejects.toThrow(`Port ${port} is in use.`);
});
