"""packages.py BUILD [KIND...]: makes the archive, the wheel and the npm package in that folder."""

import json
import platform
import re
import shutil
import sys
import sysconfig
import tarfile
import tempfile
from pathlib import Path

from bundle import copy_tool, output_of, stage

ROOT = Path(__file__).resolve().parents[2]
PROJECT = (ROOT / "CMakeLists.txt").read_text("utf-8")
VERSION = re.findall(r"project\(\S+ VERSION (\S+)", PROJECT)[0]
SUMMARY = re.findall(r'DESCRIPTION "(.*)"', PROJECT)[0]
METADATA = f"Metadata-Version: 2.1\nName: lpeg-verify\nVersion: {VERSION}\nSummary: {SUMMARY}\n"
SYSTEM = f"{sys.platform}-{platform.machine()}"


def make_archive(tree: Path, folder: Path) -> Path:
    path = folder / f"lpeg-verify-{VERSION}-{SYSTEM}.tar.gz"
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        archive.add(tree, f"lpeg-verify-{VERSION}")
    return path


def platform_tag() -> str:
    library, version = platform.libc_ver()
    tag = (
        f"manylinux-{version}-{platform.machine()}"
        if library == "glibc"
        else sysconfig.get_platform()
    )
    return re.sub(r"[-.]", "_", tag)


def make_wheel(tree: Path, folder: Path) -> Path:
    tag = f"py3-none-{platform_tag()}"
    top = folder / "wheel"
    shutil.copytree(
        Path(__file__).parent / "lpeg_verify",
        top / "lpeg_verify",
        ignore=shutil.ignore_patterns("__pycache__"),
    )
    copy_tool(tree, top / "lpeg_verify")
    info = top / f"lpeg_verify-{VERSION}.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(METADATA)
    (info / "WHEEL").write_text(
        f"Wheel-Version: 1.0\nGenerator: lpeg-verify\nRoot-Is-Purelib: false\nTag: {tag}\n"
    )
    (info / "entry_points.txt").write_text(
        "[console_scripts]\nlpeg-verify = lpeg_verify.__main__:main\n"
    )
    output_of(sys.executable, "-m", "wheel", "pack", top, "--dest-dir", folder)
    return folder / f"lpeg_verify-{VERSION}-{tag}.whl"


def make_npm_package(tree: Path, folder: Path) -> Path:
    top = folder / "npm"
    copy_tool(tree, top)
    processor = {"x86_64": "x64", "aarch64": "arm64"}.get(platform.machine(), platform.machine())
    manifest = {
        "name": "lpeg-verify",
        "version": VERSION,
        "description": SUMMARY,
        "bin": {"lpeg-verify": "bin/lpeg-verify"},
        "os": [sys.platform],
        "cpu": [processor],
    }
    (top / "package.json").write_text(json.dumps(manifest, indent=2) + "\n")
    # That is all that `npm pack` would do, and slowly.
    path = folder / f"lpeg-verify-{VERSION}-{SYSTEM}.tgz"
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        archive.add(top, "package")
    return path


def main(build: Path, kinds: list[str]) -> None:
    makers = {"archive": make_archive, "wheel": make_wheel, "npm": make_npm_package}
    if unknown := set(kinds) - set(makers):
        sys.exit(f"there is no package {', '.join(unknown)}; give {', '.join(makers)}")
    with tempfile.TemporaryDirectory(dir=build) as folder:
        if missing := stage(build, Path(folder, "tree")):
            sys.exit(f"a package needs notices for what it bundles; none for {', '.join(missing)}")
        for kind in kinds or makers:
            made = makers[kind](Path(folder, "tree"), Path(folder))
            print(made.replace(build / made.name))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), sys.argv[2:])
