"""Marking a large class, of one lab and of the whole course, with some bad files among it.

Run: python -m tests.benchmarks.school_class [STUDENTS]
"""

import itertools
import multiprocessing
import resource
import statistics
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from pvstudio.api.marking import mark_class
from pvstudio.files.class_table import class_rows
from pvstudio.files.course import built_in_lessons, labs
from pvstudio.files.csv_export import csv_bytes
from tests.made_up_class import write_class


def write(folder, lab, count):
    lessons = labs()[lab] if lab else built_in_lessons().values()
    made = write_class(folder, lessons, count, faulty=True)
    sizes_kb = [(folder / name).stat().st_size / 1e3 for name in made.works]
    return f"files of {statistics.median(sizes_kb):.0f} kB, at most {max(sizes_kb):.0f} kB"


def mark(folder):
    times_s = [time.perf_counter()]
    results = mark_class(folder, progress=lambda *_: times_s.append(time.perf_counter()))
    marked_s = time.perf_counter()
    table = csv_bytes(class_rows(results))
    longest_s = max(b - a for a, b in itertools.pairwise(times_s))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    return (
        f"{len(results.students)} marked and {len(results.problems)} refused in "
        f"{marked_s - times_s[0]:.1f} s, the slowest in {longest_s:.1f} s; a table of "
        f"{len(table) / 1e3:.0f} kB in {time.perf_counter() - marked_s:.1f} s; {megabytes:.0f} MB"
    )


def in_a_new_process(work, *arguments):
    """So that nothing has been solved before, and the memory is this work's own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 200
    for lab in (1, None):
        with tempfile.TemporaryDirectory() as folder:
            sizes = in_a_new_process(write, Path(folder), lab, count)
            print(f"Lab {lab}" if lab else "The course", sizes, sep=": ")
            print(" ", in_a_new_process(mark, Path(folder)), flush=True)
