"""The language of every text that the window shows, the engine's errors and warnings included.

It is English until the window installs a catalogue, so the command line and Python stay English.
A message is looked up when it is needed, never while a module is imported.
"""

import functools
import gettext
import re

DOMAIN = "pvstudio"  # The name of a catalogue's files.

# Doubled and stray braces count too, because they matter to `str.format`.
_PLACEHOLDER = re.compile(r"\{\{|\}\}|\{[^{}]*\}|[{}]")
_catalogue = gettext.NullTranslations()


def use_catalogue(catalogue: gettext.NullTranslations) -> None:
    global _catalogue
    _catalogue = catalogue


def tr(message: str, context: str | None = None, /) -> str:
    """One whole message. The context tells a translator what a short one means."""
    found = _catalogue.pgettext(context, message) if context else _catalogue.gettext(message)
    return found if found is message or keeps_placeholders(found, message) else message


def tr_plural(one: str, many: str, count: int, /) -> str:
    """The form of a message that goes with this count. Some languages have more than two."""
    english, found = one if count == 1 else many, _catalogue.ngettext(one, many, int(count))
    return found if found is english or keeps_placeholders(found, one, many) else english


def tr_content(text: str, context: str, /) -> str:
    """A text that ships outside the source code, such as a lesson's. Never a user's own."""
    return text and tr(text, context)


@functools.cache
def keeps_placeholders(translation: str, *english_forms: str) -> bool:
    """Whether a translation can be filled in like its English forms. If not, English is shown.

    One form of a plural may leave a placeholder out, as in "one edge".
    """
    used, known = (
        set(_PLACEHOLDER.findall(translation)),
        _PLACEHOLDER.findall(" ".join(english_forms)),
    )
    return used <= set(known) if len(english_forms) > 1 else used == set(known)
