"""The extracted builders as subjects of `prefixproof check`.

They are proved right, so a finding here would be a false alarm of the oracle.
"""

import json

import pytest

pytestmark = [pytest.mark.coq, pytest.mark.parametrize("task", ["huffman", "verhoeff"])]


def checked(cli, task, *arguments):
    done = cli("check", task, "--json", "--timeout", 120, *arguments, timeout=1200)
    return done.returncode, json.loads(done.stdout)


def test_the_oracle_passes_the_proved_builder(proved, cli, task):
    status, report = checked(cli, task, "--", proved.program, task)
    assert (status, report["verdict"], report["findings"]) == (0, "pass", [])
    assert report["cases"] >= 2000


def test_the_oracle_fails_the_proved_builder_when_it_misreads_a_weight(proved, cli, task):
    misread = """while read -r line; do echo "${line/% 3/ 1}"; done | "$0" "$1" """
    subject = ["bash", "-c", misread, proved.program, task]
    status, report = checked(cli, task, "--max-symbols", 4, "--total-bits", 4, "--", *subject)
    assert (status, report["verdict"]) == (1, "fail")
    assert {finding["kind"] for finding in report["findings"]} == {"suboptimal"}
