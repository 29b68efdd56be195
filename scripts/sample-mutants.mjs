// Prints changes to the trusted code in a random order, as rows like those of fuzz/planted.tsv.
//
//   node scripts/sample-mutants.mjs SEED
//
// It works on the text, which clang-format keeps regular. A change that does not compile is for the
// caller to pass over.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

const root = new URL("../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");

const SWAPS = [
  [" == ", " != "], [" != ", " == "], [" < ", " <= "], [" <= ", " < "], [" > ", " >= "], [" >= ", " > "],
  [" && ", " || "], [" || ", " && "], [" + ", " - "], [" - ", " + "], [" | ", " & "], [" & ", " | "],
  ["std::min(", "std::max("], ["std::max(", "std::min("], ["all_of(", "any_of("], ["any_of(", "all_of("],
  [".front()", ".back()"], [".back()", ".front()"],
];

/** Each gives the matches in a line, and what to put for one. */
const RULES = {
  operator: SWAPS.map(([from, to]) => [new RegExp(from.replaceAll(/[|+.()]/g, "\\$&"), "g"), () => to]),
  condition: [
    [/(?<=\bif \()(?!const |auto )/g, () => "false && "],
    [/(?<=\bif \()(?!const |auto )/g, () => "true || "],
    [/!(?=[a-z(])/g, () => ""],
  ],
  constant: [
    [/\b(true|false)\b/g, (word) => String(word === "false")],
    [/(?<![\w'.])\d+(?![\w'.])/g, (number) => String(Number(number) + 1)],
  ],
  statement: [[/(?<=^ +)(?!return|throw|using|break)[a-z_][\w.[\]>-]*(\(| [-+|]?= ).*;$/g, () => ";"]],
};

/** With spaces for strings and comments, so that nothing in them is changed. */
const codeOf = (line) => line.replaceAll(/"(\\.|[^"\\])*"|\/\/.*|\/\*.*?\*\//g, (text) => " ".repeat(text.length));

function* mutantsOf(path) {
  const text = read(path);
  for (const [index, line] of text.split("\n").entries()) {
    // A row replaces the first place that has its text.
    if (line.startsWith("#") || line.trim() === "" || text.indexOf(line) !== text.lastIndexOf(line)) continue;
    for (const [kind, rules] of Object.entries(RULES)) {
      for (const [pattern, change] of rules) {
        for (const { 0: found, index: at } of codeOf(line).matchAll(pattern)) {
          const wrong = line.slice(0, at) + change(found) + line.slice(at + found.length);
          yield [`${path}:${index + 1}:${at + 1} ${kind}`, path, line.trim(), wrong.trim()].join("\t");
        }
      }
    }
  }
}

// Without the place, so that an edit elsewhere in a file does not change the sample.
const rank = (row) => createHash("sha256").update(`${process.argv[2]} ${row.slice(row.indexOf("\t"))}`).digest("hex");
const paths = read("fuzz/trusted.txt").split("\n").filter((line) => line !== "" && !line.startsWith("#"));
const ranked = paths.flatMap((path) => [...mutantsOf(path)]).map((row) => `${rank(row)}${row}`);
for (const row of ranked.sort()) console.log(row.slice(rank("").length));
