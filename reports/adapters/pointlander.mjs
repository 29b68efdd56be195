// pointlander/peg, a Go module, with its default flags.
import { GoGenerator } from "./go.mjs";
import { codePoints, infix, members, octal, spell, wideString } from "./notation.mjs";
import { serve, Unsupported } from "./protocol.mjs";

let peg;

/** Its reader loses its place at `''`. */
const EMPTY = "()";
/** Without this, Go refuses the parser of a grammar that reads no symbol. */
const USE_BUFFER = "!{ _ = buffer }";

const hexEscape = (code) => `\\0x${code.toString(16)}`;
const symbol = (code) => spell(code, code < 0x80 ? octal : hexEscape);

function literal({ text, caseless }) {
  if (text === "") return EMPTY;
  const codes = codePoints(text);
  // A hex escape has no fixed length, so it must not be followed by a plain letter or digit.
  const body = codes.map(codes.some((code) => code >= 0x80) ? hexEscape : symbol).join("");
  return caseless ? `"${body}"` : `'${body}'`;
}

function set(expr) {
  if (expr.ranges.length === 0) return `(!${EMPTY})`;
  return expr.caseless ? `[[${members(expr, symbol)}]]` : `[${members(expr, symbol)}]`;
}

function render(rules, prefix = "") {
  const syntax = { sequence: " ", choice: " / ", any: ".", literal, set, call: (name) => prefix + name };
  const bodies = rules.map(({ expr }) => infix(expr, syntax));
  if (bodies.includes(EMPTY)) throw new Unsupported("it reports a rule with an empty body as not defined");
  return rules.map(({ name }, index) => `${prefix}${name} <- ${bodies[index]}`).join("\n");
}

/** It drops the rules that the first does not reach, so the first chooses among the jobs. */
function filesFor(jobs, name) {
  const choices = jobs.map(({ id, rule }) => `&{ p.job == ${id} } g${id}_${rule}`);
  const grammar = `package ${name}
type parser Peg { job, length int }
Entry <- (${choices.join(" / ")}) !{ p.length = int(position) } ${USE_BUFFER}
${jobs.map(({ id, rules }) => `${render(rules, `g${id}_`)}\n`).join("")}`;
  const consumed = `package ${name}
func Consumed(job int, input string) int {
  p := parser{Buffer: input, job: job}
  p.Init()
  if p.Parse() != nil { return -1 }
  return p.length
}`;
  return { "g.peg": grammar, "consumed.go": consumed };
}

serve({
  name: "pointlander-peg",
  version() {
    peg = new GoGenerator("github.com/pointlander/peg", ["-output", "g.go", "g.peg"]);
    return peg.version.slice(1);
  },
  symbols: "unicode",
  extensions: ["caseless", "inverted"],
  render,
  prepare: (jobs) => peg.prepare(jobs, filesFor),
  reproduce: (source, rule, input) =>
    peg.command(
      `package main\ntype parser Peg {}\nConsumed <- < ${rule} > { fmt.Println(end) } ${USE_BUFFER}\n${source}`,
      `func main() { p := parser{Buffer: ${wideString(input)}}; p.Init(); if p.Parse() == nil { p.Execute() } else { fmt.Println("no match") } }`,
    ),
});
