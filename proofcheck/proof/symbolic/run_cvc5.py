"""A script: cvc5 on the SMT-LIB text of standard input, with options as NAME=VALUE arguments.

The cvc5 package has no executable. It needs a process of its own, because cvc5 aborts when a
proof fails its check.
"""

import sys

import cvc5

if __name__ == "__main__":
    solver = cvc5.Solver(cvc5.TermManager())
    for option in sys.argv[1:]:
        solver.setOption(*option.split("="))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, sys.stdin.read(), "query")
    while not (command := parser.nextCommand()).isNull():
        sys.stdout.write(command.invoke(solver, parser.getSymbolManager()))
