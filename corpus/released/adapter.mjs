// node mock_adapter.mjs FAULT: an adapter with an interpreter of its own, and one fault.
import { readFileSync, writeSync } from "node:fs";

const fault = process.argv[2];
const MARKUP = '</pre><script>alert("x")</script>]]> ``` \u001b[31m|';
const say = (message) => writeSync(1, `${JSON.stringify(message)}\n`);

/** Where `expr` stops, or null. */
function stop(expr, at, input, rules) {
  const run = (item, from) => (from === null ? null : stop(item, from, input, rules));
  switch (expr.op) {
    case "any":
      if (fault === "any-fails") return null;
      if (fault === "any-passes-the-end" && at === input.length) return at;
      return at < input.length ? at + 1 : null;
    case "set":
      return expr.ranges.some(([a, b]) => a <= input[at] && input[at] <= b) ? at + 1 : null;
    case "literal":
      return [...expr.text].reduce((from, c) => (from !== null && input[from] === c.codePointAt(0) ? from + 1 : null), at);
    case "call":
      return run(rules.find(({ name }) => name === expr.name).expr, at);
    case "not":
      return run(expr.item, at) === null ? at : null;
    case "and": {
      const end = run(expr.item, at);
      return end === null || fault === "lookahead-consumes" ? end : at;
    }
    case "sequence":
      return expr.items.reduce((from, item) => run(item, from), at);
    case "choice":
      return expr.items.reduce((end, item) => end ?? run(item, at), null);
    default:
      for (let turns = 0; ; ++turns) {
        const end = turns === expr.max ? null : run(expr.item, at);
        if (end === null || (end === at && expr.max === null)) return turns < expr.min ? null : at;
        at = end;
      }
  }
}

const requests = readFileSync(0, "utf8").split("\n").filter(Boolean).map((line) => JSON.parse(line));
say({ protocol: 1, name: "mock", version: MARKUP, symbols: "unicode" });
for (const { id, rules, inputs } of requests) {
  if (fault === "dies-always" || (fault === "dies-for-a-while" && id >= 20 && id < 35)) process.exit(1);
  if (rules[0].expr.op === "any") {
    if (fault === "hangs") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    if (fault === "dies") process.exit(1);
    if (fault === "babbles") writeSync(1, "rubbish\n");
  }
  const consumed = inputs.map((text) => stop(rules[0].expr, 0, Array.from(text, (c) => c.codePointAt(0)), rules));
  say({ id, consumed, source: MARKUP, reproduce: `echo 1 # ${MARKUP}` });
}
