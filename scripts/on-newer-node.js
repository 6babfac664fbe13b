// Runs a script on a Node that reads TypeScript, as the tests and tools need: this one where it can, else a fetched one.
import { delimiter, dirname } from "node:path";
import { handOver } from "../bin/hand-over.js";
import { newerNode } from "../bin/runtime.js";

const node = process.features.typescript ? process.execPath : newerNode("22.18");
// For the programs that the script starts by the name `node`.
process.env.PATH = dirname(node) + delimiter + process.env.PATH;
handOver(node, process.argv.slice(2), "inherit");
