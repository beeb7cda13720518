\ Generalized vertex cover: buy vertices, or pay for each edge that is left uncovered.
Minimize
 cost: 3 a + 4 b + 5 c + 6 ab + 1 bc + 2 ac
Subject To
 edge_ab: a + b + ab >= 1
 edge_bc: b + c + bc >= 1
 edge_ac: a + c + ac >= 1
Binary
 a b c ab bc ac
End
