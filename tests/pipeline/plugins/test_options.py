"""An option's annotation, and not YAML's guess, decides what a value is."""

from collections.abc import Hashable, Mapping, Sequence
from enum import Enum
from fractions import Fraction
from typing import Any, Literal

import pytest
from fewslopes.pipeline.plugins.options import option_type
from fewslopes.pipeline.recipe.nodes import parse
from gmpy2 import mpq


class Side(Enum):
    LEFT = "left"


def read(annotation, text):
    return option_type(annotation).read(parse(text, "r.yaml").value())


@pytest.mark.parametrize(
    ("annotation", "text", "value"),
    [
        (str, "no", "no"),
        (str, "010", "010"),
        (str, "1:30", "1:30"),
        (str, "1.10", "1.10"),
        (str, "2020-01-01", "2020-01-01"),
        (bool, "no", False),
        (bool, "On", True),
        (int, "010", 10),
        (int, "1_000", 1000),
        (float, "1e3", 1000.0),
        (float, "1/4", 0.25),
        (Fraction, "0.1", Fraction(1, 10)),
        (mpq, "'-3/2'", mpq(-3, 2)),
        (Literal["on", "off"], "off", "off"),
        (Literal["none"] | None, "none", "none"),
        (Literal[4, 8], "8", 8),
        (Side, "left", Side.LEFT),
        (str | None, "null", None),
        (str | None, "'null'", "null"),
        (str | int, "7", 7),
        (str | int, "007", "007"),
        (Sequence[Hashable], "[no, 010, 'a b']", ("no", "010", "a b")),
        (list[int], "1, 2", [1, 2]),
        (Literal["all"] | Sequence[str], "all", "all"),
        (Sequence[tuple[int, int]], "[[1, 0], [0, 1]]", ((1, 0), (0, 1))),
        (Any, "{on: [no, 1, 1.5, true, 010]}", {"on": ["no", 1, 1.5, True, "010"]}),
    ],
)
def test_a_value_is_read_by_its_type(annotation, text, value):
    found = read(annotation, text)

    assert (found, type(found)) == (value, type(value))


def test_a_mapping_reads_its_keys_and_values():
    assert read(Mapping[str, bool], "{on: no}") == {"on": False}


@pytest.mark.parametrize(
    ("annotation", "text"),
    [
        (int, "1:30"),
        (int, "true"),
        (bool, "1"),
        (float, "nan"),
        (float, "1e999"),
        (Fraction, "1/0"),
        (Fraction, "1e999999999"),
        (str, "[a]"),
        (tuple[int, int], "[1]"),
        (Sequence[int], "{a: 1}"),
    ],
)
def test_a_value_of_another_type_is_refused(annotation, text):
    with pytest.raises(ValueError):
        read(annotation, text)


@pytest.mark.parametrize(
    ("annotation", "value"), [(int, True), (int, "3"), (bool, 1), (float, "1")]
)
def test_python_values_are_not_coerced(annotation, value):
    with pytest.raises(ValueError):
        option_type(annotation).read(value)
