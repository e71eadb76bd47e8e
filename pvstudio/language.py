"""The language of every text that the window shows, the engine's errors and warnings included.

It is English until the window installs a catalogue, so the command line and Python stay English.
A message is looked up when it is needed, never while a module is imported.
"""

import gettext

_catalogue = gettext.NullTranslations()


def use_catalogue(catalogue: gettext.NullTranslations) -> None:
    global _catalogue
    _catalogue = catalogue


def tr(message: str, context: str | None = None, /) -> str:
    """One whole message. The context tells a translator what a short one means."""
    return _catalogue.pgettext(context, message) if context else _catalogue.gettext(message)


def tr_plural(one: str, many: str, count: int, /) -> str:
    """The form of a message that goes with this count. Some languages have more than two."""
    return _catalogue.ngettext(one, many, count)
