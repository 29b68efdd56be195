// How Peggy and PEG.js spell a grammar over code points. Both read UTF-16 code units, and only since
// Peggy 5 can a class take a whole code point.
import { codePoints, hex, members, spell } from "./notation.mjs";

const flag = ({ caseless }) => (caseless ? "i" : "");
const common = { sequence: " ", choice: " / ", call: (name) => name };

const point = (code) => spell(code, () => `\\u{${code.toString(16)}}`);
const ofCodePoints = {
  ...common,
  any: "[^]u",
  literal: (expr) => `"${codePoints(expr.text).map(point).join("")}"${flag(expr)}`,
  set: (expr) => `[${members(expr, point)}]${flag(expr)}${expr.inverted ? "u" : ""}`,
  count: (min, max) => `|${min}..${max ?? ""}|`,
};

const [FIRST_ASTRAL, FIRST_HIGH, FIRST_LOW, LAST_LOW] = [0x10000, 0xd800, 0xdc00, 0xdfff];
const unit = (code) => spell(code, () => `\\u${hex(code, 4)}`);
const unitsOf = (text) => Array.from({ length: text.length }, (_, at) => text.charCodeAt(at));
const unitClass = (first, last) => `[${members({ ranges: [[first, last]] }, unit)}]`;
const ANY_PAIR = `${unitClass(FIRST_HIGH, FIRST_LOW - 1)} .`;

/** Alternatives that match the surrogate pairs of a range of astral code points. */
function pairsOf(range) {
  const [[high, low], [lastHigh, lastLow]] = range.map((code) => unitsOf(String.fromCodePoint(code)));
  const pair = (highs, lows) => `${unitClass(...highs)} ${unitClass(...lows)}`;
  if (high === lastHigh) return [pair([high, high], [low, lastLow])];
  const between = lastHigh - high > 1 ? [pair([high + 1, lastHigh - 1], [FIRST_LOW, LAST_LOW])] : [];
  return [pair([high, high], [low, LAST_LOW]), ...between, pair([lastHigh, lastHigh], [FIRST_LOW, lastLow])];
}

function setOfUnits(expr) {
  const ranges = expr.ranges.filter(([a]) => a < FIRST_ASTRAL).map(([a, b]) => [a, Math.min(b, FIRST_ASTRAL - 1)]);
  const pairs = expr.ranges.filter(([, b]) => b >= FIRST_ASTRAL).flatMap(([a, b]) => pairsOf([Math.max(a, FIRST_ASTRAL), b]));
  const single = `[${members({ ...expr, ranges }, unit)}]${flag(expr)}`;
  if (!expr.inverted) return pairs.length > 0 ? `(${[single, ...pairs].join(" / ")})` : single;
  return pairs.length > 0 ? `(!(${pairs.join(" / ")}) (${ANY_PAIR} / ${single}))` : `(${ANY_PAIR} / ${single})`;
}

const ofCodeUnits = {
  ...common,
  any: `(${ANY_PAIR} / .)`,
  literal: (expr) => `"${unitsOf(expr.text).map(unit).join("")}"${flag(expr)}`,
  set: setOfUnits,
};

export const syntaxOf = (version) => (parseInt(version) >= 5 ? ofCodePoints : ofCodeUnits);
