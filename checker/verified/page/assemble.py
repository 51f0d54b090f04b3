#!/usr/bin/env python3
"""Puts the compiled checker, the page's script and its style into one HTML file, on standard output."""

import argparse
import base64
import hashlib
import html
import re
import subprocess
import sys
from pathlib import Path
from string import Template

HERE = Path(__file__).resolve().parent
NOTICE = "Made by `make page` in checker/verified, from the sources there. Do not edit it."


def embedded(path: Path) -> str:
    """The text of a script or a style, which must not be able to end its element."""
    text = path.read_text(encoding="utf-8")
    if re.search("</script|</style|<!--", text, re.IGNORECASE):
        sys.exit(f"{path} cannot be put inside a page")
    return text


def allowed(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def version(*command: str) -> str:
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout.split()[0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checker", type=Path, help="what js_of_ocaml wrote")
    checker = embedded(parser.parse_args().checker)
    script = embedded(HERE / "statement.js") + "\n" + embedded(HERE / "page.js")
    style = embedded(HERE / "page.css")
    policy = f"default-src 'none'; script-src {allowed(script)}; style-src {allowed(style)}; worker-src blob:"
    tools = f"Coq {version('coqc', '-print-version')}, OCaml {version('ocamlc', '-version')}"
    page = Template((HERE / "template.html").read_text(encoding="utf-8")).substitute(
        notice=NOTICE,
        policy=policy,
        style=style,
        script=script,
        checker=checker,
        tools=f"{tools} and js_of_ocaml {version('js_of_ocaml', '--version')}",
        specification=html.escape((HERE.parent / "Spec.v").read_text(encoding="utf-8")),
        assumptions=html.escape((HERE.parent / "assumptions.txt").read_text(encoding="utf-8")),
    )
    sys.stdout.buffer.write(page.encode())


if __name__ == "__main__":
    main()
