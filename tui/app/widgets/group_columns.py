"""What a session's view is made of: a column for each group, then those without a seat."""

from dataclasses import dataclass, replace

from boardmix.core.editing import Part
from boardmix.core.model.agenda import group_name
from boardmix.tui.app.document import Version
from boardmix.tui.app.widgets.pane import HOST, MEAN
from boardmix.tui.language import current_language, tr

_PLENARY_LINES = 12  # of names, so that a board fits the smallest window


@dataclass(frozen=True)
class GroupColumn:
    """A group, or those without a seat, as a column on screen.

    The last caption is the host's name. `host` is their number, if they are on the roster.
    """

    heading: str
    members: tuple[int, ...]
    captions: tuple[str, ...] = ()
    host: int | None = None


def columns_of(version: Version, at: int) -> list[GroupColumn]:
    """Lists the columns of the session `at`."""
    event, groups = version.plan.event, version.plan.groups[at]
    session = event.sessions[at]
    hosts = {group: person for person, group in event.hosts_of(session).items()}
    lines = [
        session.rooms,
        session.topics if len(session.topics) > 1 else (),
        *(
            [f"{MEAN} {'–' if mean is None else f'{mean:,.1f}'}" for mean in means[at]]
            for means in version.means.values()
        ),
        [host and f"{HOST} {host}" for host in session.hosts],
    ]
    columns = [
        GroupColumn(
            group_name(group, current_language()),
            members,
            tuple(line[group] for line in lines if line),
            hosts.get(group),
        )
        for group, members in enumerate(groups)
    ]
    if event.is_plenary(at):
        columns = _side_by_side(columns[0])
    tallest = max(4, *(len(column.members) for column in columns))
    for part, heading in ((Part.OUT, tr("Sitting out")), (Part.MISSING, tr("No seat yet"))):
        people = [person for person, place in enumerate(version.places[at]) if place.part is part]
        columns += [
            GroupColumn(heading, tuple(people[first : first + tallest]))
            for first in range(0, len(people), tallest)
        ]
    return columns


def _side_by_side(plenary: GroupColumn) -> list[GroupColumn]:
    """Breaks the one long list of a plenary into columns, under one heading."""
    members = plenary.members
    first, *others = [
        members[start : start + _PLENARY_LINES]
        for start in range(0, max(1, len(members)), _PLENARY_LINES)
    ]
    headed = replace(plenary, heading=tr("Everyone"), members=first)
    return [headed, *(GroupColumn("", more) for more in others)]
