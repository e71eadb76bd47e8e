from pathlib import Path

from tests.project.public_surface import lines

PROMISED = set(Path(__file__).with_name("public_surface.txt").read_text("utf-8").splitlines())


def test_nothing_that_was_promised_is_gone():
    assert not PROMISED - set(lines())


def test_nothing_becomes_public_by_accident():
    assert not set(lines()) - PROMISED, "if it is meant, add it to public_surface.txt and the docs"
