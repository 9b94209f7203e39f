"""Rule text and the manual's blocks of code, in colour."""

import html
import re
from functools import cache

from markupsafe import Markup, escape
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexer import Lexer
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound

from wptreg.highlighting import WptLexer

_BLOCK = re.compile(r'<pre><code class="language-([\w+-]+)">(.*?)</code></pre>', re.DOTALL)
_CELL = re.compile(r"<td[ >].*?</td>")
_FORMATTER = HtmlFormatter(nowrap=True)


@cache
def _lexer(language: str) -> Lexer | None:
    if language in WptLexer.aliases:
        return WptLexer()
    try:
        return get_lexer_by_name(language)
    except ClassNotFound:
        return None


@cache
def listing(code: str, language: str = "wpt") -> Markup:
    lexer = _lexer(language)
    coloured = Markup(highlight(code, lexer, _FORMATTER)) if lexer else escape(code)
    return Markup('<pre tabindex="0"><code>{}</code></pre>').format(coloured)


def with_listings(page: str) -> str:
    """A page of the manual, with its code coloured and its tables free to scroll on a phone."""
    page = _BLOCK.sub(lambda block: listing(html.unescape(block[2]), block[1]), page)
    # GitHub wants a bar escaped in a table even within code, where MkDocs then keeps the backslash.
    page = _CELL.sub(lambda cell: cell[0].replace("\\|", "|"), page)
    return page.replace("<table>", '<div class="scroll"><table>').replace("</table>", "</table></div>")
