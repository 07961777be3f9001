import io
import os
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture
def rng():
    return np.random.default_rng(7)


@pytest.fixture(scope="session")
def samples():
    return ROOT / "docs" / "samples"


@pytest.fixture(scope="session")
def command():
    """Runs the command line, and reads its CSV."""
    binary = Path(os.environ.get("GEOHAZE", ROOT / "target" / "release" / "geohaze"))
    if not binary.exists():
        pytest.skip("needs the command line: cargo build --release")

    def run(*arguments):
        words = [binary, *map(str, arguments), "--format", "csv", "--quiet"]
        text = subprocess.run(words, check=True, capture_output=True).stdout
        return pd.read_csv(io.BytesIO(text), keep_default_na=False)

    return run
