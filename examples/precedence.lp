\ One machine, jobs a, b, c with times 3, 1, 2 and weights 1, 4, 2, and a must precede b.
\ Minimize the weighted sum of completion times. The variable ac is 1 if a runs before c, which adds
\ a's time to c's completion. The constant 23 is each job's own time, and a's delay of b, weighted.
Minimize
 weighted: 6 ac + 2 ca + 2 bc + 8 cb + 23
Subject To
 order_ac: ac + ca = 1
 order_bc: bc + cb = 1
 c_before_a_then_b: cb - ca >= 0
 b_before_c_then_a: ac - bc >= 0
Binary
 ac ca bc cb
End
