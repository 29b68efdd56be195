// node peggy.mjs [PACKAGE]: Peggy, or its ancestor PEG.js. PACKAGE is `peggy`, `pegjs` or an npm
// alias of either.
import { infix } from "./notation.mjs";
import { measurer } from "./peggy_parser.mjs";
import { syntaxOf } from "./peggy_syntax.mjs";
import { npmPackage, serve, shellWord } from "./protocol.mjs";
import { oneLine } from "./stand_ins.mjs";

const name = process.argv[2] ?? "peggy";
let peggy, syntax;

serve({
  name,
  version() {
    peggy = npmPackage(name);
    syntax = syntaxOf(peggy.VERSION);
    return peggy.VERSION;
  },
  symbols: "unicode",
  extensions: ["caseless", "inverted"],
  render: (rules) => rules.map((rule) => `${rule.name} = ${infix(rule.expr, syntax)}`).join("\n"),
  prepare() {
    let last = {}; // Requests for one file are neighbours, so only its parsers are kept.
    return (job) => {
      const { source, rules, rule, inputs, code, trees } = job;
      if (last.source !== source) last = { source };
      // Other people's grammars may backtrack exponentially; generated ones run as they would by
      // default. A cache would also keep code from running.
      const options = code?.own ? { ownCode: true } : { cache: !rules && !code?.stateful, standIns: Boolean(code ?? trees) };
      const measure = (last[JSON.stringify(options)] ??= measurer(peggy, source, options));
      const matches = inputs.map((input) => measure(rule, input, code));
      if (trees) job.parsed = matches.map(({ consumed, value }) => (consumed === null ? "" : oneLine(value)));
      return matches.map(({ consumed }) => consumed);
    };
  },
  reproduce(source, rule, input) {
    const grammar = `Consumed = text:$${rule} .* { return text }\n${source}`;
    const parse = `console.log([...parser.parse(${JSON.stringify(input)})].length)`;
    const program = `const parser = require(${JSON.stringify(name)}).generate(process.argv[1]); try { ${parse} } catch { console.log("no match") }`;
    return `node -e ${shellWord(program)} ${shellWord(grammar)}`;
  },
});
