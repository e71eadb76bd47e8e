"""Every public name is documented, and its examples run."""

import doctest
import inspect
import re

import pydantic
import pytest

import pvstudio

NAMES = [name for name in pvstudio.__all__ if name != "__version__"]


@pytest.mark.parametrize("name", NAMES)
def test_every_argument_is_described(name):
    value = getattr(pvstudio, name)
    keys = inspect.signature(value).parameters if inspect.isfunction(value) else ()
    if isinstance(value, type) and issubclass(value, pydantic.BaseModel):
        keys = value.model_fields
    headings = " ".join(re.findall(r"^(\S.*?) : ", inspect.getdoc(value), re.MULTILINE))
    assert set(keys) <= set(re.findall(r"\w+", headings))


@pytest.mark.parametrize("name", ["", *NAMES])
def test_the_examples_give_what_they_show(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = inspect.getdoc(getattr(pvstudio, name) if name else pvstudio)
    examples = doctest.DocTestParser().get_doctest(text, {}, name, None, None)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert not failed
    assert tried or name.endswith("Error")
