// pigeon, a Go module, with its default flags.
import { GoGenerator } from "./go.mjs";
import { infix, members, spell, wideEscape, wideString } from "./notation.mjs";
import { serve } from "./protocol.mjs";

let pigeon;

function render(rules, prefix = "") {
  const syntax = {
    sequence: " ",
    choice: " / ",
    any: ".",
    literal: ({ text, caseless }) => wideString(text) + (caseless ? "i" : ""),
    set: (set) => `[${members(set, (code) => spell(code, wideEscape))}]${set.caseless ? "i" : ""}`,
    call: (name) => prefix + name,
  };
  return rules.map(({ name, expr }) => `${prefix}${name} <- ${infix(expr, syntax)}`).join("\n");
}

const LENGTH = "{ return len([]rune(string(c.text))), nil }";

function filesFor(jobs, name) {
  const rules = jobs.map(({ id, rule, rules }) => `Entry${id} <- g${id}_${rule} ${LENGTH}\n${render(rules, `g${id}_`)}\n`);
  // It would turn a panic into an error, which looks like no match.
  const consumed = `package ${name}
import "fmt"
func Consumed(job int, input string) int {
  length, err := Parse("", []byte(input), Entrypoint(fmt.Sprint("Entry", job)), Recover(false))
  if err != nil { return -1 }
  return length.(int)
}`;
  return { "g.peg": `{ package ${name} }\n${rules.join("")}`, "consumed.go": consumed };
}

serve({
  name: "pigeon",
  version() {
    pigeon = new GoGenerator("github.com/mna/pigeon", ["-o", "g.go", "g.peg"]);
    return pigeon.version.slice(1);
  },
  symbols: "unicode",
  extensions: ["caseless", "inverted"],
  render,
  prepare: (jobs) => pigeon.prepare(jobs, filesFor),
  reproduce: (source, rule, input) =>
    pigeon.command(
      `{ package main }\nConsumed <- ${rule} ${LENGTH}\n${source}`,
      `func main() { if n, err := Parse("", []byte(${wideString(input)})); err == nil { fmt.Println(n) } else { fmt.Println("no match") } }`,
    ),
});
