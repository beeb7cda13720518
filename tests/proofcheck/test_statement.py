from pathlib import Path

from proofcheck import statement


def test_the_trusted_list_is_pinned_and_documented():
    names = ["transcription", "one row at a time", "finite sums", "provers", "platform"]
    assert list(statement.TRUSTED) == names
    manual = (Path(__file__).parents[2] / "docs" / "proof.md").read_text(encoding="utf-8")
    assert [name for name in names if f"| {name} |" not in manual] == []
