// Parsimonious, from PyPI, on the python3 of the PATH. Its classes and caseless literals are regexes.
import { codePoints, infix, members, spell, wideEscape, wideString } from "./notation.mjs";
import { run, serve, shellWord, Unsupported } from "./protocol.mjs";

const symbol = (code) => spell(code, wideEscape);
const syntax = {
  sequence: " ",
  choice: " / ",
  any: '~"."s',
  literal: ({ text, caseless }) => (caseless ? `~r"${codePoints(text).map(symbol).join("")}"i` : wideString(text)),
  set: (set) => (set.ranges.length === 0 ? '~"(?!)"' : `~r"[${members(set, symbol)}]"${set.caseless ? "i" : ""}`),
  call: (name) => name,
  count: (min, max) => (min === max ? `{${min}}` : `{${min},${max ?? ""}}`),
};

// Python takes longer to start than to answer, so one process serves the whole batch.
const DRIVER = `import json, sys
from parsimonious import Grammar, ParseError
from parsimonious.exceptions import ParsimoniousError

def consumed(rule, text):
    try:
        return rule.match(text).end
    except ParseError as error:
        if type(error) is not ParseError:
            raise
        return None

def answer(job):
    try:
        rule = Grammar(job["source"])[job["rule"]]
    except ParsimoniousError as error:
        return {"unsupported": str(error)}
    return {"consumed": [consumed(rule, text) for text in job["inputs"]]}

for line in sys.stdin.buffer:
    try:
        print(json.dumps(answer(json.loads(line))))
    except Exception as error:
        print(json.dumps({"crash": f"{type(error).__name__}: {error}"}))
`;

serve({
  name: "parsimonious",
  version: () => run("python3", ["-c", "import sys; sys.tracebacklimit = 0; import parsimonious, importlib.metadata as m; print(m.version('parsimonious'))"]).trim(),
  symbols: "unicode",
  extensions: ["caseless", "inverted"],
  render: (rules) => rules.map(({ name, expr }) => `${name} = ${infix(expr, syntax)}`).join("\n"),
  prepare(jobs) {
    const input = jobs.map(({ source, rule, inputs }) => `${JSON.stringify({ source, rule, inputs })}\n`).join("");
    const lines = run("python3", ["-c", DRIVER], { input }).split("\n");
    return (job) => {
      const answer = JSON.parse(lines[jobs.indexOf(job)]);
      if (answer.consumed) return answer.consumed;
      throw "crash" in answer ? new Error(answer.crash) : new Unsupported(answer.unsupported);
    };
  },
  reproduce(source, rule, input) {
    const program = `import sys, parsimonious
grammar = parsimonious.Grammar(sys.argv[1])
try: print(grammar[${wideString(rule)}].match(${wideString(input)}).end)
except parsimonious.ParseError: print("no match")`;
    return `python3 -c ${shellWord(program)} ${shellWord(source)}`;
  },
});
