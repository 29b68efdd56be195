// node mock_adapter.mjs FAULT [SPACING]: an adapter with an interpreter of its own, and one fault.
// With a SPACING, `between` or `before`, it takes the extensions too.
import { readFileSync, writeSync } from "node:fs";

const [fault, spacing] = process.argv.slice(2);
const skips = fault === "skips-before" ? "before" : spacing;
const MARKUP = '</pre><script>alert("x")</script>]]> ``` \u001b[31m|';
const say = (message) => writeSync(1, `${JSON.stringify(message)}\n`);

const otherCase = (code) => (/[a-z]/i.test(String.fromCodePoint(code)) ? code ^ 32 : code);

/** Where `expr` stops, or null. */
function stop(expr, at, input, rules, spaced) {
  const run = (item, from) => (from === null ? null : stop(item, from, input, rules, spaced));
  const skip = (place, from) => (spaced && skips === place && from !== null && input[from] === 32 ? skip(place, from + 1) : from);
  const cases = (code) => (code === undefined ? [] : expr.caseless && fault !== "minds-case" ? [code, otherCase(code)] : [code]);
  if (!expr.item && !expr.items) at = skip("before", at);
  switch (expr.op) {
    case "any":
      if (fault === "any-fails") return null;
      if (fault === "any-passes-the-end" && at === input.length) return at;
      return at < input.length ? at + 1 : null;
    case "set": {
      const member = cases(input[at]).some((code) => expr.ranges.some(([a, b]) => a <= code && code <= b));
      return at < input.length && member === !expr.inverted ? at + 1 : null;
    }
    case "literal":
      return [...expr.text].reduce((from, c) => (from !== null && cases(input[from]).includes(c.codePointAt(0)) ? from + 1 : null), at);
    case "call": {
      const rule = rules.find(({ name }) => name === expr.name);
      return stop(rule.expr, at, input, rules, rule.spaced);
    }
    case "not":
      return run(expr.item, at) === null ? at : null;
    case "and": {
      const end = run(expr.item, at);
      return end === null || fault === "lookahead-consumes" ? end : at;
    }
    case "sequence":
      return expr.items.reduce((from, item, index) => run(item, index > 0 ? skip("between", from) : from), at);
    case "choice":
      return expr.items.reduce((end, item) => end ?? run(item, at), null);
    default:
      for (let turns = 0; ; ++turns) {
        const end = turns === expr.max ? null : run(expr.item, turns > 0 ? skip("between", at) : at);
        if (end === null || (end === at && expr.max === null)) return turns < expr.min ? null : at;
        at = end;
      }
  }
}

const requests = readFileSync(0, "utf8").split("\n").filter(Boolean).map((line) => JSON.parse(line));
say({ protocol: 1, name: "mock", version: MARKUP, symbols: "unicode", ...(spacing && { extensions: ["caseless", "inverted", "spaced"], spacing }) });
for (const { id, rules, inputs } of requests) {
  if (fault === "dies-always" || (fault === "dies-for-a-while" && id >= 20 && id < 35)) process.exit(1);
  if (rules[0].expr.op === "any") {
    if (fault === "hangs") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    if (fault === "dies") process.exit(1);
    if (fault === "babbles") writeSync(1, "rubbish\n");
    if (fault.startsWith("throws")) {
      say({ id, crash: "out of cheese", reproduce: `echo ${fault === "throws" ? "out of cheese" : "no such command"} >&2` });
      continue;
    }
  }
  const consumed = inputs.map((text) => stop({ op: "call", name: rules[0].name }, 0, Array.from(text, (c) => c.codePointAt(0)), rules, rules[0].spaced));
  say({ id, consumed, source: MARKUP, reproduce: `echo 1 # ${MARKUP}` });
}
