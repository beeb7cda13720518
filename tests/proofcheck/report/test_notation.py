import pytest

from proofcheck.report.formulas import math
from proofcheck.report.notation import typeset


def sketch(plain):
    """Symbols in angle brackets, as <base sub sup>."""
    return "".join(
        f"<{' '.join(filter(None, (s.text, s.sub, s.sup)))}>" if s.kind == "symbol" else s.text
        for s in typeset(plain)
    ).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("plain", "shown"),
    [
        ("-1/2 <= lambda_ij(k) <= 1/2", "−1/2 ≤ <λ ij>(<k>) ≤ 1/2"),
        ("a phi row with a = -2", "a <φ> row with <a> = −2"),
        ("A row of A and B", "A row of <A> and <B>"),
        ("K_{1,n} and A_:j^T", "<K 1,n> and <A :j T>"),
        ("x1 - 2y in (-inf, 2^4]", "<x 1> − 2<y> in (−∞, <2 4>]"),
        ("C rho^k, 10^-3 and 4m", "<C> <ρ k>, 1<0 −3> and 4<m>"),
        ("Z3 on (5i), Appendix A, non-zero", "Z3 on (5i), Appendix A, non-zero"),
        ("`python -m x <= 1`", "python -m x <= 1"),
    ],
)
def test_plain_notation(plain, shown):
    assert sketch(plain) == shown


def test_a_formula_in_both_languages():
    formula = math(r"\sum_j^p x_j < \frac12")
    assert formula.typst == "attach(sum, b: j, t: p) attach(x, b: j) < frac(1, 2)"
    assert formula.mathml == (
        "<mrow><munderover><mo>∑</mo><mi>j</mi><mi>p</mi></munderover>"
        "<msub><mi>x</mi><mi>j</mi></msub><mo>&lt;</mo><mfrac><mn>1</mn><mn>2</mn></mfrac></mrow>"
    )


@pytest.mark.parametrize("tex", [r"\sqrt x", "x } + y", "x & y", "{x"])
def test_a_formula_is_never_cut_short(tex):
    with pytest.raises((LookupError, ValueError)):
        math(tex)
