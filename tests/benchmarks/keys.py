"""How soon the app answers a key, with 1,000 people."""

import asyncio
import tempfile
import time
from collections import defaultdict
from contextlib import chdir
from dataclasses import replace

import numpy as np

from boardmix import core
from boardmix.core import Rule
from boardmix.core.editing import Mixer
from boardmix.tui.launch import keep_keys_quick
from support.driving import running, saved
from support.events import event_of, with_details

_LULL, _IDLE = 0.12, 0.002  # seconds: all is drawn once a lull takes so little processor time

# Each kind of key, and a round of them that ends on the Groups view.
ROUNDS = {
    "Moving in Groups": "down right ] [ left up",
    "Changing the view": "2 3 4 5 6 1",
    "Moving and sorting in People and Meetings": "2 down pagedown enter end 3 right home end 1",
    "Lock, undo, redo and language": "l L u U u u f2 f2",
    "Find, swap and help": "/ 9 9 enter s down 1 escape ? p r escape",
    "Move": "g 9 9 enter down right 7 escape",
    "The rule form": "n right 7 enter backspace escape",
    "The person form": "i x escape",
    "Who is here": "w right 5 enter 7 enter down escape",
    "The agenda": "e x tab down ctrl+n ctrl+d ctrl+t ctrl+t escape d",
}
REPORTS = tuple(
    core.Progress(fraction=at / 200, temperature=at % 40, current=900 - at + at % 7, best=900 - at)
    for at in range(200)
)


def large_plan():
    event = with_details(event_of(1000, 250, "8x100"), "Firm", [f"F{n % 200}" for n in range(1000)])
    rules = (Rule("apart", same="Firm", wish=True), Rule("meet", (1, 2), wish=True))
    return Mixer.drawn_plan(replace(event, rules=rules), core.Settings())


async def at_rest():
    while True:
        began = time.process_time()
        await asyncio.sleep(_LULL)
        if time.process_time() - began < _IDLE:
            return


async def milliseconds(plan, size, repeats):
    """By round and key: the screen thread's processor time to its first drawing, and to rest."""
    found, drawings = defaultdict(list), []
    async with running(plan, size=size) as user:
        user.app.post_display_hook = lambda: drawings.append(time.thread_time())
        await user.see("More")
        document = user.app.document  # an opened plan has no curves for Statistics to draw
        document.apply(replace(document.now, search=REPORTS), "")
        for name, keys in [*ROUNDS.items()] * repeats:
            for at, key in enumerate(keys.split()):
                await at_rest()
                began, known = time.thread_time(), len(drawings)
                user.press_at_once(key)
                await at_rest()
                found[name, at, key].append([drawings[known] - began, time.thread_time() - began])
    return {key: 1000 * np.median(times, axis=0) for key, times in found.items()}


def table(options):
    keep_keys_quick()
    Mixer.prepare()
    sizes = (80, 24), (160, 50)
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        plan = saved(large_plan())
        runs = [asyncio.run(milliseconds(plan, size, options.seeds)) for size in sizes]
    yield ["The slowest key: answers / at rest", *(f"{wide}×{tall}" for wide, tall in sizes)]
    for name in ROUNDS:
        times = ([ms for (kind, *_), ms in run.items() if kind == name] for run in runs)
        yield [name, *("{:.0f} / {:.0f} ms".format(*np.max(ms, axis=0)) for ms in times)]
