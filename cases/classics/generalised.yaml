title: Quasimonotone and pseudomonotone maps on the line
source: For the classes see Karamardian and Schaible, J. Optim. Theory Appl. 66 (1990), 37-46
operators:
  Wave: x -> |x|
  Bump: x -> |x| + 1
  Falling: x -> 2 - x for 0 <= x <= 1
  Level: x -> 1
  Flip: x -> -x
claims:
  - Wave is quasimonotone but not pseudomonotone
  - Bump is pseudomonotone but not monotone
  - Falling is strongly pseudomonotone but not monotone
  - Level is monotone but not strongly pseudomonotone
  - Flip is hypomonotone but not quasimonotone
  # A sum of pseudomonotone maps need not even be quasimonotone.
  - -2 Level is pseudomonotone
  - Bump - 2 Level is not quasimonotone
