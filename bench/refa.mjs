// node refa.mjs LEFT RIGHT: prints refa's verdict and the best time in seconds, after a warm-up.
import refa from "refa";

const { DFA, JS, NFA } = refa;

function minimal(source) {
  const { expression, maxCharacter } = JS.Parser.fromLiteral({ source, flags: "" }).parse();
  const dfa = DFA.fromFA(NFA.fromRegex(expression, { maxCharacter }), new DFA.LimitedNodeFactory(1e6));
  dfa.minimize();
  return dfa;
}

let best = Infinity;
let equal;
for (const deadline = performance.now() + 700; performance.now() < deadline; ) {
  const start = performance.now();
  equal = minimal(process.argv[2]).structurallyEqual(minimal(process.argv[3]));
  best = Math.min(best, performance.now() - start);
}
console.log(JSON.stringify({ equal, seconds: best / 1000 }));
