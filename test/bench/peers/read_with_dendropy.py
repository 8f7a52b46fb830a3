"""Times DendroPy on a Newick file."""

import json
import sys
import time

import dendropy


def main(path: str) -> None:
    sys.setrecursionlimit(1_000_000)
    start = time.perf_counter()
    trees = dendropy.TreeList.get(path=path, schema="newick")
    print(json.dumps({"seconds": time.perf_counter() - start, "count": len(trees)}))


main(sys.argv[1])
