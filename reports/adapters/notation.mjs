// Writes the rules of a request in the syntax of an engine that has infix operators.

export const codePoints = (text) => Array.from(text, (c) => c.codePointAt(0));

/** Letters and digits as they are, and anything else through `escape`. */
export const spell = (code, escape) => (/^[0-9A-Za-z]$/.test(String.fromCodePoint(code)) ? String.fromCodePoint(code) : escape(code));

export const octal = (code) => `\\${code.toString(8).padStart(3, "0")}`;

/** What stands between the brackets of a class, with each member written by `symbol`. */
export function members({ ranges, inverted }, symbol) {
  return (inverted ? "^" : "") + ranges.map(([a, b]) => (a === b ? symbol(a) : `${symbol(a)}-${symbol(b)}`)).join("");
}

export const hex = (code, digits) => code.toString(16).padStart(digits, "0");

/** As Go and Python write it in a string. */
export const wideEscape = (code) => (code < 0x80 ? `\\x${hex(code, 2)}` : code <= 0xffff ? `\\u${hex(code, 4)}` : `\\U${hex(code, 8)}`);

/** A string literal of Go or Python. */
export const wideString = (text) => `"${codePoints(text).map((code) => spell(code, wideEscape)).join("")}"`;

/** A C string literal of the text's UTF-8. */
export const cString = (text) => `"${Array.from(Buffer.from(text), (byte) => spell(byte, octal)).join("")}"`;

/** `?`, `*` or `+`, if the bounds have such a sign. */
export function signOf({ min, max }) {
  if (max === null) return ["*", "+"][min];
  return min === 0 && max === 1 ? "?" : undefined;
}

/** A counted repetition for an engine that has none, as the definition gives it. */
export function unrolled({ item, min, max }) {
  const rest = { op: "repeat", item, min: 0, max: max === null ? null : 1 };
  return { op: "sequence", items: [...Array(min).fill(item), ...Array(max === null ? 1 : max - min).fill(rest)] };
}

const [CHOICE, SEQUENCE, PREFIX, SUFFIX, PRIMARY] = [0, 1, 2, 3, 4];

/**
 * `syntax` has the separators `sequence` and `choice`, `any`, and the functions `literal(expr)`,
 * `set(expr)`, `call(name)` and, if the engine has counted loops, `count(min, max)`. It may have
 * another sign for `not`, an `empty` sequence, `prefixBindsFirst` if it reads `!a?` as `(!a)?`, and
 * `alternatives(items)` to adjust those of a choice.
 */
export function infix(expr, syntax, context = CHOICE) {
  const at = (level, text) => (level < context ? `(${text})` : text);
  const part = (item, level) => infix(item, syntax, level);
  switch (expr.op) {
    case "any":
      return syntax.any;
    case "literal":
      return syntax.literal(expr);
    case "set":
      return syntax.set(expr);
    case "call":
      return syntax.call(expr.name);
    case "not":
    case "and":
      return at(PREFIX, (expr.op === "not" ? (syntax.not ?? "!") : "&") + part(expr.item, syntax.prefixBindsFirst ? PRIMARY : SUFFIX));
    case "choice":
      return at(CHOICE, (syntax.alternatives?.(expr.items) ?? expr.items).map((item) => part(item, SEQUENCE)).join(syntax.choice));
    case "sequence":
      if (expr.items.length === 0) return syntax.empty ?? syntax.literal({ text: "" });
      return at(SEQUENCE, expr.items.map((item) => part(item, PREFIX)).join(syntax.sequence));
    default: {
      const suffix = signOf(expr) ?? syntax.count?.(expr.min, expr.max);
      return suffix ? at(SUFFIX, part(expr.item, PRIMARY) + suffix) : part(unrolled(expr), context);
    }
  }
}
