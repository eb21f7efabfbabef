"""Les longs travaux : plusieurs tâches à la fois, et une ligne d'avancement pour chacune."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Task = TypeVar("Task")


def for_each(tasks: Sequence[Task], work: Callable[[Task], str]) -> None:
    """Affiche, dans l'ordre des tâches, ce que ``work`` dit de chacune."""
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        try:
            for done, report in enumerate(pool.map(work, tasks), 1):
                print(f"[{done}/{len(tasks)}] {report}", flush=True)
        finally:
            pool.shutdown(cancel_futures=True)
