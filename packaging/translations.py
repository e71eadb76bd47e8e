"""Makes and compiles the catalogues in resources/locale. See docs/translating.md.

python packaging/translations.py update LANGUAGE   starts or refreshes a .po file
python packaging/translations.py compile           checks every .po file, and writes its .mo
python packaging/translations.py template FILE     writes a .pot file, for other tools
"""

import ast
import gettext
import sys
from collections.abc import Iterator
from pathlib import Path

from babel import UnknownLocaleError
from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import PoFileError, read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from pvstudio.files.course import lesson_paths
from pvstudio.files.lesson_file import read_lesson
from pvstudio.language import DOMAIN, keeps_placeholders, use_catalogue
from pvstudio.version import VERSION
from ui.look import built_in_texts
from ui.look.catalogue import CATALOGUES
from ui.look.words import APP_NAME


class _Collector(gettext.NullTranslations):
    """Notes each text that is asked for, and translates none."""

    def __init__(self, template: Catalog) -> None:
        super().__init__()
        self._template, self.source = template, ROOT

    def pgettext(self, context: str, message: str) -> str:
        self._template.add(message, locations=[_place(self.source)], context=context)
        return message


def _place(path: Path) -> tuple[str, None]:
    """Without a line number, which would change every catalogue at every edit."""
    return path.relative_to(ROOT).as_posix(), None


def messages_in(source: str) -> Iterator[tuple[str | tuple[str, str], str | None]]:
    """Each message with its context.

    Babel's own reader misses calls inside f-strings on Python 3.11, and those that end in a comma.
    """
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        name = getattr(call.func, "id", "")
        texts = [getattr(each, "value", None) for each in call.args[:2]]
        match name, texts:
            case "tr", [str(message)]:
                yield message, None
            case "tr", [str(message), str(context)]:
                yield message, context
            case "tr_plural", [str(one), str(many)]:
                yield (one, many), None


def extract() -> Catalog:
    template = Catalog(project=APP_NAME, version=VERSION, header_comment="")
    for path in sorted([*(ROOT / "ui").rglob("*.py"), *(ROOT / "pvstudio").rglob("*.py")]):
        for message, context in messages_in(path.read_text("utf-8")):
            template.add(message, locations=[_place(path)], context=context)
    use_catalogue(collector := _Collector(template))
    try:
        for collector.source in lesson_paths():
            built_in_texts.translated_lesson(read_lesson(collector.source), collector.source)
        for collector.source in sorted(built_in_texts.EXAMPLES.glob("*/*.json")):
            built_in_texts.load_example(collector.source)
        collector.source = built_in_texts.HELP
        built_in_texts.help_markdown()
    finally:
        use_catalogue(gettext.NullTranslations())
    return template


def read(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def write(catalogue: Catalog, path: Path) -> None:
    for entry in catalogue:
        entry.flags.discard("python-format")  # Babel takes "50 % of" for a placeholder.
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        write_po(file, catalogue, width=100, include_previous=True)


def update(language: str, folder: Path = CATALOGUES) -> Path:
    """A translation whose English has changed is kept, but marked as fuzzy and not used."""
    path = folder / language / "LC_MESSAGES" / f"{DOMAIN}.po"
    new = Catalog(language, project=APP_NAME, version=VERSION, header_comment="", fuzzy=False)
    if new.locale is None:
        raise UnknownLocaleError(language)
    catalogue = read(path) if path.exists() else new
    catalogue.update(extract())
    write(catalogue, path)
    return path


def compile_catalogue(path: Path) -> tuple[int, list[str]]:
    """Gives how many messages stay English, and a line for each translation that is unusable."""
    catalogue, missing, faults = read(path), 0, []
    for entry in catalogue:
        english, forms = _forms(entry.id), _forms(entry.string)
        if not entry.id:
            continue
        if entry.fuzzy or not all(forms):
            missing += 1
        elif not all(keeps_placeholders(form, *english) for form in forms):
            faults.append(f"{path}:{entry.lineno}: the placeholders differ from {english[-1]!r}")
    if not faults:
        with path.with_suffix(".mo").open("wb") as file:
            write_mo(file, catalogue)
    return missing, faults


def _forms(text: str | tuple[str, ...] | list[str] | None) -> list[str]:
    return [text] if isinstance(text, str) else list(text or [""])


def compile_all(folder: Path = CATALOGUES) -> int:
    status = 0
    for path in sorted(folder.glob(f"*/LC_MESSAGES/{DOMAIN}.po")):
        missing, faults = compile_catalogue(path)
        print("\n".join(faults) or f"{path.with_suffix('.mo')}: {missing} still in English")
        status |= bool(faults)
    return status


def main(arguments: list[str]) -> int | str | None:
    try:
        match arguments:
            case ["update", language]:
                print(update(language))
            case ["compile"]:
                return compile_all()
            case ["template", file]:
                write(extract(), Path(file))
            case _:
                return __doc__
    except (PoFileError, UnknownLocaleError, ValueError) as error:
        return str(error)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
