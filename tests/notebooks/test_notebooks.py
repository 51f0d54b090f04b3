"""The notebooks run to their ends."""

from pathlib import Path

import nbclient
import nbformat
import pytest

REPOSITORY = Path(__file__).parents[2]


@pytest.mark.parametrize("name, shown", [("own-rule", "\\documentclass"), ("survey", "image/png")])
def test_the_notebooks(name, shown, tmp_path):
    notebook = nbformat.read(REPOSITORY / f"python/notebooks/{name}.ipynb", as_version=4)
    kernel = nbclient.NotebookClient(notebook, startup_timeout=600, resources={"metadata": {"path": tmp_path}})
    kernel.execute()
    assert shown in str([cell.get("outputs") for cell in notebook.cells])
