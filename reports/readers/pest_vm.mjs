// An adapter for files in pest's own notation: `node pest_vm.mjs VERSION[+extras]`. Deriving a parser
// for each of thousands of files would take hours, so it runs them on pest's VM.
import { lengthsIn, run, serve, Unsupported } from "../adapters/protocol.mjs";
import { buildRunner } from "./pest_runner.mjs";

const release = process.argv[2];
let program;

const hex = (text) => Buffer.from(text).toString("hex");

/** Sets `consumed` in each of `jobs`, which have one source. */
function runTogether(jobs, options) {
  const lines = [hex(jobs[0].source), ...jobs.map((job) => [job.rule, ...job.inputs].map(hex).join(" "))];
  const output = run(program, [], { input: lines.join("\n"), ...options });
  if (output.startsWith("refused: ")) return jobs.forEach((job) => (job.refusal = output));
  const lengths = lengthsIn(output.replaceAll(/ .*/g, ""));
  const trees = output.split("\n").map((line) => line.replace(/^\S* ?/, ""));
  for (const job of jobs) {
    job.consumed = lengths.splice(0, job.inputs.length);
    job.parsed = trees.splice(0, job.inputs.length);
  }
}

/** pest can take seconds to check a large grammar, so the jobs of one file share a run. */
function prepare(jobs) {
  const untried = new Map();
  for (const job of jobs) untried.set(job.source, [...(untried.get(job.source) ?? []), job]);
  return (job) => {
    const group = untried.get(job.source);
    untried.delete(job.source);
    try {
      if (group) runTogether(group, { timeout: 7000 });
    } catch {
      // One of them hangs or panics. Running each alone shows which.
    }
    if (!job.consumed && !job.refusal) runTogether([job]);
    if (job.refusal) throw new Unsupported(job.refusal);
    return job.consumed;
  };
}

serve({
  name: "pest_vm",
  version() {
    program = buildRunner(release, "consume");
    return release;
  },
  symbols: "unicode",
  prepare,
});
