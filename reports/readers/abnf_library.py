"""abnf_library.py TOOL COUNT: our ABNF against the library `abnf`, on so many generated files.

Each rule is tried on all short inputs, and on what `generate` draws for it. That library does not
take left recursion, so the files have none.
"""

import itertools
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from abnf import ParseError, Rule

TERMINALS = [
    '"a"',
    '"B"',
    '"ab"',
    '%s"aB"',
    '%i"b"',
    "%x61",
    "%d97.98",
    "%b1100010",
    "%x41-61",
    "%X30-39",
    "DIGIT",
    "alpha",
    "HEXDIG",
    "WSP",
]
COUNTS = ["*", "1*", "2", "*2", "1*2", "0*1", "2*"]
RULES = 3


def expression(chance: random.Random, rule: int, depth: int, has_consumed: bool) -> str:
    def part(consumed: bool = has_consumed) -> str:
        return expression(chance, rule, depth - 1, consumed)

    callees = range(0 if has_consumed else rule + 1, RULES)
    match chance.randrange(8) if depth > 0 else chance.randrange(2):
        case 0 if callees:
            return chance.choice(["r-{}", "R-{}"]).format(chance.choice(callees))
        case 2:
            return f"( {part()} / {part()} )"
        case 3:
            return f"({part()} ; a comment\r\n     {part()})"
        case 4:
            return f"({chance.choice(TERMINALS)} {part(True)})"
        case 5:
            return f"[{part()}]"
        case 6:
            return f"({chance.choice(COUNTS)}({chance.choice(TERMINALS)} {part(True)}))"
        case 7:
            return f"({chance.choice(COUNTS)}{chance.choice(TERMINALS)})"
    return chance.choice(TERMINALS)


def file_of(chance: random.Random) -> str:
    lines = [f"r-{rule} = {expression(chance, rule, 3, False)}" for rule in range(RULES)]
    extended = chance.randrange(RULES)
    return "\r\n".join([*lines, f"R-{extended} =/ {expression(chance, extended, 2, False)}", ""])


def accepts(rule: Rule, text: str) -> bool:
    try:
        rule.parse_all(text)
    except ParseError:
        return False
    return True


def lines_of(*command: str, text: str = "") -> list[str]:
    return subprocess.run(
        command, input=text, capture_output=True, text=True, check=False
    ).stdout.splitlines()


def main(tool: str, count: str) -> int:
    chance = random.Random(1)
    short = [
        "".join(symbols)
        for length in range(4)
        for symbols in itertools.product("aB0b", repeat=length)
    ]
    inputs = accepted = differences = 0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "g.abnf")
        for _ in range(int(count)):
            source = file_of(chance)
            theirs = type("Generated", (Rule,), {})
            theirs.load_grammar(source)  # type: ignore[attr-defined]
            path.write_bytes(
                "".join("   " + line for line in source.splitlines(keepends=True)).encode()
            )
            drawn = [
                json.loads(line)["input"]
                for flags in ([], ["--rejected"])
                for line in lines_of(
                    tool,
                    "generate",
                    str(path),
                    "--json",
                    "--count",
                    "20",
                    "--max-length",
                    "10",
                    *flags,
                )
            ]
            texts = [text for text in short + drawn if "\n" not in text and "\r" not in text]
            answers = lines_of(
                tool,
                "match",
                str(path),
                "--json",
                "--lines",
                text="".join(text + "\n" for text in texts),
            )
            for text, answer in zip(texts, answers, strict=True):
                ours = json.loads(answer)["consumed"] is not None
                inputs += 1
                accepted += ours
                if ours != accepts(theirs("r-0"), text):
                    differences += 1
                    print(
                        f"we {'accept' if ours else 'reject'} {text!r} in:\n{source}",
                        file=sys.stderr,
                    )
    print(
        f"ABNF files: {count}, inputs: {inputs}, accepted: {accepted}, differences: {differences}"
    )
    return 1 if differences > 0 or accepted == 0 else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
