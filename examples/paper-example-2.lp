\ Dlask and Werner, Example 2. The row changes no optimum, but it stops each variable from moving
\ alone, so every feasible point is an interior local minimum. The solver works on the dual.
Minimize
 total: x1 + x2
Subject To
 redundant: x1 - x2 = 0
End
