// node report.mjs TOOL SHARED FOLDER: tests real parsers against the specifications in SHARED/abnf, and
// writes specifications.json and specifications.md to FOLDER.
//
// Every difference comes from a run of the real parser. For a grammar, the witness of `equiv` is
// replayed on it first.
import { spawnSync } from "node:child_process";
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

import { npmPackage, run, scratchFolder } from "../adapters/protocol.mjs";
import { buildRunner } from "../readers/pest_runner.mjs";

const RUNS = 20_000;
const [tool, shared, folder] = process.argv.slice(2);
const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const pestProgram = buildRunner("2.9.7", "accepts");
const python = run("python3", ["--version"]).trim();
const serde = readFileSync(join(pestProgram, "../../../Cargo.lock"), "utf8").match(/name = "serde_json"\nversion = "(.*)"/)[1];

/** Its repository, path and commit. */
function originOf(file) {
  const [top, ...rest] = file.split("/");
  const rows = readFileSync(join(shared, top, "SOURCES.tsv"), "utf8").split("\n").map((line) => line.split("\t"));
  const [, repository, path, commit] = rows.find(([name]) => name === rest.join("/"));
  return `${repository.replace("github.com/", "")}, ${path} at ${commit.slice(0, 7)}`;
}

function grammar(file, rule) {
  const isPest = file.endsWith(".pest");
  const path = join(shared, file);
  return {
    name: `${originOf(file)}, on ${isPest ? "pest 2.9.7" : `Peggy ${npmPackage("peggy").VERSION}`}`,
    operand: `${path}:${rule}`,
    command: isPest ? [pestProgram, path, rule] : ["node", beside("accepts.mjs"), path, rule],
  };
}

const SPECIFICATIONS = [
  {
    title: "JSON (RFC 8259)",
    file: "abnf/rfc8259-json.abnf",
    note: "This copy ends `unescaped` at %xFFFF, where the RFC has %x10FFFF. So it rejects code points beyond that, which every parser here rightly accepts.",
    parsers: [
      grammar("grammars/pest/pest-json.pest", "json"),
      grammar("grammars/peggy/peggy-json.pegjs", "JSON_text"),
      { name: `JSON.parse of Node.js ${process.versions.node}`, command: ["node", beside("accepts.mjs")] },
      { name: `json of ${python}`, command: ["python3", beside("accepts.py"), "json"] },
      { name: `serde_json ${serde}`, command: [pestProgram] },
    ],
  },
  {
    title: "TOML",
    file: "abnf/toml.abnf",
    note: "The two grammars need not have been written for this version of TOML.",
    parsers: [grammar("grammars/pest/pest-toml.pest", "toml"), grammar("wild/files/toml-node-toml.pegjs", "start")],
  },
  {
    title: "JSONPath (RFC 9535)",
    file: "abnf/rfc9535-jsonpath.abnf",
    note: "The RFC's prose limits the range of integers and the types of functions, which its ABNF does not.",
    parsers: [grammar("wild/files/jsonpath-rust-json_path_9535.pest", "main")],
  },
];

function ask(...args) {
  const { stdout, stderr } = spawnSync(tool, args, { encoding: "utf8" });
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

function test(specification, { name, operand, command }) {
  const saved = scratchFolder();
  const fuzz = (runs) => ask("fuzz", specification, "--json", "--persistent", "--jobs", "1", "--timeout", "120", "--runs", String(runs), "-o", saved, "--", ...command);
  const { verdict, witness, shortest = true } = operand ? ask("equiv", "--json", specification, operand) : {};
  if (witness !== undefined) {
    writeFileSync(join(saved, "witness"), witness);
    if (fuzz(1).disagreements.length === 0) throw new Error(`${name} does not confirm the witness ${JSON.stringify(witness)}`);
  }
  const { runs, coverage, disagreements } = fuzz(RUNS);
  rmSync(saved, { recursive: true });
  if (verdict === "equivalent" && disagreements.length > 0) throw new Error(`${name} refutes a proof`);
  return {
    name,
    verdict,
    witness,
    shortest: witness === undefined ? undefined : shortest,
    runs,
    covered: coverage.covered,
    branches: coverage.total,
    disagreements: disagreements.map(({ kind, input }) => ({ kind, input })),
  };
}

/** As a JSON string in ASCII, in which nothing is markup. */
const shown = (input) => `\`${JSON.stringify(input).replaceAll(/[^ -~]|[`|]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}\``;

function section({ title, source, note, parsers }) {
  const rows = parsers.map(({ name, verdict, witness, runs, covered, branches, disagreements }) => {
    const inputs = (wanted) => disagreements.filter(({ kind }) => wanted.includes(kind)).map(({ input }) => shown(input)).join(" ");
    const proof = witness === undefined ? (verdict ?? "") : `different on ${shown(witness)}`;
    return `| ${name} | ${proof} | ${runs} | ${covered} of ${branches} | ${inputs(["wrongly-accepted"])} | ${inputs(["wrongly-rejected"])} | ${inputs(["crash", "hang"])} |`;
  });
  const heading = "| Parser | `equiv` | Runs | Branches taken | Accepts, and the ABNF does not | Rejects, and the ABNF does not | Crashes or hangs |";
  return [`## ${title}`, "", `The ABNF is that of ${source}. ${note}`, "", heading, "|---".repeat(7) + "|", ...rows, ""].join("\n");
}

const specifications = SPECIFICATIONS.map(({ title, file, note, parsers }) => ({
  title,
  source: originOf(file),
  note,
  parsers: parsers.map((parser) => test(join(shared, file), parser)),
}));

const page = `# Specifications against real parsers

\`./dev specs\` writes this page. Each input here has been run on the real parser, shrunk, and stands for
one cause; at most 25 of a kind are kept. Inputs are written as JSON strings.

A difference need be no bug. ABNF gives only the syntax, and a specification may let a parser refuse more.
A grammar runs without its actions and the code around it, which may refuse more too.

${specifications.map(section).join("\n")}`;

for (const [name, text] of [
  ["specifications.json", `${JSON.stringify({ format: "lpeg-verify-specifications", version: 1, specifications }, null, 1)}\n`],
  ["specifications.md", page],
]) {
  writeFileSync(join(folder, `${name}.tmp`), text);
  renameSync(join(folder, `${name}.tmp`), join(folder, name));
}
