# Each way to state and to certify, and names and text that Coq could misread.
title: 'Ends a comment *) or opens (* one, or a " string'
operators:
  Sign:
    Left: x -> -1 for x < 0
    the rest:
      - 0 -> [-1, 1]
      - x -> 1 for x > 0
  Clip: x -> max(-1, min(x, 1)) - |x - 3|/4 + x/4 + 10^-2
  Gaps: [x -> x for x < 0, x -> 2x + 1 for 1 <= x < 2 or not (x <= 3 or x = 4)]
  Twist[a]: (x, y) -> (x - a y, a x + y)
  Both[R]: union(Twist[2R], Twist[R].1)
  Bowl:
    - (x, y) -> (x, y) for x <= 0
    - (x, y) -> (2x, y) for x > 0
  Wall:
    - (x, y) -> (2x - y, x + 2y) for x > 0
    - (0, y) -> (-y, 2y) + cone{(-1, 0)}
  Line: (t, 0) -> span{(0, 1)}
  Cone: (x, y) -> (u, v) for 0 <= x u + y v
  Rows: csv("rows.csv")
  fun: [0 -> 0, 1 -> 1, 1 -> 2]
  x: x -> -(-x)^1 for x != 2^2
  Rmax: 0 -> 0
  Load: x -> |-2| x/max(1, 2)
sets:
  S: (s + t, 0) for s > 0 and 0 < t - s < 1
claims:
  - Sign is maximal cyclically monotone
  - Sign.Left is not maximal monotone
  - Clip is maximal 3-cyclically monotone
  - Gaps is cyclically monotone
  - Twist[1] is maximal 3-cyclically monotone
  - claim: Twist[1] is 4-cyclically monotone
    expect: refuted
  - claim: Twist[0] is not cyclically monotone
    expect: refuted
  - Both[1/2] is not cyclically monotone
  - Bowl is maximal cyclically monotone
  - Wall is maximal 2-cyclically monotone
  - Line = polar(Line, 2)
  - Cone = polar((0, 0) -> (0, 0), 1)
  - Cone is not maximal monotone
  - Rows is cyclically monotone
  - 2.5 -> 3 in Rows
  - Rows != segments(Rows)
  - convex(fun)(1) = [1, 2]
  - with_normals(segments(fun.1)) = 0 -> span{1}
  - dom(x) is not convex
  - ran(Sign) is convex
  - Rmax subset x
  - S is convex
  - (0, 0) not in S
  - polar(Wall, 2) = Wall
  - with_normals(Wall.1) subset Wall
  - vertices(fun, 1) = union(0 -> 1, 1 -> 1)
  - x subset Load
