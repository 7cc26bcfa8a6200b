# Graded 20 x 6 decomposition matrix of size 4 for e=2, multicharge=(0, 1), convention='uglov'
# An entry is [row, [[exponent, coefficient], ...]]; rows count from 1.
ArikiKoikeMatrix := rec(
e := 2,
multicharge := [0,1],
truncated := false,
convention := "uglov",
size := 4,
graded := true,
schur := false,
block := false,
rows := [
[[4],[]],
[[],[4]],
[[3],[1]],
[[1],[3]],
[[3,1],[]],
[[2],[2]],
[[],[3,1]],
[[2,2],[]],
[[2,1],[1]],
[[2],[1,1]],
[[1,1],[2]],
[[1],[2,1]],
[[],[2,2]],
[[2,1,1],[]],
[[1,1],[1,1]],
[[],[2,1,1]],
[[1,1,1],[1]],
[[1],[1,1,1]],
[[1,1,1,1],[]],
[[],[1,1,1,1]]],
columns := []);;
Add(ArikiKoikeMatrix.columns, rec(label := [[4],[]],
entries := [[1,[[0,1]]],[3,[[1,1]]],[4,[[1,1]]],[5,[[2,1]]],[6,[[2,1]]],[10,[[1,1]]],[11,[[3,1]]],[14,[[2,1]]],[15,[[2,1]]],[17,[[3,1]]],[18,[[3,1]]],[19,[[4,1]]]]));;
Add(ArikiKoikeMatrix.columns, rec(label := [[],[4]],
entries := [[2,[[0,1]]],[3,[[1,1]]],[4,[[1,1]]],[6,[[2,1]]],[7,[[2,1]]],[10,[[3,1]]],[11,[[1,1]]],[15,[[2,1]]],[16,[[2,1]]],[17,[[3,1]]],[18,[[3,1]]],[20,[[4,1]]]]));;
Add(ArikiKoikeMatrix.columns, rec(label := [[3],[1]],
entries := [[3,[[0,1]]],[5,[[1,1]]],[6,[[1,1]]],[8,[[2,1]]],[10,[[2,1]]],[11,[[2,1]]],[14,[[3,1]]],[15,[[3,1]]],[17,[[4,1]]]]));;
Add(ArikiKoikeMatrix.columns, rec(label := [[1],[3]],
entries := [[4,[[0,1]]],[6,[[1,1]]],[7,[[1,1]]],[10,[[2,1]]],[11,[[2,1]]],[13,[[2,1]]],[15,[[3,1]]],[16,[[3,1]]],[18,[[4,1]]]]));;
Add(ArikiKoikeMatrix.columns, rec(label := [[2,1],[1]],
entries := [[9,[[0,1]]]]));;
Add(ArikiKoikeMatrix.columns, rec(label := [[1],[2,1]],
entries := [[12,[[0,1]]]]));;
