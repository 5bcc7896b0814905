"""Failure rates, measured by campaigns."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterable
from typing import Any

from . import _native
from ._integers import as_integer, brief, integer, natural
from ._words import Words, layout_of

Row = dict[str, Any]
Listener = Callable[[int, int], object]


def _row(weight: int, decoded: int, failed: int, miscorrected: int) -> Row:
    rate, (low, high) = _native.rates(decoded, failed + miscorrected)
    counts = {"decoded": decoded, "failed": failed, "miscorrected": miscorrected}
    return {
        "weight": weight,
        "trials": sum(counts.values()),
        **counts,
        "failure_rate": rate,
        "ci_low": low,
        "ci_high": high,
    }


def merge_results(shards: Iterable[list[Row]]) -> list[Row]:
    """Adds up what `Code.simulate` gave for each shard of a campaign.

    >>> C = Code.reed_solomon(list(GF(7)), 3)
    >>> merge_results(C.simulate([3], 90, shard=(i, 2)) for i in (1, 2)) == C.simulate([3], 90)
    True
    """
    shards = list(shards)
    weights = {tuple(row["weight"] for row in rows) for rows in shards}
    if len(weights) > 1:
        raise ValueError(
            f"the shards must have the same weights, but have {brief(sorted(weights))}"
        )
    return [
        _row(
            rows[0]["weight"],
            *(sum(row[key] for row in rows) for key in ("decoded", "failed", "miscorrected")),
        )
        for rows in zip(*shards, strict=True)
    ]


class _Bar:
    """A line on standard error, which appears only once the work has proved slow."""

    def __init__(self) -> None:
        self._started = self._drawn = time.monotonic()

    def __call__(self, done: int, total: int) -> None:
        now = time.monotonic()
        if now - self._drawn >= 0.25 and done:
            self._drawn, left = now, (now - self._started) * (total - done) / done
            bar = "█" * (30 * done // total)
            line = f"simulating {bar:░<30} {100 * done // total:3}%, {left:.0f} s left"
            print(f"\r{line:<70}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._drawn != self._started:
            print(f"\r{'':<70}\r", end="", file=sys.stderr, flush=True)


def _is_watched() -> bool:
    return (
        type(sys.stderr).__module__.startswith("ipykernel")
        or sys.stderr is not None
        and sys.stderr.isatty()
    )


def _shard(shard: Any) -> tuple[int, int]:
    parts = (
        (1, 1) if shard is None else map(int, shard.split("/")) if isinstance(shard, str) else shard
    )
    index, count = (natural(part, "each part of the shard") for part in parts)
    return index, count


class Campaigns(Words):
    """The part of `Code` that measures."""

    def simulate(
        self,
        weights: Any,
        trials: Any,
        seed: Any = 0,
        shard: Any = None,
        *,
        interleaving: str | None = None,
        words: Any = 1,
        full_words: bool = False,
        algorithm: str = "auto",
        progress: bool | Listener | None = None,
    ) -> list[Row]:
        """Sends random messages through the channel of each weight, on all cores.

        Returns the rows of `scrt simulate --format json`, with the same counts for the same seed.
        `shard=(i, n)` runs shard i of n, counted from 1, and `merge_results` adds shards up.
        Progress shows on a terminal or in a notebook; a function is told (done, total) instead.

        >>> [row["decoded"] for row in Code.reed_solomon(list(GF(7)), 3).simulate([2, 3], 50)]
        [50, 0]
        """
        chosen = sorted(
            {
                natural(weight, "a weight")
                for weight in ([weights] if as_integer(weights) is not None else weights)
            }
        )
        count, key = natural(trials, "the number of trials"), integer(seed, "the seed")
        if not 0 <= key < 2**64:
            raise ValueError(f"the seed must be from 0 to 2^64 − 1, but is {brief(key)}")
        simulation = _native.Simulation(
            chosen, count, key, _shard(shard), layout_of(interleaving, words), full_words, algorithm
        )
        total, bar = simulation.trials_in_shard() * len(chosen), _Bar()
        listener = (
            progress
            if callable(progress)
            else bar
            if progress or progress is None and _is_watched()
            else None
        )

        def tick() -> None:
            if listener is not None:
                listener(sum(sum(counts[1:]) for counts in simulation.tallies()), total)

        try:
            simulation.run(self._raw, tick)
            tick()
        finally:
            bar.clear()
        return [_row(*counts) for counts in simulation.tallies()]
