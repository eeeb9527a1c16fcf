"""Rules give sessions by number, so they must follow when sessions are moved, added or deleted."""

from collections.abc import Sequence

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, spans, tidy
from boardmix.core.model.event import Session
from boardmix.core.reading.inputs.forms import Filled
from boardmix.core.reading.inputs.rule_row import session_parts
from boardmix.core.reading.saved.evidence import Evidence
from boardmix.core.rules.registry import kind_spelled


def follow_sessions(
    evidence: Evidence, form: Filled, sessions: Sequence[Session], were: Sequence[int | None]
) -> None:
    """Rewrites `form.rows`. `were` has each session's place in the saved day."""
    stamp, names = evidence.stamp, [fold(session.name) for session in sessions]
    now = {was: at for at, was in enumerate(were)}
    for row, cells in list(form.rows.items()):
        with form.reading(row):
            parts = session_parts(cells["Sessions"], names)
        old = sorted({at for part in parts if isinstance(part, range) for at in part})
        if not old or any(isinstance(part, str) for part in parts):
            continue
        kind = kind_spelled(tidy(cells["Rule"]))
        is_saved = kind and (kind.name, spans([at + 1 for at in old])) in stamp.rules
        # One that was typed since then counts the sessions as they are now.
        if not is_saved and (stamp.version > 1 or old[-1] >= len(stamp.sessions)):
            continue
        new = sorted(now[at] for at in old if at in now)
        place = form.cell(row, "Sessions")
        if not new:
            del form.rows[row]
            evidence.warn(
                Phrase.of(
                    "{place}: this rule was dropped, since its sessions are gone.", place=place
                )
            )
        elif new != old:
            cells["Sessions"] = spans([at + 1 for at in new])
            evidence.warn(
                Phrase.of(
                    "{place}: the sessions have new numbers. This rule stays with {sessions}.",
                    place=place,
                    sessions=listed(sessions[at].name for at in new),
                )
            )
