// Ohm, from npm's ohm-js. Its rules skip white space if their names begin with a capital.
import { codePoints, infix, signOf, spell, unrolled } from "./notation.mjs";
import { npmPackage, serve, shellWord, Unsupported } from "./protocol.mjs";

const string = (codes) => `"${codes.map((code) => spell(code, () => `\\u{${code.toString(16)}}`)).join("")}"`;

/** How many nodes it adds to the tree. Ohm refuses a choice whose alternatives differ in that. */
function arity(expr) {
  switch (expr.op) {
    case "not":
      return 0;
    case "and":
      return arity(expr.item);
    case "choice":
      return Math.max(...expr.items.map(arity));
    case "sequence":
      return expr.items.reduce((sum, item) => sum + arity(item), 0);
    case "repeat":
      return arity(signOf(expr) ? expr.item : unrolled(expr));
    default:
      return 1;
  }
}

/** `&""` adds a node, always succeeds and consumes nothing, not even white space. */
function padded(items) {
  const most = Math.max(...items.map(arity));
  const padding = (item) => Array(most - arity(item)).fill({ op: "and", item: { op: "literal", text: "" } });
  return items.map((item) => (arity(item) === most ? item : { op: "sequence", items: [item, ...padding(item)] }));
}

function render(rules) {
  const nameOf = (name) => (rules.find((rule) => rule.name === name).spaced ? name : name.toLowerCase());
  const syntax = {
    sequence: " ",
    choice: " | ",
    not: "~",
    prefixBindsFirst: true,
    empty: "()", // Unlike "", it skips no white space.
    any: "any",
    literal: ({ text, caseless }) => (caseless ? `caseInsensitive<${string(codePoints(text))}>` : string(codePoints(text))),
    set({ ranges, caseless }) {
      if (caseless) throw new Unsupported("it has no caseless classes");
      if (ranges.length === 0) return '(~"" any)';
      const parts = ranges.map(([a, b]) => `${string([a])}..${string([b])}`);
      return parts.length === 1 ? parts[0] : `(${parts.join(" | ")})`;
    },
    call: nameOf,
    alternatives: padded,
  };
  const lines = rules.map(({ name, expr }) => `${nameOf(name)} = ${infix(expr, syntax)}`);
  return [...lines, ...(rules[0].spaced ? ['space := " "'] : [])].join("\n");
}

/** Ohm accepts only whole inputs, so a rule of ours calls the first one and takes the rest. */
function withEntry(source) {
  const first = source.match(/^\w+/)[0];
  const [entry, rest] = /^[A-Z]/.test(first) ? ["Entry", "#rest"] : ["entry", "rest"];
  return `G {\n${entry} = ${first} ${rest}\n${source}\nrest = any*\n}`;
}

function grammarOf(ohm, source) {
  try {
    return ohm.grammar(withEntry(source));
  } catch (error) {
    throw error.shortMessage ? new Unsupported(error.shortMessage) : error;
  }
}

serve({
  name: "ohm",
  version: () => npmPackage("ohm-js").version,
  symbols: "unicode",
  extensions: ["caseless", "spaced"],
  spacing: "before",
  render,
  prepare() {
    const ohm = npmPackage("ohm-js");
    return ({ source, inputs }) => {
      const grammar = grammarOf(ohm, source);
      const semantics = grammar.createSemantics().addOperation("rest", { _nonterminal: (...parts) => parts[1].sourceString });
      return inputs.map((input) => {
        try {
          const result = grammar.match(input);
          return result.failed() ? null : [...input].length - [...semantics(result).rest()].length;
        } catch (error) {
          throw new Error((error.shortMessage ?? error.message).split("\n")[0].replace(/^Line \d+, col \d+: /, ""));
        }
      });
    };
  },
  reproduce(source, rule, input) {
    const program = `const g = require("ohm-js").grammar(process.argv[1]), input = ${JSON.stringify(input)};
const s = g.createSemantics().addOperation("end", { _nonterminal: (...parts) => parts[1].source.startIdx });
try { const m = g.match(input); console.log(m.failed() ? "no match" : [...input.slice(0, s(m).end())].length) } catch (e) { console.error(e.message) }`;
    return `node -e ${shellWord(program)} ${shellWord(withEntry(source))}`;
  },
});
