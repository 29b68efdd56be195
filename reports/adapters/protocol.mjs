// The adapter's side of the protocol in docs/conformance.md, and what our adapters share.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Thrown for a grammar that the engine refuses or cannot express. */
export class Unsupported extends Error {}

function say(message) {
  const bytes = Buffer.from(`${JSON.stringify(message)}\n`);
  for (let done = 0; done < bytes.length; ) done += writeSync(1, bytes, done);
}

function orExit(action) {
  try {
    return action();
  } catch (error) {
    console.error(error.message.split("\n")[0]);
    process.exit(1);
  }
}

/**
 * Answers the requests on standard input.
 *
 * - `name`, `symbols`, `takes`, `extensions` and `spacing` go into the greeting.
 * - `version()` finds the engine, and throws if it is not installed.
 * - `render(rules)` gives the grammar in the engine's syntax.
 * - `prepare(jobs)` does the slow work for the whole batch and returns `match(job)`, which gives a
 *   length or null for each of `job.inputs`. It may set `job.unsupported` to a reason. Where
 *   `job.trees` asks for them, `match` may set `job.parsed` to the trees, as in testing/trees.h.
 * - `reproduce(source, rule, input)` gives a shell command that needs only the engine.
 */
export function serve({ name, version, symbols, takes, extensions, spacing, render, prepare, reproduce }) {
  const greeting = { protocol: 1, name, version: orExit(version), symbols, takes, extensions, spacing };
  const jobs = readFileSync(0, "utf8").split("\n").filter(Boolean).map((line) => JSON.parse(line));
  for (const job of jobs) {
    try {
      job.source ??= render(job.rules);
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      job.unsupported = error.message;
    }
  }
  const runnable = jobs.filter((job) => !job.unsupported);
  const match = runnable.length > 0 && prepare(runnable);
  say(greeting);
  for (const job of jobs) {
    const answer = { id: job.id };
    if (job.explain !== undefined && job.source) {
      Object.assign(answer, { source: job.source, reproduce: reproduce(job.source, job.rule, job.explain) });
    }
    try {
      if (job.unsupported) throw new Unsupported(job.unsupported);
      say({ ...answer, consumed: match(job), trees: job.parsed });
    } catch (error) {
      say({ ...answer, [error instanceof Unsupported ? "unsupported" : "crash"]: error.message });
    }
  }
}

/** Runs a program and returns its output. If it fails, the error has its `status` and `stderr`. */
export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28, ...options });
  if (result.status === 0) return result.stdout;
  const message = `${basename(program)}: ${result.error?.message ?? result.signal ?? ""} ${result.stderr ?? ""}`.slice(0, 2000);
  throw Object.assign(new Error(message), { status: result.status, stderr: result.stderr });
}

export const hexLines = (texts, encoding) => texts.map((text) => `${Buffer.from(text, encoding).toString("hex")}\n`).join("");

function lengthIn(line) {
  if (!/^(-1|\d+)$/.test(line)) throw new Error(`the engine's program printed ${JSON.stringify(line.slice(0, 200))}, which is no length`);
  return line === "-1" ? null : Number(line);
}

export const lengthsIn = (output) => output.split("\n").filter(Boolean).map(lengthIn);

/** For a program that takes a job's number, reads a line of hex for each input, and prints a length or -1. */
export const matchWith = (program, args, inputs, encoding) => lengthsIn(run(program, args, { input: hexLines(inputs, encoding) }));

/** The runner points TMPDIR at a folder that it removes. */
export const scratchFolder = () => mkdtempSync(join(tmpdir(), "adapter-"));

/** A folder that lasts from run to run. */
export function cacheFolder(name) {
  const base = process.env.LPEG_VERIFY_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "lpeg-verify");
  mkdirSync(join(base, name), { recursive: true });
  return join(base, name);
}

/** Looks for it beside this file, then from the working directory. */
export function npmPackage(name) {
  const require = createRequire(import.meta.url);
  return require(require.resolve(name, { paths: [fileURLToPath(new URL(".", import.meta.url)), process.cwd()] }));
}

export const shellWord = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** A command that writes `files` into a new folder and runs `command` there. */
export function inNewFolder(files, command) {
  const writes = Object.entries(files).map(([path, text]) => `printf '%s\\n' ${shellWord(text)} > ${path}`);
  return ['cd "$(mktemp -d)"', ...writes, command].join(" &&\n");
}
