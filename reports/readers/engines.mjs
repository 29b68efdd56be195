// The real engines, each on one whole file, for the trials of whole grammars. Predicates let the input
// through, and actions are left out. Ford's notation runs on peg; cpp-peglib is in no registry.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { compile } from "../adapters/peg_program.mjs";
import { measurer } from "../adapters/peggy_parser.mjs";
import { lengthsIn, npmPackage, run } from "../adapters/protocol.mjs";
import { buildRunner } from "./pest_runner.mjs";

const code = { lenient: true };
/** For an input that needs more, `accepts` gives undefined. */
const MOST_CALLS = 5_000_000;

function onPeggy(path, engine) {
  const measurerWith = (options) => measurer(npmPackage(engine.startsWith("Peggy") ? "peggy" : "pegjs"), readFileSync(path, "utf8"), { standIns: true, ...options });
  let traced, cached;
  return {
    calls: (rule, inputs) =>
      inputs.map((input) => {
        let calls = 0;
        (traced ??= measurerWith({ trace: true }))(rule, input, code, { trace: ({ type }) => (calls += type === "rule.enter") });
        return calls;
      }),
    accepts: (rule, inputs) => inputs.map((input) => (cached ??= measurerWith({ cache: true }))(rule, input, code).consumed === [...input].length),
  };
}

function onPeg(path, engine) {
  const [match] = compile([{ source: readFileSync(path, "latin1"), notation: engine.split(" ")[0], code }]);
  return {
    matchesBytes: true,
    calls: (rule, inputs) => match(rule, inputs, String(MOST_CALLS)),
    accepts(rule, inputs) {
      const calls = this.calls(rule, inputs);
      const lengths = match(rule, inputs.filter((_, index) => calls[index] < MOST_CALLS));
      return inputs.map((input, index) => (calls[index] < MOST_CALLS ? lengths.shift() === input.length : undefined));
    },
  };
}

function onPest(path) {
  const input = (inputs) => inputs.map((text) => `${JSON.stringify(text)}\n`).join("");
  return {
    calls: (rule, inputs) => lengthsIn(run(buildRunner("2.9.7", "calls"), [path, rule, ...inputs])),
    accepts: (rule, inputs) => run(buildRunner("2.9.7", "accepts"), [path, rule], { input: input(inputs), timeout: 60_000 }).split("\n", inputs.length).map((line) => ({ accept: true, reject: false })[line]),
  };
}

/** `name` is as our JSON has it. Nothing for an engine that cannot be run. */
export const engineFor = (path, name) => ({ Peggy: onPeggy, "PEG.js": onPeggy, pest: onPest, leg: onPeg, peg: onPeg, "Ford's": onPeg })[name.split(" ")[0]]?.(path, name);

export const filesIn = (folders) => folders.flatMap((folder) => readdirSync(folder).sort().map((name) => join(folder, name)));
