import pytest
from hypothesis import given
from hypothesis import strategies as st

from gcplab.spreadsheet import csv_bytes, original_cell, safe_cell


@pytest.mark.parametrize("name", ["=1+1", "+x", "-x", "@SUM(A1)", " =1", "\t1"])
def test_a_formula_becomes_text(name):
    assert safe_cell(name) == f"'{name}"


@pytest.mark.parametrize("value", ["a=b", "-3", -3, "007", "'tis"])
def test_other_values_are_left_alone(value):
    assert safe_cell(value) == value


@given(st.text("'=-1a "))
def test_every_name_can_be_read_back(name):
    assert original_cell(safe_cell(name)) == name


def test_only_text_beyond_ascii_gets_a_byte_order_mark():
    assert csv_bytes(["v"], [["a"]]) == b"v\r\na\r\n"
    assert csv_bytes(["v"], [["é"]]).startswith(b"\xef\xbb\xbf")
