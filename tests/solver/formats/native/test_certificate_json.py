import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from solver import Certificate, InputError, write_certificate
from solver.arithmetic.vector import Vector
from solver.formats.native.certificate_json import certificate_document
from solver.model.certificate import Dual, Ray

FORMAT_1 = Path(__file__).parents[3] / "proofcheck" / "format_1"
NOTHING = Vector.full(0)


def written(certificate, folder):
    write_certificate(certificate, folder / "certificate.json")
    document = json.loads((folder / "certificate.json").read_text())
    assert document == certificate_document(certificate)
    return document


@pytest.mark.parametrize("status", ["optimal", "bound", "unbounded"])
def test_the_writer_still_writes_format_1(status, tmp_path):
    kept = json.loads((FORMAT_1 / f"{status}.json").read_text())
    dual = Dual(*(Vector.of(kept[key]) for key in "xsyzqr")) if "x" in kept else None
    ray = Ray(*map(Vector.of, kept["ray"].values())) if "ray" in kept else None
    point = Vector.of(kept["phi"]), Vector.of(kept["lambda"])
    assert written(Certificate(Fraction(kept["value"]), *point, dual, ray), tmp_path) == kept


LISTS = {
    "empty": [],
    "zeros": ["0", "0"],
    "zeros among digits": ["100", "-1001", "0", "10"],
    "lowest terms": ["1/2", "-1/3", "5", "0", "7/10"],
    "largest machine integers": [str(2**62 - 1), str(1 - 2**62)],
    "past machine integers": [str(2**63), "-1"],
    "long denominator": [f"1/{2**64}", "0"],
    "past Python's limit on digits": ["1" + "0" * 5000],
}


@pytest.mark.parametrize("name", LISTS)
def test_numbers_are_exact_strings(name, tmp_path):
    certificate = Certificate(Fraction(0), Vector.of(LISTS[name]), NOTHING)
    assert written(certificate, tmp_path)["phi"] == LISTS[name]


def test_a_list_longer_than_one_chunk(tmp_path):
    certificate = Certificate(Fraction(0), NOTHING, Vector(np.arange(-70_000, 0)))
    assert written(certificate, tmp_path)["lambda"] == [str(t) for t in range(-70_000, 0)]


@pytest.mark.parametrize("name", ["no/such/folder.json", "."])
def test_a_path_that_cannot_be_written_is_an_input_error(name, tmp_path):
    with pytest.raises(InputError, match="cannot write"):
        write_certificate(Certificate(Fraction(0), NOTHING, NOTHING), tmp_path / name)
    assert list(tmp_path.iterdir()) == []
