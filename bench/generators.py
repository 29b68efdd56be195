"""generators.py TOOL GRAMMAR...: valid inputs a second, beside Grammarinator and Fandango.

Each peer gets the same rules in its own notation, without the lookaheads, which neither has. It
runs in this process, so its time has no start-up and no output; ours is that of the whole command.
Both spend most of their size on the rule `_`, so they also run with one space in its place.
An input counts once, and only if the grammar accepts it.
"""

import importlib
import json
import logging
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from fandango import Fandango
from grammarinator.runtime import RuleSize
from grammarinator.tool import GeneratorTool, ProcessorTool

SECONDS = 5.0
LONGEST = 200
TOKEN = re.compile(r"'(?:\\.|[^'\\])*'|\[(?:\\.|[^\]\\])*\]|\w+|\{\d+\}|\S")
SYMBOL = re.compile(r"\\x(\w\w)|\\(.)|(.)", re.DOTALL)


def symbols(text: str) -> list[tuple[str, bool]]:
    """Those of a literal or class, each with whether it is escaped."""
    named = {"n": "\n", "r": "\r", "t": "\t"}
    return [
        (chr(int(code, 16)) if code else named.get(escaped, escaped) or plain, not plain)
        for code, escaped, plain in SYMBOL.findall(text)
    ]


def members(token: str) -> list[str]:
    """The ASCII symbols of a class."""
    if token == ".":
        return [chr(code) for code in range(0x80)]
    listed = symbols(token[1:-1].removeprefix("^"))
    found = {symbol for symbol, escaped in listed if escaped or symbol != "-"}
    for before, dash, after in zip(listed, listed[1:], listed[2:], strict=False):
        if dash == ("-", False):
            found |= {chr(code) for code in range(ord(before[0]), ord(after[0]))}
    return [symbol for symbol in members(".") if (symbol in found) != token.startswith("[^")]


def rules_of(tool: str, grammar: str) -> dict[str, list[str]]:
    """The tokens of each rule. In these grammars, a lookahead has one token."""
    rules = {}
    for line in subprocess.check_output([tool, "translate", grammar], text=True).splitlines():
        name, body = line.split(" <- ", 1)
        tokens = TOKEN.findall(body)
        kept = [
            token
            for before, token in zip(["", *tokens], tokens, strict=False)
            if "!" not in (before, token)
        ]
        rules[name] = kept or ["''"]
    return rules


def as_antlr(token: str, before: str) -> str:
    def escaped(text: list[str]) -> str:
        return "".join(f"\\u{ord(symbol):04X}" for symbol in text)

    if token[0] == "'":
        return (
            f"'{escaped([symbol for symbol, _ in symbols(token[1:-1])])}'" if token != "''" else ""
        )
    if token[0] in "[.":
        return f"[{escaped(members(token))}]"
    if token[0] == "{":
        return " ".join([as_antlr(before, "")] * (int(token[1:-1]) - 1))
    return f"R{token}" if re.match(r"\w", token) else token.replace("/", "|")


def as_fandango(token: str) -> str:
    if token[0] == "'":
        return repr("".join(symbol for symbol, _ in symbols(token[1:-1])))
    if token[0] in "[.":
        return "(" + " | ".join(repr(symbol) for symbol in members(token)) + ")"
    return f"<r{token}>" if re.match(r"\w", token) else token.replace("/", "|")


def grammarinator(rules: dict[str, list[str]], folder: Path) -> Iterator[str]:
    name = "G" + folder.name.replace("_", "")
    lines = [f"grammar {name};", f"start : R{next(iter(rules))} ;"]
    for rule, tokens in rules.items():
        lines.append(f"R{rule} : {' '.join(map(as_antlr, tokens, ['', *tokens]))} ;")
    (folder / f"{name}.g4").write_text("\n".join(lines))
    ProcessorTool("py", str(folder)).process([str(folder / f"{name}.g4")])
    sys.path.insert(0, str(folder))
    factory = getattr(importlib.import_module(f"{name}Generator"), f"{name}Generator")
    tool = GeneratorTool(factory, "", rule="start", limit=RuleSize(depth=30, tokens=LONGEST))
    return (str(tool.generate()) for _ in iter(int, 1))


def fandango(rules: dict[str, list[str]], _: Path) -> Iterator[str]:
    lines = [f"<start> ::= <r{next(iter(rules))}>"]
    lines += [
        f"<r{rule}> ::= {' '.join(map(as_fandango, tokens))}" for rule, tokens in rules.items()
    ]
    grammar = Fandango(
        "\n".join(lines) + "\n", use_cache=False, logging_level=logging.ERROR
    ).grammar
    return (str(grammar.fuzz(max_nodes=LONGEST)) for _ in iter(int, 1))


def draw(inputs: Iterator[str]) -> tuple[list[str], float]:
    drawn: list[str] = []
    start = time.perf_counter()
    while time.perf_counter() - start < SECONDS:
        drawn.append(next(inputs))
    return drawn, time.perf_counter() - start


def ours(tool: str, grammar: str) -> tuple[list[str], float]:
    start = time.perf_counter()
    lines = subprocess.check_output([tool, "generate", grammar, "--json", "--count", "100000"])
    seconds = time.perf_counter() - start
    return [json.loads(line)["input"] for line in lines.splitlines()], seconds


def judged(tool: str, grammar: str, inputs: list[str]) -> tuple[int, str]:
    """How many the grammar accepts, and their coverage."""
    with tempfile.TemporaryDirectory() as folder:
        for index, text in enumerate(inputs):
            Path(folder, str(index)).write_bytes(text.encode())
        report = json.loads(
            subprocess.check_output(
                [tool, "coverage", grammar, folder, "--json", "--timeout", "600"]
            )
        )
    return report["accepted"], "{covered} of {total}".format(**report["coverage"])


def main(tool: str, *grammars: str) -> None:
    peers: dict[str, Callable[[dict[str, list[str]], Path], Iterator[str]]] = {
        "Grammarinator": grammarinator,
        "Fandango": fandango,
    }
    random.seed(1)
    print(
        "| Grammar | Generator | New and valid | Mean length | Valid a second | Ours ÷ it "
        "| Coverage of 100 | Of all |"
    )
    print("|---" * 8 + "|")
    for grammar in grammars:
        results = {"lpeg-verify": ours(tool, grammar)}
        rules = rules_of(tool, grammar)
        for name, make in peers.items():
            for form, given in {"": rules, ", one space": rules | {"_": ["' '"]}}.items():
                with tempfile.TemporaryDirectory() as folder:
                    results[name + form] = draw(make(given, Path(folder)))
        rates = []
        for name, (inputs, seconds) in results.items():
            distinct = list(dict.fromkeys(inputs))
            valid, coverage = judged(tool, grammar, distinct)
            rates.append(valid / seconds)
            print(
                f"| {Path(grammar).stem} | {name} | {valid / len(inputs):.0%} "
                f"| {sum(map(len, distinct)) / len(distinct):.0f} "
                f"| {rates[-1]:,.0f} | {rates[0] / rates[-1]:.1f} "
                f"| {judged(tool, grammar, inputs[:100])[1]} | {coverage} |"
            )


if __name__ == "__main__":
    main(*sys.argv[1:])
