from proofcheck import statement


def test_the_trusted_list_is_pinned():
    names = ["transcription", "one row at a time", "finite sums", "provers", "platform"]
    assert list(statement.TRUSTED) == names


def test_the_class_is_the_papers():
    assert statement.HYPOTHESES == (
        "Every entry of A and B is -1, 0 or 1, and each row has at most 2 non-zeros.",
        "Every a_i is at most -2, one of -1, 0, 1 and 2, or at least 3.",
        "Every b_i is at most -2, one of -1, 0 and 1, or at least 2.",
    )
