// node calls.mjs TOOL FOLDER…: has the real engine count its calls on each `exponential-time` that
// `lint` reports for the grammars there, and fails unless they grow by the reported factor.
// Predicates let the input through. Ford's notation runs on peg, and cpp-peglib is in no registry.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { compile } from "../adapters/peg_program.mjs";
import { measurer } from "../adapters/peggy_parser.mjs";
import { lengthsIn, npmPackage, run } from "../adapters/protocol.mjs";
import { buildRunner } from "./pest_runner.mjs";

const [tool, ...folders] = process.argv.slice(2);
const code = { lenient: true };

function onPeggy(path, engine) {
  const measure = measurer(npmPackage(engine.startsWith("Peggy") ? "peggy" : "pegjs"), readFileSync(path, "utf8"), { standIns: true, trace: true });
  return (rule, inputs) =>
    inputs.map((input) => {
      let calls = 0;
      measure(rule, input, code, { trace: ({ type }) => (calls += type === "rule.enter") });
      return calls;
    });
}

function onPeg(path, engine) {
  const [match] = compile([{ source: readFileSync(path, "latin1"), notation: engine.split(" ")[0], code }]);
  return (rule, inputs) => match(rule, inputs, "calls");
}

function onPest(path) {
  const program = buildRunner("2.9.7", "calls");
  return (rule, inputs) => lengthsIn(run(program, [path, rule, ...inputs]));
}

const ENGINES = { Peggy: onPeggy, "PEG.js": onPeggy, pest: onPest, leg: onPeg, peg: onPeg, "Ford's": onPeg };

/** From some ten thousand calls to some hundred thousand. The example has a billion. */
function measuredFactor(count, { entry, example, pump }) {
  const { prefix, opening, middle, closing, suffix, factor } = pump;
  const input = (levels) => prefix + opening.repeat(levels) + middle + closing.repeat(levels) + suffix;
  const levelsFor = (ratio) => Math.ceil(Math.log(ratio) / Math.log(factor));
  const most = (example.length - input(0).length) / (opening + closing).length;
  const step = levelsFor(10);
  const high = Math.max(most - levelsFor(3000), step + 2);
  const [few, many] = count(entry, [input(high - step), input(high)]);
  return (many / few) ** (1 / step);
}

const tally = { confirmed: 0, refuted: 0, "not run": 0 };
const verdicts = { exponential: 0, polynomial: 0, unknown: 0 };
for (const folder of folders) {
  for (const name of readdirSync(folder).sort()) {
    const path = join(folder, name);
    const lint = spawnSync(tool, ["lint", "--json", "--allow", "all", "--deny", "exponential-time", path], { encoding: "utf8" });
    const { findings, time, engine } = JSON.parse(lint.stdout);
    ++verdicts[time[0].verdict];
    const count = findings.length > 0 && ENGINES[engine.split(" ")[0]]?.(path, engine);
    for (const finding of findings) {
      const factor = count ? measuredFactor(count, finding) : undefined;
      const holds = Math.abs(Math.log(factor) / Math.log(finding.pump.factor) - 1) < 0.2;
      ++tally[count ? (holds ? "confirmed" : "refuted") : "not run"];
      if (count && !holds) console.error(`${name}:${finding.line}: the factor is ${factor} on ${engine}, not ${finding.pump.factor}`);
    }
  }
}
console.log("grammars:", verdicts, "findings:", tally);
process.exitCode = tally.refuted > 0 || tally.confirmed === 0 ? 1 : 0;
