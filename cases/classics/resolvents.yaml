title: Resolvents, reflections and the Douglas-Rachford map
source: >-
  Standard. See Minty, Duke Math. J. 29 (1962), 341-346, and Lions and Mercier, SIAM J. Numer.
  Anal. 16 (1979), 964-979
operators:
  Sign:
    - x -> -1 for x < 0
    - 0 -> [-1, 1]
    - x -> 1 for x > 0
  Soft[c]: x -> sign(x) max(|x| - c, 0)
  Shifted: x -> x - 3
  # The map of Douglas and Rachford for Sign + Shifted.
  Split: (Id + compose(2 resolvent(Shifted) - Id, 2 resolvent(Sign) - Id))/2
  # The projections on two lines.
  First: matrix((1, 0), (0, 0))
  Second: matrix((1/2, 1/2), (1/2, 1/2))
claims:
  - resolvent(Sign, c) = Soft[c] for c > 0
  - resolvent(Sign) + resolvent(inverse(Sign)) = Id
  - fix(resolvent(Sign)) = zer(Sign)
  - 2 resolvent(Sign) - Id is nonexpansive but not averaged
  - Split is firmly nonexpansive
  - ran(restrict(resolvent(Sign), fix(Split))) = zer(Sign + Shifted)
  - First is firmly nonexpansive
  - Second is firmly nonexpansive
  - compose(First, Second) is 2/3-averaged but not firmly nonexpansive
