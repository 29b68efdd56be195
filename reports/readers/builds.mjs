// An adapter that only says whether an engine builds a parser from a file, exactly as it is:
// `node builds.mjs pest VERSION[+extras]`, `node builds.mjs npm PACKAGE`, or `node builds.mjs peg|leg`.
import { spawnSync } from "node:child_process";

import { hexLines, npmPackage, run, serve } from "../adapters/protocol.mjs";
import { buildRunner } from "./pest_runner.mjs";

const [kind, release] = process.argv.slice(2);

/** We do not read JavaScript, so the engine gets none. The labels still become parameters. */
function withoutCode(node) {
  if (typeof node?.code === "string") node.code = "";
  if (node?.type === "function") node.value = "";
  if (typeof node === "object") Object.values(node ?? {}).forEach(withoutCode);
  return node;
}

function refusalOfPeggy(source) {
  const peggy = npmPackage(release);
  const use = (config) => (config.parser = { parse: (...args) => withoutCode(peggy.parser.parse(...args)) });
  try {
    peggy.generate(source, { plugins: [{ use }] });
    return "";
  } catch (error) {
    return Buffer.from(error.message).toString(); // PEG.js may quote half of a surrogate pair.
  }
}

/** It only warns of an undefined rule, but then its C cannot be linked. */
function refusalOfPeg(source) {
  const { status, stderr } = spawnSync(kind, ["-o", "/dev/null"], { input: source, encoding: "utf8" });
  return status !== 0 || stderr.includes("used but not defined") ? `refused: ${stderr}` : "";
}

/** For each, the engine's message or "". */
function refusalsOf(sources) {
  if (kind !== "pest") return sources.map(kind === "npm" ? refusalOfPeggy : refusalOfPeg);
  return run(buildRunner(release, "builds"), [], { input: hexLines(sources, "utf8") }).split("\n");
}

serve({
  name: kind,
  version: () => release ?? run(kind, ["-V"]).trim(),
  symbols: "unicode",
  prepare(jobs) {
    const refusals = refusalsOf(jobs.map((job) => job.source));
    jobs.forEach((job, index) => (job.unsupported = refusals[index]));
    return () => [];
  },
});
