// Runs a test program that was built for wasm32-unknown-unknown. It can print nothing there, so a
// test that fails traps, and node's stack trace names it.
import { readFileSync } from "node:fs";

Error.stackTraceLimit = 30;
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
process.exit(instance.exports.main(0, 0));
