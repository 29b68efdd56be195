// node calls.mjs TOOL FOLDER…: has the real engine count its calls on each `exponential-time` that
// `lint` reports for the grammars there, and fails unless they grow by the reported factor.
import { spawnSync } from "node:child_process";

import { engineFor, filesIn } from "./engines.mjs";

const [tool, ...folders] = process.argv.slice(2);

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
for (const path of filesIn(folders)) {
  const lint = spawnSync(tool, ["lint", "--json", "--allow", "all", "--deny", "exponential-time", path], { encoding: "utf8" });
  const { findings, time, engine } = JSON.parse(lint.stdout);
  ++verdicts[time[0].verdict];
  const count = findings.length > 0 && engineFor(path, engine)?.calls;
  for (const finding of findings) {
    const factor = count ? measuredFactor(count, finding) : undefined;
    const holds = Math.abs(Math.log(factor) / Math.log(finding.pump.factor) - 1) < 0.2;
    ++tally[count ? (holds ? "confirmed" : "refuted") : "not run"];
    if (count && !holds) console.error(`${path}:${finding.line}: the factor is ${factor} on ${engine}, not ${finding.pump.factor}`);
  }
}
console.log("grammars:", verdicts, "findings:", tally);
process.exitCode = tally.refuted > 0 || tally.confirmed === 0 ? 1 : 0;
