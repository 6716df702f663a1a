"""Prints the licences of every crate that is built into Deltapad for the target given as the argument.

A text that several crates share is printed once. A crate that ships no text is listed with its terms and its source.
"""

import json
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import TypedDict

NAMES = ("licen", "copying", "copyright", "notice", "unlicense")
RULE = "=" * 80


class Package(TypedDict):
    name: str
    version: str
    source: str | None
    license: str | None
    authors: list[str]
    repository: str | None
    manifest_path: str


def cargo(*arguments: str) -> str:
    return subprocess.run(["cargo", *arguments, "--locked"], check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def packages(target: str) -> list[Package]:
    tree = cargo("tree", "--package=deltapad", "--edges=normal", "--prefix=none", f"--target={target}")
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    known: list[Package] = json.loads(cargo("metadata", "--format-version=1", f"--filter-platform={target}"))["packages"]
    return [package for package in known if package["source"] and (package["name"], f"v{package['version']}") in used]


def texts(package: Package) -> Iterator[str]:
    root = Path(package["manifest_path"]).parent
    for path in sorted(root.rglob("*")):
        parts = [part.lower() for part in path.relative_to(root).parts]
        # A crate of fonts keeps their licences beside them, under the fonts' names.
        is_for_font = parts[0] == "fonts" and path.suffix == ".txt"
        is_licence = any(part.startswith(NAMES) for part in parts) and path.suffix != ".rs"
        if path.is_file() and (is_licence or is_for_font) and parts[0] not in ("tests", "examples"):
            yield path.read_text(encoding="utf-8", errors="replace").strip()


def main() -> None:
    lines = ["Deltapad is built from these crates. Their licence texts follow the list.", ""]
    holders: defaultdict[str, list[str]] = defaultdict(list)
    for package in packages(sys.argv[1]):
        title, own = f"{package['name']} {package['version']}", dict.fromkeys(texts(package))
        lines.append(f"{title}: {package['license']}. {package['repository'] or ''}".strip())
        if not own:
            lines.append(f"    By {', '.join(package['authors']) or 'its contributors'}. It ships no licence text of its own.")
        for text in own:
            holders[text].append(title)
    for text, titles in holders.items():
        lines += ["", RULE, ", ".join(titles), RULE, "", text]
    sys.stdout.buffer.write("\n".join([*lines, ""]).encode())


if __name__ == "__main__":
    main()
