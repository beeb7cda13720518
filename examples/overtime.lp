\ Every kind of row: both senses, an equality, an unbounded slack, and a bounded third variable.
Minimize
 cost: - 5 a - 4 b - 2 c + 3 overtime + late
Subject To
 hours: 2 a + 2 b - overtime <= 2
 linked: b - c = 0
 order: a - c - late <= 0
 some: a + c >= 1
Bounds
 a <= 1
 b <= 1
 c <= 1
 late <= 1
End
