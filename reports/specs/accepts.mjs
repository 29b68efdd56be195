// node accepts.mjs [GRAMMAR RULE]: a parser for `lpeg-verify fuzz --persistent`, on Peggy with its
// actions left out. Without arguments it is JSON.parse.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";

import { measurer } from "../adapters/peggy_parser.mjs";
import { npmPackage } from "../adapters/protocol.mjs";

const [path, rule] = process.argv.slice(2);
const measure = path && measurer(npmPackage("peggy"), readFileSync(path, "utf8"), { standIns: true });

function accepts(input) {
  if (measure) return measure(rule, input, { lenient: true }).consumed === [...input].length;
  try {
    JSON.parse(input);
    return true;
  } catch {
    return false;
  }
}

for await (const line of createInterface({ input: process.stdin })) console.log(accepts(JSON.parse(line)) ? "accept" : "reject");
