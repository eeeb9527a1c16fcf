"""The Sessions sheet."""

import difflib
from collections.abc import Collection, Iterator

from boardmix.core.language.keywords import keyword, words
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold
from boardmix.core.layout import SESSIONS_SHEETS
from boardmix.core.model.agenda import Item, session_name
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Event, Session
from boardmix.core.model.limits import MAX_SESSIONS
from boardmix.core.reading.inputs.fields import CellError, Cells, placed
from boardmix.core.reading.inputs.forms import Filled, Form
from boardmix.core.reading.inputs.people import Chooser
from boardmix.core.reading.inputs.session_row import item_from
from boardmix.core.reading.sheets import Book

_SHAPE = ("Groups", "Size")
SESSIONS_FORM = Form(
    {
        "Session": words("sessions name title sessionname round week 名称 会议"),
        "Start": words("starts time starttime 开始 开始时间 时间"),
        "Minutes": words("mins duration length 分钟 时长"),
        "Groups": words("tables numberofgroups 小组数 分组数 桌数"),
        "Size": words(
            "sizes groupsize groupsizes capacity capacities tablesize tablesizes seats maxsize "
            "roomsize roomsizes roomcapacity peoplepergroup peopleagroup pergroup "
            "每组人数 小组人数 人数 容量 规模 座位数 每桌人数 人数上限 小组规模 小组大小 组大小"
        ),
        "Rooms": words("room venue venues location locations where 会议室 会场 房间 地点 地點"),
        "Hosts": words("host facilitators facilitator moderators leaders 主持人 主持"),
        "Balance": words("balanceby balanced balancecolumns spread 均衡 平衡 均衡列 平衡列 均衡项"),
        "Topics": words("topic theme themes subject subjects 议题 主题 讨论议题 讨论主题 话题"),
    },
    required=_SHAPE,
)
_TOTALS = words("total totals sum 合计 总计")


def listed_agenda(book: Book, chooser: Chooser, warnings: list[str]) -> tuple[Item, ...]:
    """Reads the book's sessions and breaks, which are none without such a sheet."""
    if (name := book.named(SESSIONS_SHEETS)) is None:
        return ()
    form = Filled(book, name, SESSIONS_FORM)
    warnings += form.doubts()
    return tuple(read_agenda(form, chooser, warnings).values())


def read_agenda(
    form: Filled, chooser: Chooser, warnings: list[str], known: Collection[str] = ()
) -> dict[int, Item]:
    """Reads the sessions and breaks, by their rows. A name that is `known` is never a total."""
    items: dict[int, Item] = {}
    sessions = 0
    before = None
    for number, cells in form.rows.items():
        place = form.book.place(form.name, number)
        says_total = keyword(cells["Session"]) in _TOTALS and cells["Session"] not in known
        if items and says_total and _adds_up(cells, items.values()):
            warnings.append(Phrase.of("{place} is a total, and no session.", place=place))
            continue
        doubts: list[Phrase] = []
        with form.reading(number):
            if not (cells["Groups"] or cells["Size"]) and form.has_misspelt(number, _SHAPE):
                raise CellError("Groups", Phrase.of("give Groups or Size."))
            item = item_from(chooser, cells, session_name(sessions, chooser.event.language), doubts)
        items[number] = item
        if isinstance(item, Session):
            sessions += 1
            doubts += _misspelt_hosts(chooser.event, item)
        if max(sessions, len(items) - sessions) > MAX_SESSIONS:
            raise InputError(
                Phrase.of(
                    "{place} is past the limit of {most} sessions. Use fewer.",
                    place=place,
                    most=MAX_SESSIONS,
                )
            )
        if before and item.start and item.start.hour < 6 <= before.hour < 18:
            warnings.append(
                Phrase.of(
                    "{place}: {hours} is at night. For the afternoon, add pm.",
                    place=place,
                    hours=item.hours,
                )
            )
        warnings += (placed(place, doubt) for doubt in doubts)
        before = item.start
    return items


def _adds_up(cells: Cells, above: Collection[Item]) -> bool:
    """Tells a row of totals from a session that is called Total, which has groups of its own."""
    groups = sum(one.groups for one in above if isinstance(one, Session))
    minutes = sum(one.minutes or 0 for one in above)
    is_bare = not cells["Groups"] and not cells["Size"]
    return is_bare or cells["Groups"] == str(groups) or cells["Minutes"] == str(minutes)


def _misspelt_hosts(event: Event, session: Session) -> Iterator[Phrase]:
    """A slip would seat the real person as a member, beside a host who does not exist."""
    hosting = event.hosts_of(session)
    strangers = [host for group, host in enumerate(session.hosts) if group not in hosting.values()]
    if not hosting or not strangers:
        return
    names = {fold(p.name): p.name for at, p in enumerate(event.people) if at not in hosting}
    for host in (host for host in strangers if fold(host) not in names):
        for near in difflib.get_close_matches(fold(host), names, n=1, cutoff=0.8):
            yield Phrase.of(
                'the host "{host}" is not on the roster. Did you mean "{name}"?',
                host=host,
                name=names[near],
            )
