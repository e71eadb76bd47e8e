"""Finds texts in the source that could not be translated well.

python -m tests.language.check_texts [FILE_OR_FOLDER ...]
"""

import ast
import re
import string
import sys
from pathlib import Path

from tests.language.english_on_purpose import ENGLISH_ON_PURPOSE

ROOT = Path(__file__).parents[2]
_TRANSLATORS = {"tr": (1, 2), "tr_plural": (3,)}  # With the numbers of arguments that they take.
_CACHES = {"cache", "lru_cache", "cached_property"}
_FOR_PROGRAMMERS = re.compile(
    r"(Assertion|Attribute|Import|Key|NotImplemented|Runtime|Timeout|Type)Error"
    r"|cast|print|_?log(ger|ging)?\.(debug|info|warning|error|exception)"
)
_SEARCHES = re.compile(
    r"re\.\w+|.*\.(startswith|endswith|removeprefix|removesuffix|r?find|r?split|r?partition)"
)
_REWORDS = {"lower", "upper", "capitalize", "title", "replace", "split", "partition"}
# Where even one word is meant to be read.
_SHOWS = re.compile(
    r"Q(Label|Action|Menu|GroupBox|CheckBox|\w+Button)|add(Action|Menu|Tab|Row|Button)|drawText"
    r"|set(Text|ToolTip|(Window)?Title|PlaceholderText|Accessible\w+|Suffix|SpecialValueText)"
)
_PATTERN = re.compile(r"\\[bdswBDSW]|\(\?|\S\|\S|^\^|\[\^|\.[*+]\W| \?")
_STYLE_SHEET = re.compile(r"\{[^{}]*[a-z]: [^;]+;|^[a-z-]+: [^;]+;")
# Markup, file patterns, keys, flags, units and symbols are the same in every language.
_NO_WORDS = re.compile(
    r"<[^<>]*>|&\w+;|\*\.\w+|\b(Ctrl|Alt|Shift)\+\w*|--[\w-]+|\w+_\w+|PV Studio|pvstudio"
    r"|\b([kMm]?(Wh?|V|A|Ω)|ms|min|[mck]m|px|[IUVP](sc|oc|mpp?|max)|[A-Z]{2,})\b"
)
_WORD = r"[A-Za-z][a-z]+"
_WORDS = re.compile(
    rf"{_WORD}[,.:;]? +(\S+ +)?\W?{_WORD}|(^|\}}\W?) +{_WORD}\b|\b{_WORD} \W?(\{{|$)"
)
_SENTENCE_END = tuple(".?!:…")


def _name(node):
    """Of what is called, without the object or module that it belongs to."""
    node = node.func if isinstance(node, ast.Call) else node
    return getattr(node, "id", None) or getattr(node, "attr", "")


def _is_text(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def _is_translation(node):
    return isinstance(node, ast.Call) and _name(node) in _TRANSLATORS


def _forms(call):
    """A message, or its singular and plural."""
    given = call.args[: 2 if _name(call) == "tr_plural" else 1]
    return [each.value for each in given if _is_text(each)]


def _message(node):
    """The English text, if the node is a message, with or without `.format`."""
    if isinstance(node, ast.Call) and _name(node) == "format":
        node = getattr(node.func, "value", None)
    return (_forms(node) or ["?"])[-1] if _is_translation(node) else None


def _pieces(node):
    """What a sum or an f-string sets side by side."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return _pieces(node.left) + _pieces(node.right)
    if isinstance(node, ast.JoinedStr):
        return [piece for value in node.values for piece in _pieces(value)]
    return _pieces(node.value) if isinstance(node, ast.FormattedValue) else [node]


def _words_of(text):
    return _NO_WORDS.sub("0", text)


class _Source:
    def __init__(self, text):
        self.tree = ast.parse(text)
        self.nodes = list(ast.walk(self.tree))
        self.parent = {child: node for node in self.nodes for child in ast.iter_child_nodes(node)}
        self.translating = self._translating_functions()

    def _translating_functions(self):
        """`tr`, and the functions of this file that lead to it."""
        names = set(_TRANSLATORS)
        functions = [node for node in self.tree.body if isinstance(node, ast.FunctionDef)]
        while more := {
            function.name
            for function in functions
            for node in ast.walk(function)
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in names
            if function.name not in names
        }:
            names |= more
        return names

    def steps_up(self, node):
        """Each (child, parent) on the way to the module."""
        while node in self.parent:
            yield node, self.parent[node]
            node = self.parent[node]

    def names_around(self, node):
        """The calls, assignments, functions and classes that hold the node."""
        for _, parent in self.steps_up(node):
            if isinstance(parent, ast.Call):
                yield _name(parent)
            elif isinstance(parent, ast.Assign):
                yield from map(_name, parent.targets)
            elif isinstance(parent, ast.AnnAssign):
                yield _name(parent.target)
            elif isinstance(parent, ast.FunctionDef | ast.ClassDef):
                yield parent.name

    def problems(self):
        for node in self.nodes:
            if _is_translation(node):
                yield from ((node, problem) for problem in self._in_message(node))
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in self.translating:
                yield from ((node, problem) for problem in self._too_early(node))
            is_part = isinstance(self.parent.get(node), ast.JoinedStr | ast.FormattedValue)
            if isinstance(node, ast.JoinedStr | ast.BinOp) and not is_part:
                yield from ((node, problem) for problem in self._glued(node))
            if (_is_text(node) or isinstance(node, ast.JoinedStr)) and not is_part:
                yield from ((node, problem) for problem in self._unmarked(node))

    def _in_message(self, call):
        is_literal = all(map(_is_text, call.args[:2])) and not call.keywords
        if not is_literal or len(call.args) not in _TRANSLATORS[_name(call)]:
            yield "the message is not a plain string literal, so it cannot be extracted"
            return
        places = set()
        for form in _forms(call):
            if form != form.strip() or form[:1] in ",;":
                yield f"{form!r} is a piece of a message"
            try:
                places |= {field for _, field, _, _ in string.Formatter().parse(form)} - {None}
            except ValueError:
                yield f"{form!r} has a stray brace"
        if odd := sorted(place for place in places if not place.isidentifier()):
            yield f"the placeholder {{{odd[0]}}} is not a plain name"
        method = self.parent[call]
        if isinstance(method, ast.Attribute) and isinstance(self.parent[method], ast.Call):
            if method.attr == "format" and not odd:
                yield from self._in_format(self.parent[method], places)
            elif method.attr in _REWORDS:
                yield f"{method.attr}() rewords a message"

    def _in_format(self, call, places):
        given = {keyword.arg for keyword in call.keywords}
        if None not in given and places - given:
            yield f"format() gives no value for {', '.join(sorted(places - given))}"
        for keyword in call.keywords:
            value = keyword.value
            for choice in [value.body, value.orelse] if isinstance(value, ast.IfExp) else [value]:
                inner = _message(choice)
                if inner and not inner.endswith(_SENTENCE_END):
                    yield f"{inner!r} is glued into another message"

    def _too_early(self, call):
        functions = [
            parent
            for child, parent in self.steps_up(call)
            if (isinstance(parent, ast.FunctionDef) and child in parent.body)
            or (isinstance(parent, ast.Lambda) and child is parent.body)
        ]
        if not functions:
            yield f"{_name(call)}() translates while the module is imported"
        elif _CACHES & set(map(_name, getattr(functions[0], "decorator_list", []))):
            yield f"{_name(call)}() translates inside a cached function"

    def _glued(self, node):
        if len(_pieces(self.parent[node])) > 1:
            return  # The whole sum is looked at once.
        pieces = _pieces(node)
        for index, piece in enumerate(pieces):
            if (message := _message(piece)) is None:
                continue
            if any(_is_text(each) and re.search(_WORD, _words_of(each.value)) for each in pieces):
                yield f"{message!r} is glued to English words"
            after = [
                each for each in pieces[index + 1 :] if not (_is_text(each) and each.value == " ")
            ]
            if after and _message(after[0]) and not message.endswith(_SENTENCE_END):
                yield f"{message!r} is glued to another message"

    def _unmarked(self, node):
        parts = getattr(node, "values", [node])
        text = "".join(part.value if _is_text(part) else "{}" for part in parts)
        if _PATTERN.search(text) or _STYLE_SHEET.search(text) or self._is_never_shown(node):
            return
        parent = self.parent[node]
        is_shown = isinstance(parent, ast.Call) and _SHOWS.fullmatch(_name(parent))
        is_title = isinstance(parent, ast.Dict) and re.fullmatch("[A-Z][a-z]+", text)
        if re.search(_WORD if is_shown or is_title else _WORDS, _words_of(text)):
            yield f"{text[:60]!r} is English outside tr()"

    def _is_never_shown(self, node):
        parent = self.parent[node]
        if isinstance(parent, ast.Expr | ast.Compare | ast.MatchValue) or _is_translation(parent):
            return True  # A docstring, something that is looked for, or a message.
        if isinstance(parent, ast.Dict) and node in parent.keys:
            return True
        for child, parent in self.steps_up(node):
            if isinstance(parent, ast.Assert):
                return True
            if any(child is getattr(parent, key, 0) for key in ("annotation", "returns", "slice")):
                return True
            if isinstance(parent, ast.Call) and child is not parent.func:
                called = ast.unparse(parent.func)
                if _FOR_PROGRAMMERS.fullmatch(called) or _SEARCHES.fullmatch(called):
                    return True
        return False


def problems_in(text, excused=()):
    """Each (line, problem). `excused` names calls, constants or functions that hold English."""
    source = _Source(text)
    return sorted(
        {
            (node.lineno, problem)
            for node, problem in source.problems()
            if not (
                problem.endswith("outside tr()") and set(source.names_around(node)) & {*excused}
            )
        }
    )


def check(paths, exceptions=ENGLISH_ON_PURPOSE):
    """A line for each problem in these files and folders."""
    for path in paths:
        for file in sorted(path.rglob("*.py")) if path.is_dir() else [path]:
            place = file.resolve().relative_to(ROOT.resolve()).as_posix()
            excused = [
                key.partition(":")[2] for key in exceptions if place.startswith(key.split(":")[0])
            ]
            if "" not in excused:
                for line, problem in problems_in(file.read_text(encoding="utf-8"), excused):
                    yield f"{place}:{line}: {problem}"


if __name__ == "__main__":
    found = list(check([Path(each) for each in sys.argv[1:]] or [ROOT / "pvstudio", ROOT / "ui"]))
    print("\n".join(found) or "Every text can be translated.")
    sys.exit(bool(found))
