// The PEGTL, with a C++ compiler. Its rules for UTF-8 do the matching.
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { cString, codePoints, signOf } from "./notation.mjs";
import { inNewFolder, matchWith, run, scratchFolder, serve, Unsupported } from "./protocol.mjs";

const hex = (codes) => codes.map((code) => `0x${code.toString(16)}`).join(", ");

/** It has inverted rules only for single symbols, and for one range. */
function inverted(ranges) {
  if (ranges.every(([a, b]) => a === b)) return `utf8::not_one<${hex(ranges.map(([a]) => a))}>`;
  if (ranges.length === 1) return `utf8::not_range<${hex(ranges[0])}>`;
  throw new Unsupported("it has no inverted class of several ranges");
}

function type(expr) {
  switch (expr.op) {
    case "any":
      return "utf8::any";
    case "literal":
      if (expr.caseless) return `istring<${hex(codePoints(expr.text))}>`;
      return expr.text === "" ? "success" : `utf8::string<${hex(codePoints(expr.text))}>`;
    case "set":
      if (expr.caseless) throw new Unsupported("it has no caseless classes");
      if (expr.inverted) return inverted(expr.ranges);
      return expr.ranges.length === 0 ? "failure" : `utf8::ranges<${hex(expr.ranges.flat())}>`;
    case "call":
      return expr.name;
    case "not":
    case "and":
      return `${expr.op === "not" ? "not_at" : "at"}<${type(expr.item)}>`;
    case "choice":
    case "sequence":
      return `${expr.op === "choice" ? "sor" : "seq"}<${expr.items.map(type).join(", ")}>`;
    default: {
      const item = type(expr.item);
      if (signOf(expr)) return `${{ "?": "opt", "*": "star", "+": "plus" }[signOf(expr)]}<${item}>`;
      if (expr.max === null) return `rep_min<${expr.min}, ${item}>`;
      // rep_min_max means something else: it fails if one more turn would match.
      const least = `rep<${expr.min}, ${item}>`;
      return expr.min === expr.max ? least : `seq<${least}, rep_opt<${expr.max - expr.min}, ${item}>>`;
    }
  }
}

const PRELUDE = "#include <iostream>\n#include <tao/pegtl.hpp>\nusing namespace tao::pegtl;";
const COUNT = "std::count_if(in.begin(), in.current(), [](char c) { return (c & 0xC0) != 0x80; })";

const driver = (jobs) => `${PRELUDE}
using Input = memory_input<tracking_mode::lazy>;
${jobs.map((job) => `namespace g${job.id} { ${job.source} }`).join("\n")}
bool run(int job, Input& in) {
  switch (job) { ${jobs.map((job) => `case ${job.id}: return parse<g${job.id}::${job.rule}>(in);`).join("\n")} }
  std::abort();
}
int main(int, char** argv) {
  for (std::string line; std::getline(std::cin, line);) {
    std::string text;
    for (std::size_t i = 0; i < line.size(); i += 2) text += char(std::stoi(line.substr(i, 2), nullptr, 16));
    Input in(text, "");
    std::cout << (run(std::stoi(argv[1]), in) ? ${COUNT} : -1) << '\\n';
  }
}`;

serve({
  name: "pegtl",
  version: () => run("c++", ["-E", "-P", "-xc++", "-"], { input: "#include <tao/pegtl/version.hpp>\nTAO_PEGTL_VERSION" }).replace(/["\s]/g, ""),
  symbols: "unicode",
  extensions: ["caseless", "inverted"],
  render: (rules) => [...rules.slice(1).map(({ name }) => `struct ${name};`), ...rules.map(({ name, expr }) => `struct ${name} : seq<${type(expr)}> {};`)].join("\n"),
  prepare(jobs) {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, "main.cpp"), driver(jobs));
    run("c++", ["-std=c++17", "-w", "-o", "match", "main.cpp"], { cwd });
    return (job) => matchWith(join(cwd, "match"), [String(job.id)], job.inputs, "utf8");
  },
  reproduce(source, rule, input) {
    const main = `int main() { memory_input in(${cString(input)}, ${Buffer.byteLength(input)}, "");
  if (parse<${rule}>(in)) std::cout << ${COUNT} << '\\n'; else std::cout << "no match\\n"; }`;
    return inNewFolder({ "main.cpp": [PRELUDE, source, main].join("\n") }, "c++ -std=c++17 main.cpp && ./a.out");
  },
});
