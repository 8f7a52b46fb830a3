import unittest

import nbformat
from harness import KERNEL_NAME, TIMEOUT, long_computation
from nbclient import NotebookClient
from nbconvert import HTMLExporter, ScriptExporter

CELLS = {
    "table": 'const rows: object[] = [{ taxon: "<i>", n: 1 }]; rows',
    "updated": 'display("old").update("new")',
    "cleared": 'console.log("gone"); clearOutput({ wait: true }); console.log("kept")',
    "progress": f"{long_computation(1.5)}\n42",
    "tree": "randomTree({ leaves: 3, seed: 1 })",
    "trees": "[1, 2].map((seed) => randomTree({ leaves: 3, seed }))",
}


class Notebooks(unittest.TestCase):
    notebook: nbformat.NotebookNode

    @classmethod
    def setUpClass(cls) -> None:
        cells = [nbformat.v4.new_code_cell(code, id=key) for key, code in CELLS.items()]
        cls.notebook = nbformat.v4.new_notebook(cells=cells)
        NotebookClient(cls.notebook, kernel_name=KERNEL_NAME, timeout=TIMEOUT).execute()

    def only_output(self, key: str) -> nbformat.NotebookNode:
        [output] = next(cell.outputs for cell in self.notebook.cells if cell.id == key)
        return output

    def test_the_saved_notebook_is_valid_and_holds_the_final_outputs(self) -> None:
        nbformat.validate(self.notebook)
        self.assertIn("<td>&lt;i&gt;</td>", self.only_output("table").data["text/html"])
        self.assertEqual(self.only_output("updated").data["text/plain"], "'new'")
        self.assertEqual(self.only_output("cleared").text, "kept\n")

    def test_a_progress_bar_leaves_nothing_behind(self) -> None:
        self.assertEqual(self.only_output("progress").data, {"text/plain": "42"})

    def test_a_tree_is_a_picture_and_an_array_of_trees_a_summary(self) -> None:
        self.assertIn("<svg", self.only_output("tree").data["image/svg+xml"])
        self.assertIn("2 trees with 3 leaves", self.only_output("trees").data["text/plain"])

    def test_nbconvert_highlights_typescript_and_exports_a_script(self) -> None:
        html, _ = HTMLExporter().from_notebook_node(self.notebook)
        self.assertIn("hl-typescript", html)
        script, resources = ScriptExporter().from_notebook_node(self.notebook)
        self.assertEqual(resources["output_extension"], ".ts")
        self.assertIn(CELLS["table"], script)
