import json

from proofcheck.cli import main
from proofcheck.runner.run import select


def test_every_claim_is_listed(capsys):
    ids = [claim.id for claim in select(coq=True)]
    assert main(["list"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert [line.split()[0] for line in lines if line[:1].strip()] == ids
    assert main(["list", "--json"]) == 0
    listed = json.loads(capsys.readouterr().out)["claims"]
    assert [claim["id"] for claim in listed] == ids
    assert [listed[0]["coq"], listed[-1]["coq"]] == [False, True]
