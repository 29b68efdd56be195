// An adapter for files in pest's own notation: `node pest_vm.mjs VERSION[+extras]`. Deriving a parser
// for each of thousands of files would take hours, so it runs them on pest's VM.
import { hexLines, lengthsIn, run, serve, Unsupported } from "../adapters/protocol.mjs";
import { buildRunner } from "./pest_runner.mjs";

const release = process.argv[2];
let program;

serve({
  name: "pest_vm",
  version() {
    program = buildRunner(release, "consume");
    return release;
  },
  symbols: "unicode",
  prepare: () => (job) => {
    const output = run(program, [], { input: hexLines([job.source, job.rule, ...job.inputs], "utf8") });
    if (output.startsWith("refused: ")) throw new Unsupported(output);
    return lengthsIn(output);
  },
});
