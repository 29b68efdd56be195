// rust-peg, which is the crate `peg`, over `str`.
import { Crates, EACH_INPUT, rustString, rustSymbol } from "./cargo.mjs";
import { infix } from "./notation.mjs";
import { matchWith, serve } from "./protocol.mjs";

const VERSION = "0.8.6";
let crates;

function render(rules, prefix = "") {
  const syntax = {
    sequence: " ",
    choice: " / ",
    prefixBindsFirst: true,
    any: "[_]",
    literal: ({ text }) => rustString(text),
    set({ ranges, inverted }) {
      const patterns = ranges.map(([a, b]) => (a === b ? `'${rustSymbol(a)}'` : `'${rustSymbol(a)}'..='${rustSymbol(b)}'`));
      return `[${inverted ? "^" : ""}${patterns.join(" | ") || "_ if false"}]`;
    },
    call: (name) => `${prefix}${name}()`,
    count: (min, max) => (min === max ? `*<${min}>` : `*<${min},${max ?? ""}>`),
  };
  return rules.map(({ name, expr }) => `rule ${prefix}${name}() = ${infix(expr, syntax)}`).join("\n");
}

/** grammar.rs has one line for each job, so that the compiler's errors name the jobs. */
function build(jobs) {
  const lines = jobs.map(({ id, rule, rules }) => {
    const entry = `pub rule end${id}() -> usize = g${id}_${rule}() end:position!() [_]* { end }`;
    return `${render(rules, `g${id}_`).replaceAll("\n", " ")} ${entry}`;
  });
  const main = `include!("grammar.rs");
    fn main() { let job: usize = std::env::args().nth(1).unwrap().parse().unwrap(); ${EACH_INPUT}
      let end: Option<usize> = match job { ${jobs.map(({ id }) => `${id} => g::end${id}(&input).ok(),`).join("\n")} _ => unreachable!() };
      println!("{}", end.map_or(-1, |end| input[..end].chars().count() as i64)); } }`;
  return crates.build(main, { "src/grammar.rs": `peg::parser! { grammar g() for str { ${lines.join("\n")}\n} }` });
}

/** Marks the jobs that the macro refuses, and builds the others. */
function buildAccepted(jobs) {
  try {
    return build(jobs);
  } catch (error) {
    for (const [, message, line] of error.stderr?.matchAll(/^error: (.*)\n *--> src\/grammar\.rs:(\d+):/gm) ?? []) {
      if (line <= jobs.length) jobs[line - 1].unsupported = message;
    }
    const rest = jobs.filter((job) => !job.unsupported);
    if (rest.length === jobs.length) throw error;
    return buildAccepted(rest);
  }
}

serve({
  name: "rust-peg",
  version() {
    crates = new Crates(["peg", "peg-macros", "peg-runtime"].map((name) => ({ name, version: VERSION })));
    return VERSION;
  },
  symbols: "unicode",
  extensions: ["inverted"],
  render,
  prepare(jobs) {
    const program = buildAccepted(jobs);
    return (job) => matchWith(program, [String(job.id)], job.inputs, "utf8");
  },
  reproduce: (source, rule, input) =>
    crates.command(`peg::parser! { grammar g() for str {
pub rule consumed() -> usize = text:$(${rule}()) [_]* { text.chars().count() }
${source}
} }
fn main() { match g::consumed(${rustString(input)}) { Ok(n) => println!("{n}"), Err(_) => println!("no match") } }`),
});
