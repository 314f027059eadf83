title: Examples that separate the classes around monotonicity
source: >-
  Standard. For the definitions see Bauschke and Combettes, Convex Analysis and Monotone Operator
  Theory in Hilbert Spaces, 2nd ed. (2017), chapters 4, 22 and 25
operators:
  Turn: matrix((0, -1), (1, 0))
  Sign:
    - x -> -1 for x < 0
    - 0 -> [-1, 1]
    - x -> 1 for x > 0
  Clip: x -> max(-1, min(x, 1))
  Flatten: matrix((1, 0), (0, 0))
  Step:
    - x -> x for x <= 0
    - x -> x + 1 for x > 0
  Plane: matrix((1, 0), (0, 1))
claims:
  - Turn is monotone but not paramonotone and not 3*-monotone
  - Turn is 1-Lipschitz but not cocoercive
  - Flatten is paramonotone and 1-cocoercive but not strictly monotone
  - Sign + Id is 1-strongly monotone but not single-valued
  - Step is single-valued and 1-strongly monotone but not Lipschitz
  - Clip is 1-cocoercive but not strictly monotone
  # Baillon and Haddad's theorem is about gradients: this map is sqrt(2)-Lipschitz, and no gradient.
  - Id + Turn is 1/2-cocoercive but not (1/sqrt(2))-cocoercive
  - claim: restrict(Turn, [-1, 1] × [-1, 1]) is 3*-monotone but not paramonotone
    source: After Bauschke, Wang and Yao, Optimization 63 (2014), 487-504, who use a disc
  - Turn is nonexpansive but not averaged
  - (Id + Turn)/2 is firmly nonexpansive
  - -Plane/2 is 3/4-averaged but not firmly nonexpansive
  - claim: -2 Plane is (-1/2)-comonotone and 2-hypomonotone but not monotone
    source: For the notion see Bauschke, Moursi and Wang, Math. Program. 189 (2021), 55-74
