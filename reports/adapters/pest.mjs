// node pest.mjs [VERSION[+extras]]: pest, through pest_derive. With no version it is Debian's
// librust-pest-derive-dev, built offline. VERSION may be `newest`, the one that the report has.
// `+extras` turns on the feature `grammar-extras`.
import { readdirSync } from "node:fs";

import { Crates, DEBIAN_CRATES, EACH_INPUT, rustString, rustSymbol } from "./cargo.mjs";
import { infix } from "./notation.mjs";
import { hexLines, matchWith, run, serve, Unsupported } from "./protocol.mjs";

const NEWEST = "2.9.7";
const [wanted, feature] = process.argv[2]?.replace(/^newest/, NEWEST).split("+") ?? [];
let crates;

function findCrates() {
  if (wanted !== undefined && !/^(newest|\d+\.\d+\.\d+)(\+extras)?$/.test(process.argv[2])) throw new Error("usage: pest.mjs [VERSION[+extras]]");
  const version = wanted ?? readdirSync(DEBIAN_CRATES).find((name) => name.startsWith("pest_derive-")).split("-")[1];
  // pest_derive would take any later version of the others, and the optimizer is in pest_meta.
  const dependencies = ["pest", "pest_derive", "pest_generator", "pest_meta"].map((name) => ({
    name,
    version,
    features: feature && name !== "pest" ? ["grammar-extras"] : [],
  }));
  crates = new Crates(dependencies, { debian: wanted === undefined });
  return version;
}

const WHITESPACE = 'WHITESPACE = _{ " " }\n';
const spacesOf = (rules) => (rules[0].spaced ? WHITESPACE : "");

function render(rules, prefix = "") {
  const syntax = {
    sequence: " ~ ",
    choice: " | ",
    any: "ANY",
    literal: ({ text, caseless }) => (caseless ? "^" : "") + rustString(text),
    set({ ranges, caseless }) {
      if (caseless) throw new Unsupported("it has no caseless classes");
      const parts = ranges.map(([a, b]) => `'${rustSymbol(a)}'..'${rustSymbol(b)}'`);
      return parts.length === 1 ? parts[0] : `(${parts.join(" | ") || '!""'})`;
    },
    call: (name) => prefix + name,
    count: (min, max) => (min === max ? `{${min}}` : `{${min || ""},${max ?? ""}}`),
  };
  return rules.map(({ name, expr, atomic }) => `${prefix}${name} = ${atomic ? "@" : ""}{ ${infix(expr, syntax)} }`).join("\n");
}

/** Asks pest's own validator, since one refused grammar would fail the build of all. */
function markRefused(jobs) {
  const program = crates.build(`fn main() { ${EACH_INPUT}
    println!("{}", match pest_meta::parse_and_optimize(&input) { Ok(_) => "ok".into(), Err(errors) => errors[0].variant.message().replace('\\n', " ") }); } }`);
  const input = hexLines(jobs.map((job) => job.source), "utf8");
  const verdicts = run(program, [], { input }).split("\n");
  jobs.forEach((job, index) => (job.unsupported = verdicts[index] === "ok" ? undefined : verdicts[index]));
}

/** Each rule is called through a plain rule of ours, because a silent one leaves no span. */
function buildMatcher(jobs) {
  const grammars = new Map();
  const arms = jobs.map((job) => {
    const prefix = job.rules ? `g${job.id}_` : "";
    const key = job.rules ? spacesOf(job.rules) + Math.floor(job.id / 50) : job.source;
    if (!grammars.has(key)) grammars.set(key, { number: grammars.size, text: job.rules ? spacesOf(job.rules) : job.source });
    const grammar = grammars.get(key);
    grammar.text += `\n${job.rules ? render(job.rules, prefix) : ""}\nentry_${job.id} = { ${prefix}${job.rule} }`;
    return `${job.id} => m${grammar.number}::end(m${grammar.number}::Rule::entry_${job.id}, &input),`;
  });
  const modules = [...grammars.values()].map(
    ({ number }) => `mod m${number} { #[derive(pest_derive::Parser)] #[grammar = "g${number}.pest"] struct P;
      pub fn end(rule: Rule, input: &str) -> Option<usize> { Some(<P as pest::Parser<Rule>>::parse(rule, input).ok()?.next()?.as_span().end()) } }`,
  );
  const main = `${modules.join("\n")}
    fn main() { let job: usize = std::env::args().nth(1).unwrap().parse().unwrap(); ${EACH_INPUT}
      let end: Option<usize> = match job { ${arms.join("\n")} _ => unreachable!() };
      println!("{}", end.map_or(-1, |end| input[..end].chars().count() as i64)); } }`;
  return crates.build(main, Object.fromEntries([...grammars.values()].map(({ number, text }) => [`src/g${number}.pest`, text])));
}

serve({
  name: wanted === undefined ? "pest" : `pest-${feature ?? "crate"}`,
  version: findCrates,
  symbols: "unicode",
  extensions: ["caseless", "spaced"],
  spacing: feature ? "unrolled-counts" : "unrolled-loops",
  render: (rules) => spacesOf(rules) + render(rules),
  prepare(jobs) {
    markRefused(jobs);
    const program = buildMatcher(jobs.filter((job) => !job.unsupported));
    return (job) => matchWith(program, [String(job.id)], job.inputs, "utf8");
  },
  reproduce(source, rule, input) {
    const main = [
      '#[derive(pest_derive::Parser)] #[grammar = "../g.pest"] struct P;',
      `fn main() { match <P as pest::Parser<Rule>>::parse(Rule::${rule}, ${rustString(input)}) {`,
      '  Ok(pairs) => println!("{}", pairs.as_str().chars().count()), Err(_) => println!("no match") } }',
    ];
    return crates.command(main.join("\n"), { "g.pest": source });
  },
});
