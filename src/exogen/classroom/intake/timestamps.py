"""The order of a student's submissions, from the times that forms and Moodle write."""

import re
from collections.abc import Sequence

from exogen.classroom.headers import fold, spellings

Moment = tuple[int, ...]
# 03/04/2026 read with the day first, and with the month first.
Readings = tuple[Moment, Moment]

_DATE = re.compile(r"(\d{1,4})[-/. ]+(\d{1,2}|[^\W\d_]+)[-/. ,]+(\d{1,4})")
_CLOCK = re.compile(r"(\d{1,2})\s?[:h]\s?(\d\d)(?::(\d\d))?\s*([ap]\.?m)?", re.IGNORECASE)


def read_times(cells: Sequence[str]) -> list[Readings | None]:
    """A column's times. One day above 12 settles the order of day and month for all of them."""
    times = [_readings(" ".join(cell[:100].split())) for cell in cells]
    possible = [side for side in (0, 1) if all(time[side][1] <= 12 for time in times if time)]
    if not possible:
        return [None] * len(times)
    return [time and (time[possible[0]], time[possible[-1]]) for time in times]


def time_order(times: Sequence[Readings | None]) -> list[int]:
    """Places from the earliest to the latest; as given unless the times leave no doubt."""
    given = list(range(len(times)))
    known = [time for time in times if time]
    if len(known) < len(times):
        return given
    day_first = sorted(given, key=lambda place: known[place][0])
    return day_first if day_first == sorted(given, key=lambda place: known[place][1]) else given


def _readings(text: str) -> Readings | None:
    date = _DATE.search(text)
    if not date:
        return None
    month = int(date[2]) if date[2].isdecimal() else _month(date[2])
    if month is None:
        return None
    first, last, clock = int(date[1]), int(date[3]), _clock(text[date.end() :])
    if len(date[1]) == 4:
        return (first, month, last, *clock), (first, month, last, *clock)
    year = last if last > 99 else 2000 + last
    day_first = (year, month, first, *clock)
    return day_first, ((year, first, month, *clock) if date[2].isdecimal() else day_first)


def _month(word: str) -> int | None:
    starts = enumerate(spellings("months"))
    return next((place % 12 + 1 for place, start in starts if fold(word).startswith(start)), None)


def _clock(text: str) -> Moment:
    found = _CLOCK.search(text)
    if not found:
        return 0, 0, 0
    hour = int(found[1])
    if found[4]:
        hour = hour % 12 + (12 if found[4][0] in "pP" else 0)
    return hour, int(found[2]), int(found[3] or 0)
