"""The result of screening each product, as data or as a table."""

import io
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from wptreg.engine.answer import Answer
from wptreg.errors import InputError
from wptreg.screening.products import Product
from wptreg.spreadsheets import csv_text

Result = dict[str, Any]
_COLUMNS = ("route", "category", "provisional", "violations", "missed", "missing", "error")


def screen(product: Product, shared: Mapping[str, object], answer: Callable[[Mapping[str, object]], Answer]) -> Result:
    """The `shared` facts beat the row's own."""
    result: Result = {"row": product.row, "labels": product.labels, "facts": {}, "route": None, "category": None}
    result |= {"provisional": False, "violations": [], "missed": [], "missing": [], "error": product.error or None}
    if product.error:
        return result
    try:
        found = answer({**product.facts, **shared})
    except InputError as error:
        return result | {"error": str(error).replace("\nhelp: ", "; ")}
    violated = [r for r in found.requirements if (r.applies, r.verdict) == ("yes", "violated")]
    return result | {
        "facts": found.facts,
        "route": found.route,
        "category": found.category,
        "provisional": bool(found.provisional),
        "violations": [{"id": r.id, "standing": r.standing, "citation": r.citation, "text": r.text} for r in violated],
        "missed": [miss.id for miss in found.missed],
        "missing": [question.fact for question in found.questions],
    }


def as_table(results: Sequence[Result]) -> list[list[Any]]:
    labels = list(dict.fromkeys(title for result in results for title in result["labels"]))
    rows = [["row", *labels, *_COLUMNS]]
    for result in results:
        cells = result | {
            "provisional": "" if result["error"] else "yes" if result["provisional"] else "no",
            "violations": "; ".join(f"{v['id']} ({v['standing']})" for v in result["violations"]),
            "missed": "; ".join(result["missed"]),
            "missing": "; ".join(result["missing"]),
        }
        rows.append(
            [result["row"], *(result["labels"].get(t, "") for t in labels), *(cells[c] or "" for c in _COLUMNS)]
        )
    return rows


def as_csv(results: Sequence[Result]) -> str:
    return csv_text(as_table(results))


def as_xlsx(results: Sequence[Result]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet("results")
    sheet.freeze_panes = "A2"
    for row in as_table(results):
        texts = [WriteOnlyCell(sheet, re.sub(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]", " ", text)) for text in row[1:]]
        for cell in texts:
            cell.data_type = "s"  # or `=1+1` would be saved as a formula
        sheet.append([row[0], *texts])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
