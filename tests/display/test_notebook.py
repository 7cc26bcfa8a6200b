"""The example notebook, in a real kernel."""

from pathlib import Path

import nbclient
import nbformat


def test_the_tour_runs_and_shows_rich_output():
    notebook = nbformat.read(Path(__file__).parents[2] / "docs" / "tour.ipynb", 4)
    nbclient.execute(notebook)
    shown = [
        set(cell.outputs[-1].data) - {"text/plain"} for cell in notebook.cells if "outputs" in cell
    ]
    assert shown == [{"text/html"}, {"image/png"}, *[{"text/latex"}] * 3]
