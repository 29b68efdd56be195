// node summarize.mjs RESULTS.json DOCS: rewrites the figures in DOCS/benchmarks.md, and its chart.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";

const OURS = "lpeg-verify";
const PEERS = ["LPeg", "RE2", "PCRE2 JIT"];
const [resultsPath, docs] = process.argv.slice(2);

/** group → case → contender → the fastest run. */
const groups = {};
for (const run of JSON.parse(readFileSync(resultsPath, "utf8")).benchmarks) {
  if (run.run_type === "aggregate") continue;
  const [group, name, contender] = run.name.split("/");
  if (run.error_occurred && !/^(Z3|Mata|refa)/.test(contender)) throw new Error(`${run.name}: ${run.error_message}`);
  const row = ((groups[group] ??= {})[name] ??= {});
  if (!run.error_occurred && !(row[contender]?.real_time < run.real_time)) row[contender] = run;
}

const round = (value) => Number(value.toPrecision(value >= 100 ? 3 : 2)).toLocaleString("en", { maximumFractionDigits: 4 });
const ratio = (row, peer, ours = OURS) => row[peer].real_time / row[ours].real_time;
const mean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
const table = (head, rows) => [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
const speed = (run) => round(run.bytes_per_second / 1e6);
const time = (run) => (run ? round(run.real_time) : "over 3 s");
const rowsOf = (group, cells) => Object.entries(groups[group] ?? {}).map(([name, row]) => [name, ...cells(row)]);
const peak = (run) => (run.peak_mib ? round(run.peak_mib) : "");

const matching = ["buffer", "short"].flatMap((group) => Object.entries(groups[group]).map(([name, row]) => [`${name}, ${group}`, row]));
const ratios = (rows, peer, ours) => rows.map((row) => ratio(row, peer, ours));
const over = (peer) => ratios(matching.map(([, row]) => row), peer);
const target = (what, goal, value) => [what, `${goal}×`, `${value.toFixed(2)}×`, value >= goal ? "met" : "**missed**"];
const slowest = (group) => Object.entries(groups[group] ?? {}).sort(([, a], [, b]) => b.shared.real_time - a.shared.real_time).slice(0, 1)
  .map(([name, row]) => [`Slowest \`${group}\` of ${Object.keys(groups[group]).length}: ${name}`, time(row.shared), peak(row.shared)]);

// A peer that gave no verdict counts with its time limit.
const PEER_LIMIT = { real_time: 3000 };
const pairs = Object.entries({ ...groups.equiv, ...groups.real });
for (const [, row] of pairs) {
  row.Mata = [row["Mata, reduced"], row["Mata, not reduced"]].filter(Boolean).sort((a, b) => a.real_time - b.real_time)[0];
}
const lead = (peer, ours) => mean(pairs.map(([, row]) => (row[peer] ?? PEER_LIMIT).real_time / row[ours].real_time));
const most = (what, goal, value, unit) => [what, `at most ${goal}${unit}`, `${round(value)}${unit}`, value <= goal ? "met" : "**missed**"];
const worst = (group, value) => Math.max(...Object.values(groups[group]).map(value));
const checks = Object.entries(groups.checks ?? {}).map(([name, row]) => {
  const [search, check] = [row.search.real_time, row.both.real_time - row.search.real_time];
  return { name, search, check, share: check / Math.max(3 * search, 50) };
}).sort((a, b) => b.share - a.share);

const CAUSES = [
  [/depends on what a semantic predicate does/, "The verdict needs the code to be pure"],
  [/without the stack of its callers/, "The rule panics unless a caller has filled pest's stack"],
  [/panics on an empty stack in only one/, "Only one version panics on an empty stack"],
  [/is not modelled|not supported|unsupported/, "A construct is `unsupported`"],
  [/recursive and no proof|no input that tells them apart/, "Neither a proof nor a witness was found"],
  [/./, "A limit was reached"],
];
const edits = Object.entries(groups.edits ?? {});
const causesOf = (run) => JSON.parse(run.label).map((reason) => CAUSES.find(([pattern]) => pattern.test(reason))[1]);
const percent = (what, goal, count, all = edits.length) => [what, `${goal}%`, `${((100 * count) / all).toFixed(1)}% (${count})`, 100 * count >= goal * all ? "met" : "**missed**"];
const editsWhere = (test) => edits.filter(([, row]) => test(row)).length;
const remaining = CAUSES.map(([, cause]) => [cause, ...["outright", "pure"].map((way) => {
  const counts = edits.map(([, row]) => causesOf(row[way]).filter((each) => each === cause).length).filter(Boolean);
  return counts.length > 0 ? `${counts.length} (${counts.reduce((sum, count) => sum + count)})` : "";
})]).filter(([, outright, pure]) => outright || pure);
const trees = Object.values(groups.trees ?? {}).map((row) => row.with);
const treeVerdicts = trees.flatMap((run) => JSON.parse(run.label));
const treesWhere = (pattern) => treeVerdicts.filter((verdict) => pattern.test(verdict)).length;
const [treesDecided, treesToJudge] = [treesWhere(/^(equivalent|different)$/), treeVerdicts.length - treesWhere(/is edited/)];
const total = (time) => trees.reduce((sum, run) => sum + time(run), 0);
const editTargets = edits.length === 0 ? [] : [
  percent(`Commits of ${edits.length} where \`diff\` decides every rule`, 85, editsWhere((row) => causesOf(row.outright).length === 0)),
  percent("The same with `--assume-pure`", 97, editsWhere((row) => causesOf(row.pure).length === 0)),
  percent("Commits that take under a second", 90, editsWhere((row) => row.outright.real_time < 1000)),
  most("Slowest commit", 10, worst("edits", (row) => row.outright.real_time) / 1000, " s"),
  percent(`Verdicts on the trees of ${treesToJudge} equivalent rules that reach no edited code`, 90, treesDecided, treesToJudge),
  most("Time of `diff` over that without trees, all commits", 2, total((run) => run.real_time) / total((run) => run.real_time * run.without), "×"),
  most("The same, geometric mean", 2, mean(trees.map((run) => 1 / run.without)), "×"),
  most("The same, worst commit", 2, Math.max(...trees.map((run) => 1 / run.without)), "×"),
];
const sizes = (row) => [time(row["1x"]), time(row["10x"]), round(row["10x"].real_time / row["1x"].real_time), peak(row["1x"]), peak(row["10x"])];
const SIZES = ["ms", "ms at 10×", "Ratio", "Peak MiB", "Peak MiB at 10×"];

const figures = `Measured on ${cpus().length} cores of an ${cpus()[0].model.trim()}. A ratio is the peer's time over ours.

${table(["Work and peer", "Target", "Measured", ""], [
  target("Matching, geometric mean, LPeg", 5, mean(over("LPeg"))),
  target("Matching, geometric mean, RE2", 2, mean(over("RE2"))),
  target("Matching, worst workload, RE2", 1, Math.min(...over("RE2"))),
  target("Matching, geometric mean, PCRE2 JIT", 1.5, mean(over("PCRE2 JIT"))),
  ...Object.entries(groups.parse).map(([name, row]) => target(`Recognizing ${name}, LPeg`, 2, ratio(row, "LPeg"))),
  target(`Equivalence of ${pairs.length} pairs, geometric mean, Mata`, 5, lead("Mata", OURS)),
  target("The same with the certificate", 2, lead("Mata", "with certificate")),
  target("Equivalence, geometric mean, refa", 20, lead("refa", OURS)),
  most("Slowest certified blow-up", 1000, worst("family", (row) => row[OURS].real_time), " ms"),
  most("1,000 keywords, certified", 2000, worst("keywords", (row) => row["1x"].real_time), " ms"),
  most("Ten times as many: time", 15, worst("keywords", (row) => ratio(row, "10x", "1x")), "×"),
  most("Ten times as many: memory", 15, worst("keywords", (row) => row["10x"].peak_mib / row["1x"].peak_mib), "×"),
  most(`Edits of ${checks.length} where Z3's check is over 50 ms and 3× the search`, 0, checks.filter(({ share }) => share > 1).length, ""),
  ...editTargets,
])}

![Speed against each peer, by workload](benchmarks.svg)

### Matching, in MB/s

${table(["Workload", OURS, ...PEERS], matching.map(([name, row]) => [name, ...[OURS, ...PEERS].map((who) => speed(row[who]))]))}

### Recognizing, in MB/s

${table(["Language", OURS, "DFAs off", "LPeg", "Gain from DFAs"], rowsOf("parse", (row) => [...[OURS, "DFAs off", "LPeg"].map((who) => speed(row[who])), `${round(ratio(row, "DFAs off"))}×`]))}

### Equivalence, in ms

${table(["Pair", "`--no-prove`", "With the certificate", "Mata", "refa", "Z3's regex solver"], pairs.map(([name, row]) => [name, ...[OURS, "with certificate", "Mata", "refa"].map((who) => time(row[who])), name in groups.equiv ? time(row.Z3) : ""]))}

### Stages at one and ten times the size

${table(["Stage", ...SIZES], rowsOf("stage", sizes))}

### Certified proofs at scale

${table(["1,000 keywords in another order, with", ...SIZES], rowsOf("keywords", sizes))}

${table(["A counter of 100 behind a loop, against", "ms", "Peak MiB"], rowsOf("family", (row) => [time(row[OURS]), peak(row[OURS])]))}

${table(["Edits whose check is nearest its target", "Search, ms", "Z3's check, ms"], checks.slice(0, 3).map(({ name, search, check }) => [name, round(search), round(check)]))}

### What stays unknown in real edits

${table(["Why", "Commits (rules)", "With `--assume-pure`"], remaining)}

${table(["The trees of equivalent rules are", "Rules"], [
  ["`equivalent`", treesWhere(/^equivalent$/)],
  ["`different`", treesWhere(/^different$/)],
  ["`unknown`, for an edited action", treesWhere(/action is edited/)],
  ["`unknown`, for edited code outside the rules", treesWhere(/outside the rules is edited/)],
  ["`unknown` otherwise", treesToJudge - treesDecided],
])}

### Limits

${table(["Too hard a question, for", "ms under `--timeout 2`", "Peak MiB under `--max-memory 100`"], rowsOf("limits", (row) => [time(row.time), peak(row.memory)]))}

### Whole commands

${table(["Command", "ms", "Peak MiB"], [...rowsOf("command", (row) => [time(row[OURS]), peak(row[OURS])]), ...slowest("lint"), ...slowest("diff")])}
`;

function chart() {
  const colours = ["#1b6ca8", "#d1495b", "#2a9d5c"];
  const x = (value) => (280 + 70 * Math.log2(value)).toFixed(1);
  const y = (index) => 50 + 22 * index;
  const bottom = y(matching.length);
  const label = (left, top, text, more = "") => `<text x="${left}" y="${top}" ${more}>${text}</text>`;
  const parts = [
    ...[0.5, 1, 2, 4, 8, 16, 32].map((value) => `<path d="M${x(value)} 36V${bottom - 8}" stroke="${value === 1 ? "#333" : "#ddd"}"/>${label(x(value), bottom + 8, `${value}×`, 'text-anchor="middle"')}`),
    ...PEERS.map((peer, i) => label(280 + 130 * i, 22, `● over ${peer}`, `fill="${colours[i]}"`)),
    ...matching.flatMap(([name, row], index) => [label(10, y(index) + 4, name), ...PEERS.map((peer, i) => `<circle cx="${x(ratio(row, peer))}" cy="${y(index)}" r="5" fill="${colours[i]}"/>`)]),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 ${bottom + 24}" font-family="sans-serif" font-size="13">\n<rect width="100%" height="100%" fill="#fff"/>\n${parts.join("\n")}\n</svg>\n`;
}

function replace(name, text) {
  writeFileSync(join(docs, `${name}.tmp`), text);
  renameSync(join(docs, `${name}.tmp`), join(docs, name));
}

const page = readFileSync(join(docs, "benchmarks.md"), "utf8");
replace("benchmarks.md", page.replace(/(?<=<!-- figures -->\n)[^]*(?=<!-- end of figures -->)/, () => figures));
replace("benchmarks.svg", chart());
console.log(figures);
