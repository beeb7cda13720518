"""Sweeps on the Potts problem (19) with any number of labels.

As max_k theta(k) = min_mu (mu + sum_k max{theta(k) - mu, 0}), problem (19) is a case of form (4),
and shares its certificates. With K labels the layout is, without any phi:

    column i * K + k      v = theta_i(k)
    variable e * K + k    lambda_ij(k) of edge e = (i, j): first +1 in column i * K + k, then -1 in
                          column j * K + k; b = 0; between minus and plus half the edge's weight
    variable |E| * K + i  mu_i: -1 in each column of node i; b = 1; free
"""

from solver.dispatch import solve_with
from solver.options import Options
from solver.problem import Problem
from solver.solution import Solution


def solve_multilabel(problem: Problem, labels: int, options: Options) -> Solution:
    """Sweep on (19). In the answer each mu_i is the maximum at its node."""
    return solve_with(problem, options)
