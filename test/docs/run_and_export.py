"""Runs a notebook with nbclient into out.ipynb, and exports that with nbconvert as out.html."""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbconvert import HTMLExporter

notebook = nbformat.read(sys.argv[1], as_version=4)
NotebookClient(notebook, timeout=300).execute()
nbformat.write(notebook, "out.ipynb")
html, _ = HTMLExporter().from_notebook_node(notebook)
Path("out.html").write_text(html, encoding="utf-8")
