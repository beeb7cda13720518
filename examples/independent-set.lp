\ Generalized independent set: harvest stands for their value, and pay when two neighbours are cut.
Maximize
 profit: 6 a + 5 b + 4 c - 2 ab - 7 bc - 3 ac
Subject To
 pair_ab: a + b - ab <= 1
 pair_bc: b + c - bc <= 1
 pair_ac: a + c - ac <= 1
Binary
 a b c ab bc ac
End
