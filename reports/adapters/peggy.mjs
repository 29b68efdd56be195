// node peggy.mjs [PACKAGE]: Peggy, or its ancestor PEG.js. PACKAGE is `peggy`, `pegjs` or an npm
// alias of either.
import { codePoints, infix, spell } from "./notation.mjs";
import { measurer } from "./peggy_parser.mjs";
import { npmPackage, serve, shellWord } from "./protocol.mjs";

const name = process.argv[2] ?? "peggy";

const symbol = (code) => spell(code, () => `\\u{${code.toString(16)}}`);
const syntax = {
  sequence: " ",
  choice: " / ",
  any: "[^]u", // "." is one UTF-16 code unit.
  literal: (text) => `"${codePoints(text).map(symbol).join("")}"`,
  set: (ranges) => `[${ranges.map(([a, b]) => (a === b ? symbol(a) : `${symbol(a)}-${symbol(b)}`)).join("")}]`,
  call: (name) => name,
  count: (min, max) => `|${min}..${max ?? ""}|`,
};

serve({
  name,
  version: () => npmPackage(name).VERSION,
  symbols: "unicode",
  render: (rules) => rules.map(({ name, expr }) => `${name} = ${infix(expr, syntax)}`).join("\n"),
  prepare() {
    const peggy = npmPackage(name);
    let last = {}; // Requests for one file are neighbours, so one parser is kept.
    return ({ source, rules, rule, inputs }) => {
      // Other people's grammars may backtrack exponentially; generated ones run as they would by default.
      if (last.source !== source) last = { source, measure: measurer(peggy, source, { cache: !rules }) };
      return inputs.map((input) => last.measure(rule, input));
    };
  },
  reproduce(source, rule, input) {
    const grammar = `Consumed = text:$${rule} .* { return text }\n${source}`;
    const parse = `console.log([...parser.parse(${JSON.stringify(input)})].length)`;
    const program = `const parser = require(${JSON.stringify(name)}).generate(process.argv[1]); try { ${parse} } catch { console.log("no match") }`;
    return `node -e ${shellWord(program)} ${shellWord(grammar)}`;
  },
});
