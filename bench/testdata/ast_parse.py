"""Runs ast.parse for timing.Process."""

import ast
import sys
import time

for request in sys.stdin.buffer:
    source = sys.stdin.buffer.read(int(request.split()[1]))
    start = time.perf_counter_ns()
    tree = ast.parse(source)
    print("true", time.perf_counter_ns() - start, flush=True)
    del tree  # freeing it is not timed
