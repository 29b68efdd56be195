// Makes any version of Peggy or PEG.js tell how much each rule of a file consumes.
//
// Their parsers accept only whole inputs, so each rule gets an entry rule that calls it and measures
// the rest. The entries come last and hold the call under an action, where no optimizer merges it.
import { Unsupported } from "./protocol.mjs";
import { standIn } from "./stand_ins.mjs";

const ENTRY = "lpeg_verify_entry_";
const PROBE = "lpeg_verify_probe";

const entryRules = (names) =>
  [...names.map((name) => `${ENTRY}${name} = ${name} rest:$.* { return rest.length } / .* { return null }`), `${PROBE} = ""`].join("\n");

function nodesIn(node) {
  const children = [node.rules, node.alternatives, node.elements, node.expression, node.delimiter, node.min, node.max];
  return [node, ...children.flat().filter(Boolean).flatMap(nodesIn)];
}

const isPredicate = ({ type }) => type === "semantic_and" || type === "semantic_not";

/** Each action and predicate calls `options.standIn`, with the labels that it mentions. */
function callStandIns(nodes) {
  const labels = new Set(nodes.map(({ label }) => label));
  for (const node of nodes.filter((candidate) => candidate.type === "action" || isPredicate(candidate))) {
    const mentioned = (node.code.match(/[\w$]+/g) ?? []).filter((word) => labels.has(word));
    const values = mentioned.map((label) => `typeof ${label} === "undefined" ? 0 : ${label}`);
    const span = "[location().start.offset, location().end.offset]";
    node.code = `return options.standIn(${JSON.stringify(node.code.trim())}, ${isPredicate(node)}, ${span}, [${values.join(", ")}]);`;
  }
}

/** Actions lose their code but stay, since the optimizers treat an expression with one differently. */
function generate(peggy, source, { standIns, ...options }, { initializers }) {
  const parse = (...args) => {
    const ast = peggy.parser.parse(...args);
    const nodes = nodesIn(ast);
    if (standIns) callStandIns(nodes);
    else for (const node of nodes) if (node.type === "action") node.code = "";
    const runsCode = nodes.some((node) => node.type === "function" || (isPredicate(node) && !standIns));
    if (!initializers || !runsCode) ast.initializer = ast.topLevelInitializer = null;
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
  parser.parse("", { startRule: PROBE }); // Runs the initializer.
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

/**
 * Returns `measure(rule, input, code)`: the code points consumed, with a half for a stop inside a
 * surrogate pair, or null. It throws Unsupported if the package refuses the file, and whatever a
 * predicate throws. `code` is for the option `standIns`; see stand_ins.mjs.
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
  return (rule, input, code) => {
    const rest = parser.parse(input, { startRule: ENTRY + rule, standIn: code && standIn(code) });
    if (rest === null) return null;
    const consumed = input.slice(0, input.length - rest);
    return consumed.length - (consumed.match(/[\uD800-\uDFFF]/g) ?? []).length / 2;
  };
}
