"""Threads, Ctrl-C, forks and clusters."""

import multiprocessing
import os
import signal
import threading
import time

import joblib
import pytest
from dask.distributed import Client

import scrt
from scrt import GF, Code, merge_results, random_matrix

F = GF(2**4, "a")
C = Code.gabidulin(F["X", F.frobenius_endomorphism()], [F.gen() ** i for i in range(4)], 2)
BIG = GF(3**70, "a")

# Each would take minutes, or for ever.
ENDLESS = {
    "campaign": lambda: C.simulate([1], 10**15),
    "elimination": lambda: random_matrix(BIG, 1500).rank(),
    "factoring": lambda: BIG["X"].random_element(2000).factor(),
    "power": lambda: pow(BIG["X"].gen(), 3**100000, BIG["X"].random_element(500)),
}


@pytest.mark.skipif(os.name != "posix", reason="it sends a signal")
@pytest.mark.parametrize("name", ENDLESS)
def test_ctrl_c_ends_a_long_call_and_its_threads(name):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    started = time.process_time()

    def interrupt():
        # This thread can only get here if the call has released the GIL.
        while time.process_time() < started + 1.5:
            time.sleep(0.02)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    pytest.raises(KeyboardInterrupt, ENDLESS[name])
    signal.signal(signal.SIGINT, previous)
    busy = 1.0
    while busy > 0.01:
        before = time.process_time()
        time.sleep(0.3)
        busy = time.process_time() - before
        assert before < started + 20, "the threads are still at work"
    assert C.simulate([1], 10)[0]["decoded"] == 10


def work(shard):
    code = Code.random(GF(65537)["X"], 300, 100, "reed-solomon")
    assert code.decode_to_message(code.random_error(100)) == 0
    return C.simulate([2], 300, shard=(shard, 2)), GF(2**64).random_element()


@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods()[:2])
def test_processes_that_start_after_our_threads(method):
    scrt.set_random_seed()
    whole = C.simulate([2], 300)
    work(1)
    with multiprocessing.get_context(method).Pool(2, maxtasksperchild=1) as pool:
        shards, draws = zip(*pool.map_async(work, [1, 2], 1).get(timeout=300), strict=True)
    assert merge_results(shards) == whole and draws[0] != draws[1]


@pytest.mark.parametrize("backend", ["loky", "threading"])
def test_joblib(backend):
    jobs = (joblib.delayed(C.simulate)([2], 300, shard=(i, 4)) for i in range(1, 5))
    assert merge_results(joblib.Parallel(2, backend=backend)(jobs)) == C.simulate([2], 300)


def test_a_campaign_on_a_dask_cluster():
    with Client(
        n_workers=2, threads_per_worker=1, dashboard_address=None, host="127.0.0.1"
    ) as client:
        futures = [client.submit(C.simulate, [1, 2, 3], 500, 7, (i, 5)) for i in range(1, 6)]
        rows = merge_results(client.gather(futures))
    assert rows == C.simulate([1, 2, 3], 500, 7) and rows[1]["miscorrected"] > 0


def test_progress_is_drawn_and_cleared(capsys, monkeypatch):
    clock = iter(range(10**6))
    monkeypatch.setattr(time, "monotonic", lambda: next(clock))
    C.simulate([1], 10, progress=True)
    drawn = capsys.readouterr().err
    assert "100%" in drawn and drawn.endswith(" \r")
    C.simulate([1], 10)
    assert capsys.readouterr().err == ""
