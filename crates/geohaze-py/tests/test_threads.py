import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from numpy.testing import assert_array_equal

from geohaze import Index

# Each batch would take hours. The other thread can speak only if the GIL is free, and the last
# lines are reached only if the batch is left and its threads then stop.
ENDLESS = """
import sys, threading, time
import numpy as np, geohaze

rng = np.random.default_rng(0)
points, queries = rng.random((3000, 2)), rng.random((1_000_000, 2))
index, asked = geohaze.Index(points, sigma=0.3), threading.Event()
terrain = geohaze.Terrain(rng.random((300, 300)), sigma=1)

def speak():
    asked.wait()
    start = time.process_time()
    while time.process_time() < start + 0.5:
        time.sleep(0.01)
    print("working", flush=True)

threading.Thread(target=speak).start()
try:
    asked.set()
    {call}
except KeyboardInterrupt:
    while True:
        start = time.process_time()
        time.sleep(0.2)
        if time.process_time() < start + 0.01:
            break
    print(geohaze.Index([[0, 0], [3, 4]]).query([3, 3])[1])
"""


@pytest.mark.skipif(os.name != "posix", reason="sends SIGINT")
@pytest.mark.parametrize(
    "call",
    [
        "index.query_probable(queries, workers=2)",
        "geohaze.sjoin_probable(queries, geohaze.Table(points, sigma=0.3))",
        "terrain.depressions(epsilon=0.001)",
    ],
)
def test_the_gil_is_free_and_ctrl_c_stops_the_work(call):
    words = [sys.executable, "-c", ENDLESS.format(call=call)]

    def hear_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(words, stdout=subprocess.PIPE, preexec_fn=hear_ctrl_c) as child:
        watchdog = threading.Timer(120, child.kill)
        watchdog.start()
        try:
            assert child.stdout.readline() == b"working\n"
            child.send_signal(signal.SIGINT)
            assert child.stdout.read() == b"1\n"
        finally:
            watchdog.cancel()
            child.kill()


def test_threads_and_workers_do_not_change_the_answer(rng):
    index, queries = Index(rng.random((2000, 2)), radius=0.02), rng.random((20_000, 2))
    expected = index.query_probable(queries, 2)
    with ThreadPoolExecutor(4) as pool:
        for found in pool.map(lambda n: index.query_probable(queries, 2, workers=n), [1, 1, 3, -1]):
            assert_array_equal(found, expected)


def nearest(index):
    return index.query([3, 3])[1]


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
def test_a_forked_process_starts_threads_of_its_own():
    index = Index([[0, 0], [3, 4]])
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(nearest, [index]).get(60) == nearest(index) == 1
