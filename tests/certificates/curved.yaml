title: Polynomial rules, by sums of squares and by witnesses
operators:
  Cube: x -> x^3
  Cubes: (x, y) -> (x^3, y^3)
  Quartic: (x, y) -> ((x^2 + y^2)*x, (x^2 + y^2)*y)
  Ridge: (x, y) -> ((x + 2y - 1)^3, 2*(x + 2y - 1)^3)
  Mixed: (x, y) -> (x^3 + x - y, y^3 + y + x)
  Holed: (x, y) -> (x^3, y^3) for x != 1 or y != 2
  Dent: (x, y) -> (4x^3 - x/500, 4y^3)
  Slide:
    - (x, y) -> (x, y) for y <= x^2
    - (x, y) -> (x, y + 1) for y > x^2
claims:
  - Cube is monotone
  - Cubes is cyclically monotone
  - Quartic is 2-cyclically monotone
  - Ridge is cyclically monotone
  - Mixed is monotone
  - Mixed is not 4-cyclically monotone
  - Holed is cyclically monotone
  - Dent is not monotone
  - Slide is not monotone
  - (1, 1) -> (1, 3) in Mixed
