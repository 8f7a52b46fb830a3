"""Times tqDist on two Newick files."""

import json
import sys
import time
from pathlib import Path

import tqdist


def main(first: str, second: str) -> None:
    a, b = Path(first).read_text(), Path(second).read_text()
    start = time.perf_counter()
    distance = tqdist.triplet_distance(a, b)
    print(json.dumps({"seconds": time.perf_counter() - start, "distance": distance}))


main(sys.argv[1], sys.argv[2])
