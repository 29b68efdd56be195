// Roberto Ierusalimschy's LPeg, on Lua 5.4.
import { codePoints, hex, spell, unrolled } from "./notation.mjs";
import { hexLines, lengthsIn, run, serve, shellWord, Unsupported } from "./protocol.mjs";

const luaString = (codes) => `"${codes.map((code) => spell(code, () => `\\x${hex(code, 2)}`)).join("")}"`;

function pattern(expr) {
  const list = (operator) => `(${expr.items.map(pattern).join(operator)})`;
  switch (expr.op) {
    case "any":
      return "P(1)";
    case "literal":
      return `P${luaString(codePoints(expr.text))}`;
    case "set":
      if (expr.inverted) return `(1 - ${pattern({ ...expr, inverted: false })})`;
      return `R(${expr.ranges.map(luaString).join(", ")})`;
    case "call":
      return `V"${expr.name}"`;
    case "not":
    case "and":
      return `(${expr.op === "not" ? "-" : "#"}${pattern(expr.item)})`;
    case "choice":
      return list(" + ");
    case "sequence":
      return expr.items.length === 0 ? 'P""' : list(" * ");
    default:
      if (expr.max === null) return `(${pattern(expr.item)}^${expr.min})`;
      return expr.min === 0 && expr.max > 0 ? `(${pattern(expr.item)}^-${expr.max})` : pattern(unrolled(expr));
  }
}

const IMPORTS = 'local lpeg = require "lpeg"; local P, R, V = lpeg.P, lpeg.R, lpeg.V';

const driver = (source) => `${IMPORTS}
local built, grammar = pcall(function() return ${source} end)
if not built then io.write("refused: ", grammar) return end
for line in io.lines() do
  local input = line:gsub("..", function(hex) return string.char(tonumber(hex, 16)) end)
  print((grammar:match(input) or 0) - 1)
end`;

serve({
  name: "lpeg",
  version: () => run("lua5.4", ["-e", 'local v = require "lpeg".version; print(type(v) == "function" and v() or v)']).trim().split(" ").at(-1),
  symbols: "bytes",
  extensions: ["inverted"],
  render: (rules) => `P{ "${rules[0].name}", ${rules.map(({ name, expr }) => `${name} = ${pattern(expr)}`).join(", ")} }`,
  prepare: () => (job) => {
    const output = run("lua5.4", ["-e", driver(job.source)], { input: hexLines(job.inputs, "latin1") });
    if (output.startsWith("refused: ")) throw new Unsupported(output);
    return lengthsIn(output);
  },
  reproduce: (source, rule, input) =>
    `lua5.4 -e ${shellWord(`${IMPORTS}; local stop = ${source}:match${luaString(codePoints(input))}; print(stop and stop - 1 or "no match")`)}`,
});
