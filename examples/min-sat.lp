\ Min-SAT: satisfy the least weight of c1 = (x or y or z), c2 = (not x or y), c3 = (not y or not z).
Minimize
 satisfied: 2 c1 + 3 c2 + 4 c3
Subject To
 c1_x: c1 - x >= 0
 c1_y: c1 - y >= 0
 c1_z: c1 - z >= 0
 c2_x: c2 + x >= 1
 c2_y: c2 - y >= 0
 c3_y: c3 + y >= 1
 c3_z: c3 + z >= 1
Binary
 x y z c1 c2 c3
End
