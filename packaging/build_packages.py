"""Writes an archive of the self-contained command, a wheel that carries it, and the R source package.

It needs only the .NET SDK and Python's own library, so that installing from a clone takes no further tool. That is why
it writes the wheel, which is a zip file with three small texts, by itself.
"""
import argparse
import base64
import hashlib
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
import zipfile
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
DRIVERS = ROOT / "src/Workers/Drivers"
VERSION = ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version")
LEFT_BEHIND = shutil.ignore_patterns("bin", "obj", "__pycache__", "packages.lock.json")

# The oldest system on which .NET 10 runs, in the words of pip.
WHEEL_TAGS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "win-x64": "win_amd64",
    "osx-arm64": "macosx_14_0_arm64",
}


def publish(rid: str, work: Path) -> Path:
    """Builds from a copy, since publishing for a platform rewrites the lock files."""
    source, command = work / "source", work / "simoracle"
    for folder in ["src", "studies"]:
        shutil.copytree(ROOT / folder, source / folder, ignore=LEFT_BEHIND)
    for file in [*ROOT.glob("*.props"), ROOT / "global.json", ROOT / "README.md"]:
        shutil.copy(file, source)

    # Wine cannot run a single file, and the Windows build is tested under Wine.
    is_windows = rid.startswith("win")
    settings = {
        "PublishSingleFile": not is_windows, "PublishReadyToRun": True, "PackAsTool": False, "RunAnalyzers": False,
        "EnforceCodeStyleInBuild": False, "GenerateDocumentationFile": False, "DebugType": "none",
    }
    subprocess.run(
        ["dotnet", "publish", "src/Cli", "--runtime", rid, "--self-contained", "--output", str(command), "--nologo",
         "--verbosity", "quiet", "--disable-build-servers", *(f"-p:{key}={value}" for key, value in settings.items())],
        cwd=source, check=True)
    ending = ".exe" if is_windows else ""
    (command / f"SimOracle.Cli{ending}").rename(command / f"simoracle{ending}")
    shutil.copy(ROOT / "LICENSE", command)
    return command


def write_wheel(rid: str, command: Path, work: Path, folder: Path) -> Path:
    tag, content = f"py3-none-{WHEEL_TAGS[rid]}", work / "wheel"
    shutil.copytree(ROOT / "packaging/python/simoracle", content / "simoracle", ignore=LEFT_BEHIND)
    shutil.copy(DRIVERS / "driver.py", content / "simoracle/_driver.py")
    shutil.copytree(command, content / "simoracle/_bin")
    info = content / f"simoracle-{VERSION}.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(
        f"Metadata-Version: 2.1\nName: simoracle\nVersion: {VERSION}\nLicense: MIT\nRequires-Python: >=3.10\n"
        "Summary: Tests an estimator of Monte Carlo error against processes whose answers are known exactly.\n")
    (info / "WHEEL").write_text(f"Wheel-Version: 1.0\nGenerator: simoracle\nRoot-Is-Purelib: false\nTag: {tag}\n")
    (info / "entry_points.txt").write_text("[console_scripts]\nsimoracle = simoracle._command:main\n")

    wheel, record = folder / f"simoracle-{VERSION}-{tag}.whl", ""
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for file in sorted(path for path in content.rglob("*") if path.is_file()):
            name = file.relative_to(content).as_posix()
            digest = base64.urlsafe_b64encode(hashlib.sha256(file.read_bytes()).digest()).rstrip(b"=").decode()
            record += f"{name},sha256={digest},{file.stat().st_size}\n"
            archive.write(file, name)
        archive.writestr(f"{info.name}/RECORD", f"{record}{info.name}/RECORD,,\n")
    return wheel


def write_r_package(work: Path, folder: Path) -> Path:
    package = shutil.copytree(ROOT / "packaging/r", work / "r/simoracle")
    (package / "inst").mkdir()
    shutil.copy(DRIVERS / "driver.R", package / "inst")
    description = package / "DESCRIPTION"
    fields = description.read_text().replace("Version: 0.0.0", f"Version: {VERSION}")
    description.write_text(f"{fields}Packaged: {time.strftime('%Y-%m-%d %H:%M:%S UTC', time.gmtime())}; build\n")
    path = folder / f"simoracle_{VERSION}.tar.gz"
    with tarfile.open(path, "w:gz", format=tarfile.GNU_FORMAT) as archive:
        archive.add(package, package.name)
    return path


def main() -> None:
    parser = argparse.ArgumentParser(prog="packaging/build", description=__doc__.splitlines()[0])
    parser.add_argument("rid", metavar="RID", choices=WHEEL_TAGS, help=", ".join(WHEEL_TAGS))
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="where the packages go")
    arguments = parser.parse_args()
    rid, folder = arguments.rid, arguments.folder.resolve()
    if shutil.which("dotnet") is None:
        parser.error("dotnet was not found. Building needs the .NET 10 SDK; using the packages does not.")
    try:
        os.makedirs(folder, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix="simoracle-build-") as temporary:
            work = Path(temporary)
            command = publish(rid, work)
            form = "zip" if rid.startswith("win") else "gztar"
            print(shutil.make_archive(str(folder / f"simoracle-{VERSION}-{rid}"), form, work, command.name))
            print(write_wheel(rid, command, work, folder))
            print(write_r_package(work, folder))
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"packaging/build: {error}", file=sys.stderr)
        sys.exit(2)


if __name__ == "__main__":
    main()
