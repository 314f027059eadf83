operators:
  Sign:
    - x -> -1 for x < 0
    - 0 -> [-1, 1]
    - x -> 1 for x > 0
  Soft: x -> sign(x) max(|x| - 1, 0)
  Half: x -> 1 for x > 0
  Turn: matrix((0, -1), (1, 0))
  Shift[a]: a Id
  Nothing: x -> ∅
sets:
  Open: x for 0 < x < 1
claims:
  - resolvent(Sign) = Soft
  - resolvent(Sign, 2) != Soft
  - compose(Turn, Turn) = -Id
  - inverse(Turn) + Shift[2] is 2-strongly monotone and 2/5-cocoercive
  - Sign - Shift[1] is 1-hypomonotone but not (-1)-comonotone
  - Soft is firmly nonexpansive and single-valued and pseudomonotone but not strictly monotone
  - Turn is nonexpansive and quasimonotone but not 0.9-averaged and not 0.9-Lipschitz
  - Soft is averaged and Lipschitz
  - Half is not 1-strongly pseudomonotone
  - claim: Sign is monotone and single-valued and closed
    expect: refuted
  - zer(Soft) = closure(2 Open + (-1))
  - fix(Soft) = intersection(closure(Open), -closure(Open))
  - restrict(Sign, Open) subset closure(Half)
  - Half is not closed
  - Sign is closed
  - Nothing is monotone but not maximal monotone
  - intersection(Half, -Half) = ∅
