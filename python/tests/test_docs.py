"""The examples in the docstrings, the manual and the notebook."""

import doctest
import re

import k3brauer
import nbclient
import nbformat
import pytest


@pytest.mark.parametrize("module", [k3brauer, k3brauer._commands, k3brauer._sweeps])
def test_docstrings(module):
    failed, tried = doctest.testmod(module)
    assert failed == 0 < tried


@pytest.mark.parametrize(
    "page", ["README.md", "docs/guides/other-systems.md", "docs/guides/python.md"]
)
def test_pages(page, project, sage):
    from sage.repl.preparse import preparse

    text = (project / page).read_text()
    lines = "\n\n".join(
        re.findall(r"^```(?:pycon|sage)\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    )
    names = vars(sage).copy() if "sage: " in lines else {}
    lines = re.sub(r"^sage: (.*)", lambda line: f">>> {preparse(line[1])}", lines, flags=re.M)
    examples = doctest.DocTestParser().get_doctest(lines, names, page, page, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert failed == 0 < tried


def test_the_notebook_tells_the_story(project):
    notebook = nbformat.read(project / "docs/guides/story.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300).execute()
    outputs = [
        output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])
    ]
    assert "(9800, 100, 50, 10)" in [output.get("text/plain") for output in outputs]
    assert {"text/html", "image/svg+xml", "image/png"} <= {kind for one in outputs for kind in one}
