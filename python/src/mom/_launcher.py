"""Starts the mom command, by the same scripts as the release archive."""

import importlib.util
import logging
import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import IO

from mom._errors import InputError, MomError
from mom._progress import BAR, Progress

INSTALLATION = Path(__file__).with_name("installation")
BAD_INPUT, SOME_FAILED = 2, 3
SECONDS_TO_STOP = 20


def jar_path() -> str:
    """Returns the path of mom's jar, for the setting `spark.jars`."""
    return str(INSTALLATION / "lib" / "mom.jar")


def launch_command() -> tuple[list[str], dict[str, str]]:
    """Returns the words that start mom, and their environment."""
    environment = dict(os.environ)
    java_home = environment.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(java_home, "bin") if java_home else None)
    if java is None:
        where = f"in JAVA_HOME, which is {java_home}" if java_home else "on the PATH"
        raise MomError(
            f"Java was not found {where}; install Java 17 or later, or point JAVA_HOME at one"
        )
    pyspark = importlib.util.find_spec("pyspark")
    if pyspark and pyspark.origin and not environment.get("SPARK_HOME"):
        environment["SPARK_HOME"] = os.path.dirname(pyspark.origin)
    # pip would not remove a class archive that was stored beside the jar.
    environment["MOM_CLASSES_IN_CACHE"] = "1"
    # The scripts need the system's tools, even under a PATH that names only Java.
    environment["PATH"] = os.pathsep.join(filter(None, [environment.get("PATH"), os.defpath]))
    bash = shutil.which("bash", path=environment["PATH"])
    if bash is None or os.name != "posix":
        return [java, "-jar", jar_path()], environment
    return [bash, str(INSTALLATION / "submit" / "mom")], environment


def run(arguments: list[str], output: IO[bytes], reword: Callable[[str], str]) -> str:
    """Runs a command with its standard output going to a file, and returns its standard error."""
    words, environment = launch_command()
    progress = Progress()
    if progress.is_watched:
        environment["MOM_PROGRESS"] = "lines"
    lines = []
    with subprocess.Popen(
        [*words, *arguments],
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            for line in process.stderr or ():
                if BAR.match(line):
                    progress.show(line.rstrip())
                else:
                    progress.clear()
                    lines.append(reword(line.rstrip("\n")))
                    logging.getLogger("mom").info(lines[-1].removeprefix("mom: "))
            process.wait()
        finally:
            _stop(process)
            progress.clear()
    if process.returncode not in (0, SOME_FAILED):
        message = "\n".join(lines).split("mom: error: ", 1)[-1]
        kind = InputError if process.returncode == BAD_INPUT else MomError
        raise kind(message or f"mom ended with exit code {process.returncode}")
    return "\n".join(lines)


def _stop(process: "subprocess.Popen[str]") -> None:
    """Asks first, so that mom can finish a publication and stop Spark."""
    try:
        process.terminate()
        process.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()


def main() -> None:
    """The mom command."""
    try:
        words, environment = launch_command()
    except MomError as error:
        sys.exit(f"mom: error: {error}")
    if os.name != "posix":
        sys.exit(subprocess.call([*words, *sys.argv[1:]], env=environment))
    # Python ignores this signal, and the scripts would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execve(words[0], [*words, *sys.argv[1:]], environment)
