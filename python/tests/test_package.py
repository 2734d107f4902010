"""What the wheel carries, and how it finds Java."""

import importlib.metadata
import os
import re
import subprocess
import zipfile
from pathlib import Path

from conftest import PRICES, ROOT, command

import mom

PARQUET_JAR = Path(mom.jar_path()).with_name("local") / "mom-parquet.jar"


def test_the_notices_name_every_library_in_the_jars():
    notices = (ROOT / "THIRD-PARTY-NOTICES.txt").read_text()
    distribution = importlib.metadata.distribution("mom-regimes")
    assert (
        distribution.locate_file("mom/installation/THIRD-PARTY-NOTICES.txt").read_text() == notices
    )
    assert distribution.version == mom.__version__
    with zipfile.ZipFile(mom.jar_path()) as job, zipfile.ZipFile(PARQUET_JAR) as parquet:
        entries = job.namelist()
        poms = [
            jar.read(name).decode()
            for jar in (job, parquet)
            for name in jar.namelist()
            if name.endswith("/pom.properties")
        ]
    fields = [dict(re.findall(r"^(\w+)=(\S+)", pom, re.MULTILINE)) for pom in poms]
    bundled = {"{groupId}:{artifactId}:{version}".format(**pom) for pom in fields}
    bundled = {name for name in bundled if not name.startswith("mom:")}
    assert len(bundled) > 10
    assert bundled <= set(notices.splitlines())
    # These three carry no POM.
    others = ("picocli/", "de/siegmar/", "org/jspecify/")
    assert all(name.startswith(("mom/", *others)) for name in entries if name.endswith(".class"))


def test_the_jar_that_spark_gets_does_not_bring_a_second_parquet():
    with zipfile.ZipFile(mom.jar_path()) as jar:
        assert b"Class-Path" not in jar.read("META-INF/MANIFEST.MF")


def test_the_bare_jar_finds_parquet_when_it_needs_it(tmp_path):
    options = ["--input", PRICES, "--states=1", "--format=parquet", "--output", tmp_path / "run"]
    subprocess.run(["java", "-jar", mom.jar_path(), "fit", *options], check=True)
    assert len(mom.load(tmp_path / "run").regimes) == 4 * 999


def test_a_missing_or_old_java_is_named(tmp_path):
    environment = {name: value for name, value in os.environ.items() if name != "JAVA_HOME"}
    missing = command("--version", env=environment | {"PATH": str(tmp_path)})
    assert missing.returncode == 1
    assert missing.stderr.startswith("mom: error: Java was not found on the PATH; install Java 17")

    (tmp_path / "java").write_text("#!/bin/sh\necho 'openjdk version \"11.0.2\"' >&2\n")
    (tmp_path / "java").chmod(0o755)
    old = command("--version", env=environment | {"PATH": str(tmp_path)})
    assert old.returncode == 1
    assert "Java 11.0.2, which is too old" in old.stderr
