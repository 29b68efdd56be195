"""What `pip install` of the sources runs (PEP 517)."""

import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from bundle import output_of, stage
from packages import METADATA, ROOT, VERSION, make_wheel


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    with tempfile.TemporaryDirectory() as folder:
        build = Path(folder, "build")
        options = ["-G", "Ninja", "-DCMAKE_UNITY_BUILD=ON", "-DLPEG_BUILD_TESTS=OFF"]
        if subprocess.call(["cmake", "-S", ROOT, "-B", build, *options]) != 0:
            sys.exit(
                "lpeg-verify needs a C++20 compiler and some libraries; "
                "docs/install.md names their packages"
            )
        subprocess.check_call(["cmake", "--build", build, "--parallel", str(os.cpu_count() or 1)])
        stage(build, Path(folder, "tree"))
        return Path(
            shutil.copy(make_wheel(Path(folder, "tree"), Path(folder)), wheel_directory)
        ).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"lpeg_verify-{VERSION}"
    with tarfile.open(Path(sdist_directory, f"{name}.tar.gz"), "w:gz") as archive:
        for path in output_of("git", "-C", ROOT, "ls-files", "-z").split("\0")[:-1]:
            archive.add(ROOT / path, f"{name}/{path}")
        info = tarfile.TarInfo(f"{name}/PKG-INFO")
        info.size = len(METADATA)
        archive.addfile(info, io.BytesIO(METADATA.encode()))
    return f"{name}.tar.gz"
