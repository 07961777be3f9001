"""`_keywords.py` follows from the library's options. Run this file as a script to write it anew."""

from pathlib import Path

from geohaze import _core

FILE = Path(__file__).parents[1] / "python/geohaze/_keywords.py"

HEAD = '''"""The keywords that functions share. tests/test_keywords.py generates this file."""

from collections.abc import Sequence
from typing import Literal, TypedDict

from numpy.typing import ArrayLike
'''

# For each class: how the names of its questions begin, and the keywords that are named parameters.
ALL_BUT = {
    "Columns": (["table"], []),
    "Probable": (["probable"], ["k"]),
    "Ranking": (["nearest", "farthest"], ["k"]),
    "Possible": (["possible", "track"], []),
    "Reverse": (["reverse"], ["k"]),
    "Diagram": (["diagram"], []),
    "InHull": (["hull probability"], []),
    "Regions": (["hull beta", "hull map"], []),
    "Area": (["hull area"], []),
    "Sampling": (["terrain depressions"], ["correlation", "min_depth"]),
}

# An `Index` and a join on Dask take only the options that define the answer.
ONLY = {
    "Measure": (["nearest"], ["metric", "within"]),
    "Accuracy": (["probable"], ["metric", "within", "tolerance", "min_probability"]),
    "Truncation": (["possible"], ["metric", "within", "truncate"]),
}


def generate():
    text = HEAD
    for name, (questions, listed) in (ALL_BUT | ONLY).items():
        fields = {
            keyword: annotation
            for question, keywords in _core.declarations()
            for keyword, annotation in keywords
            if question.startswith(tuple(questions)) and (keyword in listed) == (name in ONLY)
        }
        text += f"\n\nclass {name}(TypedDict, total=False):\n"
        text += "".join(f"    {keyword}: {own} | None\n" for keyword, own in fields.items())
    return text


def test_the_annotations_are_those_of_the_options():
    assert FILE.read_text() == generate()


if __name__ == "__main__":
    FILE.write_text(generate())
