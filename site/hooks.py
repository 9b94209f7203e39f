"""The hooks that mkdocs.yml names."""

import gc

from mkdocs.exceptions import PluginError

from wptreg.errors import Error
from wptreg.website.plugin import RulebookPlugin

# Nearly all that a build makes lives to its end, so the collector need seldom go through it.
gc.set_threshold(200_000)

_plugin = RulebookPlugin()

on_config = _plugin.on_config
on_page_content = _plugin.on_page_content
on_env = _plugin.on_env


def on_files(files, config):
    # MkDocs prints this error without a traceback, and `mkdocs serve` lives on until the rule is mended.
    try:
        return _plugin.on_files(files, config=config)
    except Error as error:
        raise PluginError(str(error)) from None
