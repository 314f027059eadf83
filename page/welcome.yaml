title: A first claims file
operators:
  Sign:
    - x -> -1 for x < 0
    - 0 -> [-1, 1]
    - x -> 1 for x > 0
  Turn: (x, y) -> (x - y, x + y)
claims:
  - Sign is maximal cyclically monotone
  - Turn is 3-cyclically monotone
  # This one is false, and the report says why.
  - claim: Turn is 4-cyclically monotone
    expect: refuted
