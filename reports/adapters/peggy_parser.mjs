// Makes any version of Peggy or PEG.js tell how much each rule of a file consumes, and its value.
//
// Their parsers accept only whole inputs, so each rule gets an entry rule that calls it and measures
// the rest. The entries come last and hold the call under an action, where no optimizer merges it.
import { Unsupported } from "./protocol.mjs";
import { standIn } from "./stand_ins.mjs";

const ENTRY = "lpeg_verify_entry_";
const PROBE = "lpeg_verify_probe";

const entryRules = (names) =>
  [...names.map((name) => `${ENTRY}${name} = value:${name} rest:$.* { return { rest: rest.length, value } } / .* { return null }`), `${PROBE} = ""`].join("\n");

const childrenOf = (node) => [node.rules, node.alternatives, node.elements, node.expression, node.delimiter, node.min, node.max].flat().filter(Boolean);
const nodesIn = (node) => [node, ...childrenOf(node).flatMap(nodesIn)];

const isPredicate = ({ type }) => type === "semantic_and" || type === "semantic_not";
const labelsOf = (items) => items.filter(({ type, label }) => type === "labeled" && label).map(({ label }) => label);

const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\\.)|\/\/.*|\/\*[^]*?\*\//g;
/** Strings, the plain parts of templates, escapes, fields and keys. */
const NO_VARIABLE = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`$]*(?:`|\$\{)|\}[^`$\n;]*`|\\.|(?<!\.)\.\s*[\w$]+|[{,]\s*[\w$]+\s*:/g;

/** Each action and predicate calls the global `standIn`, with the labels in sight that it uses. */
function callStandIns(node, inSight) {
  childrenOf(node).forEach((child, index) => callStandIns(child, [...inSight, ...labelsOf(node.elements?.slice(0, index) ?? [])]));
  if (node.type !== "action" && !isPredicate(node)) return;
  const own = node.type === "action" ? labelsOf(node.expression.elements ?? [node.expression]) : [];
  const code = node.code.replaceAll(STRING_OR_COMMENT, (_, kept) => kept ?? " ");
  const variables = code.replaceAll(NO_VARIABLE, " ").match(/[\w$]+/g) ?? [];
  const mentioned = [...new Set([...inSight, ...own])].filter((label) => variables.includes(label)).sort();
  const span = "[peg$savedPos, peg$currPos]"; // A label may be called `location` or `options`.
  const labels = mentioned.map((label) => `[${JSON.stringify(label)}, ${label}]`);
  node.code = `return globalThis.standIn(${JSON.stringify(code.replaceAll(/\s/g, ""))}, ${isPredicate(node) && JSON.stringify(node.type)}, ${span}, [${labels.join(", ")}]);`;
}

/** Actions lose their code but stay, since the optimizers treat an expression with one differently. */
function generate(peggy, source, { standIns, ownCode, ...options }, { initializers }) {
  const parse = (...args) => {
    const ast = peggy.parser.parse(...args);
    const nodes = nodesIn(ast);
    if (standIns) callStandIns(ast, []);
    else if (!ownCode) for (const node of nodes) if (node.type === "action") node.code = "";
    const runsCode = nodes.some((node) => node.type === "function" || (isPredicate(node) && !standIns));
    if (!ownCode && (!initializers || !runsCode)) ast.initializer = ast.topLevelInitializer = null;
    const names = [...new Set(ast.rules.map(({ name }) => name))];
    ast.rules.push(...peggy.parser.parse(entryRules(names), ...args.slice(1)).rules);
    return ast;
  };
  const allowEntries = (ast, settings) => {
    settings.allowedStartRules = [PROBE, ...ast.rules.map(({ name }) => name).filter((name) => name.startsWith(ENTRY))];
  };
  const use = (config) => {
    config.parser = { parse };
    config.passes.transform.unshift(allowEntries);
  };
  const parser = peggy.generate(source, { ...options, plugins: [{ use }] });
  if (!ownCode) parser.parse("", { startRule: PROBE, tracer: { trace() {} } }); // Runs the initializer.
  return parser;
}

/** The initializers are kept for the predicates' sake, unless they fail. */
function parserFor(peggy, source, options) {
  try {
    return generate(peggy, source, options, { initializers: true });
  } catch {
    return generate(peggy, source, options, { initializers: false });
  }
}

/** To throw is to reject the input, unless it shows that the code is broken. The value includes the effects. */
function runOwnCode(parser, input, startRule) {
  globalThis.f = (...values) => values;
  const log = [];
  try {
    const match = parser.parse(input, { startRule, log });
    return match && { ...match, value: JSON.stringify([match.value, log]) };
  } catch (error) {
    if (error instanceof ReferenceError || error instanceof TypeError) throw error;
    return null;
  }
}

/**
 * Returns `measure(rule, input, code, tracer)`. That gives `consumed`: the code points, with a half for a stop
 * inside a surrogate pair, or null. With the option `standIns`, for which `code` is, it also gives
 * the `value`; see stand_ins.mjs. It throws Unsupported if the package refuses the file, and whatever
 * a predicate throws.
 */
export function measurer(peggy, source, options) {
  let parser;
  try {
    parser = parserFor(peggy, source, options);
  } catch (error) {
    const failure = error instanceof TypeError || error instanceof RangeError ? error : new Unsupported(error.message);
    return () => {
      throw failure;
    };
  }
  return (rule, input, code, tracer) => {
    globalThis.standIn = standIn(code ?? {});
    const startRule = ENTRY + rule;
    const match = options.ownCode ? runOwnCode(parser, input, startRule) : parser.parse(input, { startRule, tracer });
    if (match === null) return { consumed: null };
    const text = input.slice(0, input.length - match.rest);
    return { consumed: text.length - (text.match(/[\uD800-\uDFFF]/g) ?? []).length / 2, value: match.value };
  };
}
