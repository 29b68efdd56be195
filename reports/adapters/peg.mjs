// Ian Piumarta's peg, with a C compiler. A request with `"notation":"leg"` has a source for leg.
import { codePoints, infix, members, octal, spell } from "./notation.mjs";
import { compile } from "./peg_program.mjs";
import { inNewFolder, run, serve } from "./protocol.mjs";

const symbol = (code) => spell(code, octal);

function render(rules, prefix = "") {
  const syntax = {
    sequence: " ",
    choice: " / ",
    any: ".",
    literal: ({ text }) => `"${codePoints(text).map(symbol).join("")}"`,
    set: (set) => `[${members(set, symbol)}]`,
    call: (name) => prefix + name,
  };
  return rules.map(({ name, expr }) => `${prefix}${name} <- ${infix(expr, syntax)}`).join("\n");
}

/**
 * Other people's files are compiled when they are first asked for, some at a time. So a request that
 * hangs costs little when the adapter is started again for the rest.
 */
function nativeMatcher(jobs) {
  const BYTES_AT_A_TIME = 20_000;
  const keyOf = ({ source, notation, code }) => `${notation}:${JSON.stringify(code)}:${source}`;
  let compiled = new Map();
  return (job) => {
    if (!compiled.has(keyOf(job))) {
      const files = new Map();
      for (let at = jobs.indexOf(job), bytes = 0; at < jobs.length && bytes < BYTES_AT_A_TIME; ++at) {
        if (!files.has(keyOf(jobs[at]))) bytes += jobs[at].source.length;
        files.set(keyOf(jobs[at]), jobs[at]);
      }
      const matchers = compile([...files.values()]);
      compiled = new Map([...files.keys()].map((key, index) => [key, matchers[index]]));
    }
    return compiled.get(keyOf(job))(job.rule, job.inputs);
  };
}

serve({
  name: "peg",
  version: () => run("peg", ["-V"]).trim().split(" ").at(-1),
  symbols: "bytes",
  extensions: ["inverted"],
  render,
  prepare(jobs) {
    const generated = jobs.filter((job) => job.rules);
    const source = generated.map((job) => render(job.rules, `g${job.id}_`)).join("\n");
    const [merged] = generated.length > 0 ? compile([{ source }], { refusable: false }) : [];
    const native = nativeMatcher(jobs.filter((job) => !job.rules));
    return (job) => (job.rules ? merged(`g${job.id}_${job.rule}`, job.inputs) : native(job));
  },
  reproduce(source, rule, input) {
    const main = [
      "#define YY_CTX_LOCAL",
      '#include "parser.c"',
      `int main(void) { yycontext c = {0}; if (!yyparse(&c)) puts("no match"); }`,
    ];
    const grammar = `Top <- < ${rule} > { printf("%d\\n", yyleng); }\n${source}`;
    const bytes = codePoints(input).map(octal).join("");
    return inNewFolder({ "g.peg": grammar, "main.c": main.join("\n") }, `peg -o parser.c g.peg && cc -w main.c && printf '${bytes}' | ./a.out`);
  },
});
