"""A tree that can be moved: the tool, and all that it needs but the C and C++ runtime."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

RUNTIME = re.compile(r"lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|c\+\+|c\+\+abi)\.so|ld-linux")
COMPILED_IN = [
    "libcli11-dev",
    "nlohmann-json3-dev",
    "libtomlplusplus-dev",
    "libfmt-dev",
    "libhwy-dev",
    "libabsl-dev",
]


def output_of(*command: str | Path) -> str:
    return subprocess.check_output(command, text=True)


def libraries_of(program: Path) -> dict[str, Path]:
    """By the names under which it asks for them."""
    found = re.findall(r"(\S+) => (/.*) \(0x", output_of("ldd", program))
    return {name: Path(path) for name, path in found if not RUNTIME.match(Path(name).name)}


def package_of(library: Path) -> str | None:
    """Debian's, which may know the file by its path with or without /usr."""
    path = str(library.resolve())
    owners = subprocess.run(
        ["dpkg-query", "--search", path, path.removeprefix("/usr")],
        capture_output=True,
        text=True,
        check=False,
    )
    return owners.stdout.split(":")[0] or None


def write_notices(libraries: list[Path], folder: Path) -> list[str]:
    """Returns the names of what it has found no notice for."""
    if not shutil.which("dpkg-query"):
        return [library.name for library in libraries]
    owners = {library.name: package_of(library) for library in libraries}
    missing = [name for name, package in owners.items() if not package]
    folder.mkdir(parents=True)
    for package in {*filter(None, owners.values()), *COMPILED_IN}:
        notice = Path("/usr/share/doc", package, "copyright")
        if not notice.is_file():
            missing.append(package)
            continue
        shutil.copy(notice, folder / f"{package}.txt")
        for licence in re.findall(
            r"/usr/share/common-licenses/[\w.-]*\w", notice.read_text("utf-8")
        ):
            if Path(licence).is_file():
                shutil.copy(licence, folder / f"{Path(licence).name}.txt")
    return missing


def stage(build: Path, tree: Path) -> list[str]:
    """Returns the same as `write_notices`. On other systems than Linux it bundles nothing."""
    output_of("cmake", "--install", build, "--prefix", tree, "--strip")
    if sys.platform != "linux":
        return []
    libraries = libraries_of(build / "lpeg-verify")
    folder = next(tree.glob("lib*/**/liblpeg-verify.so")).parent / "lpeg-verify"
    folder.mkdir()
    for name, path in libraries.items():
        shutil.copy(path, folder / name)
    return write_notices(list(libraries.values()), tree / "share/lpeg-verify/notices")


def copy_tool(tree: Path, target: Path) -> None:
    """Without the library, which a wheel or an npm package is no place for."""
    skipped = shutil.ignore_patterns("liblpeg-verify*", "include", "cmake", "doc")
    shutil.copytree(tree, target, ignore=skipped, dirs_exist_ok=True)
