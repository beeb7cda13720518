\ Clique: delete the fewest edges so that those left form a clique, among the edges ab, ac, bc, cd.
\ A vertex is 1 if it is in the clique, and an edge is 1 if it is deleted.
Minimize
 deleted: ab + ac + bc + cd
Subject To
 ab_a: ab + a >= 1
 ab_b: ab + b >= 1
 ac_a: ac + a >= 1
 ac_c: ac + c >= 1
 bc_b: bc + b >= 1
 bc_c: bc + c >= 1
 cd_c: cd + c >= 1
 cd_d: cd + d >= 1
 apart_ad: a + d <= 1
 apart_bd: b + d <= 1
Binary
 a b c d ab ac bc cd
End
