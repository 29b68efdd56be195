// node generated.mjs TOOL COUNT FOLDER…: has the real engine judge so many accepted and rejected inputs
// of `generate`, for each grammar there. It takes the first entry rule that `diff` names.
import { spawnSync } from "node:child_process";

import { engineFor, filesIn } from "./engines.mjs";

const [tool, count, ...folders] = process.argv.slice(2);
const ask = (...args) => spawnSync(tool, [...args, "--json"], { encoding: "utf8", maxBuffer: 1 << 28 }).stdout.split("\n").filter(Boolean).map((line) => JSON.parse(line));

const tally = { grammars: 0, inputs: 0, differences: 0, "too slow on the engine": 0, "not run": [] };
for (const path of filesIn(folders)) {
  const [{ rules, engine: name } = {}] = ask("diff", "--no-prove", path, path);
  const engine = rules && engineFor(path, name);
  const rule = rules?.find(({ start }) => start).name;
  const draw = (...flags) => ask("generate", `${path}:${rule}`, "--count", count, "--max-length", "60", "--assume-pure", ...(engine.matchesBytes ? ["--bytes"] : []), ...flags).map(({ input }) => input);
  const accepted = engine ? draw() : [];
  if (accepted.length === 0) {
    tally["not run"].push(path.split("/").at(-1));
    continue;
  }
  const inputs = [...accepted, ...draw("--rejected")];
  ++tally.grammars;
  tally.inputs += inputs.length;
  engine.accepts(rule, inputs).forEach((accepts, index) => {
    if (accepts === undefined) ++tally["too slow on the engine"];
    if (accepts === undefined || accepts === index < accepted.length) return;
    ++tally.differences;
    console.error(`${path}:${rule}: ${name} ${accepts ? "accepts" : "rejects"} ${JSON.stringify(inputs[index])}`);
  });
}
console.log(tally);
process.exitCode = tally.differences > 0 || tally.inputs === 0 ? 1 : 0;
