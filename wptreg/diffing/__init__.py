"""What differs between two rulebooks, two days or two standings.

    from wptreg.diffing import compare_standings

    found = compare_standings(book, "enacted", "recommended")    # `book` is a Compiled
    for pair in found.pairs:          # clauses on one matter that disagree
        pair.old, pair.new, pair.notes, pair.differences, [split.case.sample for split in pair.splits]
    for line in found.lines:          # one for each class of devices whose limit lines differ
        line.quantity, line.old_limits, line.new_limits, line.moves, line.edges, line.case.sample

`compare_rules` and `compare_dates` give the same `Comparison`; `results` describes it. It is plain frozen data: clauses
appear by id, and words as `Text`, in both languages. A sample's `facts` can be passed to `Rulebook.limit` to draw the
two lines. Given a `device`, each function keeps only what bears on it. `export.comparison_data` makes JSON of it.
"""

from wptreg.diffing.comparison import compare_dates, compare_rules, compare_standings
from wptreg.diffing.results import Comparison

__all__ = ["Comparison", "compare_dates", "compare_rules", "compare_standings"]
