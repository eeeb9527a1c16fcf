"""A plan's score, for reading in a terminal: plain words first, and what needs action last."""

from collections.abc import Sequence

from rich.console import Console

from boardmix.core import Change, Plan, Score
from boardmix.core.editing import Figures
from boardmix.tui.language import shown, tr
from boardmix.tui.wording import histogram_table, measures_table, who_to_tell


def print_summary(plan: Plan, score: Score, changes: Sequence[Change] | None) -> None:
    """Prints how well people mix, who must be told, and what is broken."""
    console = Console(markup=False, highlight=False, emoji=False)
    figures = Figures(plan, score)

    def paragraph(heading: str, lines: Sequence[str] = (), style: str = "bold") -> None:
        console.print(f"\n{heading}", style=style)
        for line in lines:
            console.print(f"  {shown(line)}", soft_wrap=True)

    paragraph(tr("How well people mix"), figures.verdict)
    for table in (histogram_table(figures), measures_table(figures)):
        console.print()
        console.print(table)
    if changes:
        lines = who_to_tell(plan, changes)
        paragraph(tr("Who must be told: {count:,}", count=len(lines)), lines)
    elif changes is not None:
        paragraph(tr("Who must be told: nobody"))
    if missed := score.wishes_missed:
        paragraph(tr("Wishes missed: {count:,}", count=len(missed)), missed, "bold yellow")
    if broken := score.violations:
        paragraph(tr("Broken rules: {count:,}", count=len(broken)), broken, "bold red")
        if score.explanation:
            paragraph(tr("Why rules are broken"), score.explanation.sentences, "bold red")
    elif score.off_quota:
        paragraph(tr("No rule is broken."), style="none")
    else:
        paragraph(tr("No rule or quota is broken."), style="none")
