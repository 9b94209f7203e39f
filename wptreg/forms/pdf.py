"""The form as an A4 PDF with its font embedded."""

import json
import tempfile
from collections.abc import Sequence
from importlib.resources import files

from wptreg.extras import japanese_font, require
from wptreg.forms.layout import COLUMN_MM, COLUMNS, Page


def pdf(title: str, pages: Sequence[Page]) -> bytes:
    typst, font = require("typst", "pdf"), japanese_font("pdf")
    data = {
        "title": title,
        "font": "Noto Sans CJK JP",
        "columns": COLUMNS,
        "column_mm": COLUMN_MM,
        "pages": [{**vars(page), "cells": list(map(vars, page.cells)), "heights": page.heights_mm()} for page in pages],
    }
    # An empty root, so that the typesetter can read no file of the user's.
    with tempfile.TemporaryDirectory() as root:
        document: bytes = typst.compile(
            files("wptreg.forms").joinpath("pages.typ").read_bytes(),
            root=root,
            font_paths=[str(font.parent)],
            ignore_system_fonts=True,
            sys_inputs={"data": json.dumps(data)},
        )
    return document
