"""Builds the jar from the enclosing checkout, and lays it out as the release archive does."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

NOTICES = "THIRD-PARTY-NOTICES.txt"
# Apart from Maven's usual folders, so that no other build has files changed under it.
BUILD_FOLDER = "target/wheel"


class InstallationHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parent
        installation = Path(self.root, "src/mom/installation")
        # A source distribution has no checkout around it, and carries the installation instead.
        if not Path(self.root, "PKG-INFO").exists():
            install(checkout, build_jar(checkout), installation)


def build_jar(checkout: Path) -> Path:
    if not (checkout / "pom.xml").exists():
        raise SystemExit("mom: the python folder can be built only inside mom's checkout")
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("mom: building needs JDK 17 and Maven 3.8 or later; mvn was not found")
    for module in ("core", "spark-job"):
        shutil.rmtree(checkout / module / BUILD_FOLDER, ignore_errors=True)
    skips = ["-Dquick", "-Dmaven.test.skip", "-Dskip.spark.jars"]
    command = [maven, "-B", "-q", *skips, f"-Dmom.build={BUILD_FOLDER}", "package"]
    if subprocess.run(command, cwd=checkout, stdin=subprocess.DEVNULL).returncode != 0:
        raise SystemExit("mom: Maven could not build the jar; its messages are above")
    return checkout / "spark-job" / BUILD_FOLDER / "mom.jar"


def install(checkout: Path, jar: Path, installation: Path) -> None:
    shutil.rmtree(installation, ignore_errors=True)
    unused = shutil.ignore_patterns("build.sh", "nightly", "*.py", "*.md")
    for folder in ("submit", "conf", "examples"):
        shutil.copytree(checkout / folder, installation / folder, ignore=unused)
    shutil.copy(checkout / NOTICES, installation)
    shutil.copytree(jar.with_name("local"), installation / "lib/local")
    shutil.copy(jar, installation / "lib")
