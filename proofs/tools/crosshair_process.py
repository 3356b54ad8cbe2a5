"""`crosshair check HARNESS OPTIONS...`, blind to every contract but the harness's own.

CrossHair takes a callee's contract on trust: it drops the paths that break it, and may skip the
call altogether. A callee that shows it no contract is simply run.
"""

import inspect
import sys
from dataclasses import replace
from pkgutil import resolve_name

from crosshair.condition_parser import IcontractParser
from crosshair.main import main


def check(name, *options):
    harness = inspect.unwrap(resolve_name(name))
    parse = IcontractParser.get_fn_conditions

    def harness_only(parser, function):
        conditions = parse(parser, function)
        if conditions is None or conditions.fn is not harness:
            return None
        return replace(conditions, raises=frozenset())  # No docstring excuses an exception.

    IcontractParser.get_fn_conditions = harness_only
    main(["check", name, *options])


if __name__ == "__main__":
    check(*sys.argv[1:])
