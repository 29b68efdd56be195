// Definitions that take the place of a file's own code, for a request that has the field `code`:
//
//   answers   for the text of a predicate, without white space and comments, what it always returns
//   lenient   if true, every predicate lets the input through
//   own       if true, the file's own code runs after all; see peggy_parser.mjs
//   seed      decides the other answers, of which three in four are yes
//   stateful  if true, an answer depends on all the code that has run so far, with its arguments and
//             its place. Otherwise it depends on the predicate's text and place alone.

/** FNV-1a. */
const hash = (text, seed) => [...text].reduce((sum, symbol) => Math.imul(sum ^ symbol.codePointAt(0), 0x01000193), seed + 0x811c9dc5) >>> 0;

/** As in testing/trees.h. */
export function oneLine(value) {
  if (typeof value === "string") return `"${value.split("").map((unit) => unit.charCodeAt(0)).join(".")}"`;
  if (Array.isArray(value)) return `[${value.map((item) => ` ${oneLine(item)}`).join("")}]`;
  if (!value) return String(value);
  const labels = value.labels.map(([label, given]) => ` ${label}=${oneLine(given)}`);
  return `{${value.text.replaceAll(/\W/g, "")} ${value.span.join(" ")}${labels.join("")}}`;
}

/** For one parse: what each piece of code returns. An action returns all that it was given. */
export function standIn({ answers = {}, seed = 0, stateful = false, lenient = false }) {
  let state = seed;
  return (text, predicate, span, labels) => {
    if (lenient) return predicate !== "semantic_not";
    state = stateful ? hash(oneLine({ text, span, labels }), state) : hash(JSON.stringify([text, span[1]]), seed);
    if (!predicate) return { text, span, labels };
    return Object.hasOwn(answers, text) ? answers[text] : Math.imul(state, 0x9e3779b1) >>> 30 !== 0;
  };
}

/** The same in C, for predicates alone. `stand_in_state` is set to zero before each parse. */
export const STAND_IN_C = `static unsigned stand_in_state;
static int stand_in(unsigned text, int place, int stateful) {
  stand_in_state = ((stateful ? stand_in_state : 0) * 31 + text + place) * 0x9e3779b1u;
  return stand_in_state >> 30 != 0;
}`;

export const standInCall = ({ answers = {}, seed = 0, stateful = false, lenient = false }, code) => {
  if (lenient) return "1";
  const text = code.replaceAll(/\/\*[^]*?\*\/|\s/g, "");
  return Object.hasOwn(answers, text) ? String(Number(answers[text])) : `stand_in(${hash(text, seed)}u, yy->__pos, ${Number(stateful)})`;
};
