// Compiles what peg or leg generates for many files into one program.
//
// Of each file only the functions of its rules are taken, so its actions, declarations and trailer
// need not be valid C. They share one copy of peg's run-time support.
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { matchWith, run, scratchFolder, Unsupported } from "./protocol.mjs";
import { STAND_IN_C, standInCall } from "./stand_ins.mjs";

/** How the program exits at a predicate whose code did not compile. */
const UNKNOWN_PREDICATE = 42;
const C_FLAGS = ["-Werror=implicit-function-declaration", "-fno-diagnostics-show-caret"];

const prelude = () => `#define YY_CTX_LOCAL
#define YY_INPUT(context, buffer, result, size) result = next(buffer)
static int next(char *byte);
${run("peg", ["-P"], { input: "unused <- .\n" })}
#define yyDo(...)
static unsigned long calls, most_calls = -1;
${STAND_IN_C}
`;

const driver = (functions) => `#line 1 "driver"
static char line[1 << 20], *rest;
static int next(char *byte) { unsigned value; if (*rest == 10) return 0; sscanf((char[]){rest[0], rest[1], 0}, "%x", &value); rest += 2; *byte = value; return 1; }
static int nothing(yycontext *context) { return 1; }
static int (*rules[])(yycontext *) = {${[...functions, "nothing"].join(", ")}};
int main(int argc, char **argv) {
  if (argc > 2) most_calls = atol(argv[2]);
  while ((rest = fgets(line, sizeof line, stdin))) {
    yycontext context = {0};
    stand_in_state = calls = 0;
    yyparsefrom(&context, nothing); /* Allocates the buffers. */
    int length = rules[atoi(argv[1])](&context) ? context.__pos : -1;
    printf("%d\\n", argc > 2 ? (int)calls : length);
  }
}`;

/** Code in a rule's function is a predicate, or else one of leg's actions that run at once. */
const CODE = /(?<=^#define yyleng yy->__textlen\n)[^]*?(?=\n#undef yytext$)/gm;
const isPredicate = (code) => /^if \(!\([^]*\)\) goto l\d+;$/.test(code);
const isCapture = (code) => /^if \(!\(YY_(BEGIN|END)\)\)/.test(code);

/** The names of the file's rules, and its C as `variants`: with its predicates, then without. */
function translate({ source, notation, code: standIns }, prefix) {
  const c = run(notation === "leg" ? "leg" : "peg", [], { input: Buffer.from(`${source}\n`), encoding: "latin1" });
  const namesBy = (pattern) => Array.from(c.matchAll(pattern), (found) => found[1]);
  const names = namesBy(/^YY_RULE\(int\) yy_(\w+)\(yycontext \*yy\)$/gm);
  const missing = namesBy(/^YY_RULE\(int\) yy_(\w+)\(yycontext \*yy\);/gm).find((name) => !names.includes(name));
  if (missing) throw new Unsupported(`the rule ${missing} is not defined`);
  const functions = c.slice(c.search(/^YY_RULE\(int\) yy_\w+\(yycontext \*yy\)$/m), c.lastIndexOf("\n#ifndef YY_PART\n\ntypedef int (*yyrule)"));
  const unit = (body) =>
    [
      `#line 1 "${prefix}"`,
      ...names.map((name) => `#define yy_${name} ${prefix}${name}\nstatic int yy_${name}(yycontext *);`),
      body.replaceAll(/yyprintf\(\(stderr, "%s\\n", "[\w-]+"\)\);/g, "if (++calls > most_calls) return 0;"),
      ...names.map((name) => `#undef yy_${name}`),
    ].join("\n");
  const withPredicates = (rewrite) => unit(functions.replace(CODE, (code) => (isPredicate(code) ? rewrite(code) : "")));
  const replaced = (code) => code.replace(/(?<=^if \(!\()[^]*(?=\)\) goto)/, (text) => standInCall(standIns, text.trim()));
  const variants = [withPredicates((code) => (standIns && !isCapture(code) ? replaced(code) : code)), withPredicates((code) => (isCapture(code) ? code : `exit(${UNKNOWN_PREDICATE});`))];
  return { prefix, names, variants: [...new Set(variants)] };
}

function compilerErrors(cwd, text, ...flags) {
  writeFileSync(join(cwd, "main.c"), text, "latin1");
  try {
    run("cc", [...C_FLAGS, ...flags, "main.c"], { cwd });
    return undefined;
  } catch (error) {
    if (error.status === null) throw error;
    return error.stderr;
  }
}

/** Leaves the unit with the first variant that compiles alone, or refused. False if it was fine. */
function repair(unit, cwd, support) {
  const count = unit.variants.length;
  for (; unit.variants.length > 0; unit.variants.shift()) {
    const errors = compilerErrors(cwd, support + unit.variants[0], "-fsyntax-only");
    if (errors === undefined) return unit.variants.length < count;
    if (unit.variants.length === 1) unit.refusal = errors.match(/error: .*/)?.[0] ?? errors;
  }
  return true;
}

/** Returns the functions in the program, which lacks the units that the compiler refuses. */
function link(units, cwd) {
  const support = prelude();
  for (;;) {
    const kept = units.filter((unit) => !unit.refusal);
    const functions = kept.flatMap(({ prefix, names }) => names.map((name) => prefix + name));
    const errors = compilerErrors(cwd, [support, ...kept.map((unit) => unit.variants[0]), driver(functions)].join("\n"), "-o", "match");
    if (errors === undefined) return functions;
    const blamed = kept.filter(({ prefix }) => new RegExp(`^${prefix}:.* error: `, "m").test(errors));
    if (blamed.filter((unit) => repair(unit, cwd, support)).length === 0) throw new Error(`cc: ${errors.slice(0, 2000)}`);
  }
}

/**
 * For each of `files`, which have a `source` and perhaps a `notation`, returns `match(rule, inputs)`.
 * With a third argument, that gives the numbers of calls for the lengths, and gives up after so many.
 * It throws Unsupported if the file was refused. Unless they are `refusable`, this throws instead.
 */
export function compile(files, { refusable = true } = {}) {
  const units = files.map((file, index) => {
    try {
      return translate(file, `file${index}_`);
    } catch (error) {
      return { refusal: error.message, crashed: error.status === null };
    }
  });
  const cwd = scratchFolder();
  const functions = link(units, cwd);
  const refused = units.find((unit) => unit.refusal);
  if (refused && !refusable) throw new Error(refused.refusal);
  return units.map((unit) => (rule, inputs, ...counts) => {
    if (unit.refusal) throw new (unit.crashed ? Error : Unsupported)(unit.refusal);
    const index = functions.indexOf(unit.prefix + rule.replaceAll("-", "_"));
    if (index < 0) throw new Unsupported(`there is no rule ${rule}`);
    try {
      return matchWith(join(cwd, "match"), [String(index), ...counts], inputs, "latin1");
    } catch (error) {
      throw error.status === UNKNOWN_PREDICATE ? new Unsupported("it reaches a predicate that does not compile") : error;
    }
  });
}
