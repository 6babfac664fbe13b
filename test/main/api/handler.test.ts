import { once } from "node:events";
import { afterEach, describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { createHandler } from "../../../src/main/hosts/http/handler.ts";
import { route } from "../../../src/main/api/route.ts";
import { infeasibleError } from "../../../src/shared/basics/faults.ts";

const aborted = [];
const routes = {
  "sum.add": route(z.object({ a: z.number(), b: z.number() }), ({ a, b }) => a + b),
  nothing: route(z.void(), () => {}),
  length: route(z.string(), (text) => text.length),
  refuses: route(z.void(), () => Promise.reject(infeasibleError("No frame.", "Add one."))),
  crashes: route(z.void(), () => JSON.parse("{")),
  unsendable: route(z.void(), () => 1n),
  waits: route(z.string(), async (name, { signal, onProgress }) => {
    onProgress("line one\nline two");
    if (!signal.aborted) await once(signal, "abort");
    aborted.push(name);
    onProgress("stopping");
    return "best so far";
  }),
};
const handler = createHandler({ session: {}, routes, bundle: "none" });

// Electron's scheme, whose origin Node reads as "null".
const post = (path, body?, headers?) =>
  handler(new Request(`strokeplan://app/api/${path}`, { method: "POST", body, headers }));
const parse = (text) => text.trimEnd().split("\n").map(JSON.parse);
const call = async (name, input?) => parse(await (await post(`call/${name}`, JSON.stringify(input))).text());

afterEach(() => vi.restoreAllMocks());

describe("a call", () => {
  test("answers with its result", async () => {
    expect(await call("sum.add", { a: 2, b: 3 })).toEqual([{ type: "result", value: 5 }]);
    expect(await call("nothing")).toEqual([{ type: "result", value: null }]);
  });

  test("names every wrong field of its input", async () => {
    const [{ value }] = await call("sum.add", { a: "2" });
    expect(value.kind).toBe("data");
    expect(value.faults.map((fault) => fault.message.split(":")[0])).toEqual(["a", "b"]);
    expect(await (await post("call/sum.add", "{")).text()).toContain("not JSON");
  });

  test.each(["missing", "constructor", "__proto__"])("to %s is refused", async (name) => {
    expect((await post(`call/${name}`)).status).toBe(404);
  });

  test("passes on a refusal, and reports anything else as a bug", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    const faults = [{ severity: "error", message: "No frame.", fix: "Add one." }];
    expect(await call("refuses")).toEqual([{ type: "failure", value: { kind: "infeasible", faults } }]);
    expect(log).not.toHaveBeenCalled();
    for (const name of ["crashes", "unsendable"])
      expect(await call(name)).toMatchObject([{ type: "failure", value: { kind: "bug" } }]);
    expect(log).toHaveBeenCalledTimes(2);
  });

  test("takes a large body, and refuses one past the limit unread", async () => {
    expect(await call("length", "x".repeat(20e6))).toEqual([{ type: "result", value: 20e6 }]);
    const response = await post("call/length", '""', { "content-length": String(300 * 2 ** 20) });
    expect(response.status).toBe(413);
    expect(await response.text()).toContain("larger than 200 MB");
  });
});

describe("a long call", () => {
  test("streams progress before it ends, and gives its best so far when cancelled", async () => {
    const other = await post("call/waits?id=other", '"other"');
    const text = (await post("call/waits?id=7", '"cancelled"')).body.pipeThrough(new TextDecoderStream());
    const reader = text.getReader();
    expect(parse((await reader.read()).value)).toEqual([{ type: "progress", value: "line one\nline two" }]);
    await post("cancel/7");
    reader.releaseLock();
    expect(parse((await Array.fromAsync(text)).join("")).at(-1)).toEqual({ type: "result", value: "best so far" });
    expect(aborted).not.toContain("other");
    await other.body.cancel();
  });

  test("is cancelled by a cancel that overtook it", async () => {
    await post("cancel/early");
    expect(await (await post("call/waits?id=early", '"early"')).text()).toContain("best so far");
  });

  test("is aborted when the page goes away", async () => {
    await (await post("call/waits?id=gone", '"gone"')).body.cancel();
    await vi.waitFor(() => expect(aborted).toContain("gone"));
  });
});
