//! Operators and sets, piece by piece.

use std::borrow::Cow;
use std::sync::Arc;

use itertools::Itertools;

use crate::budget;
use crate::model::{Fault, Formula, Lemma, Lowered, Region, Shape, System, View, pairing};
use crate::number::{Num, Poly, Vector, write_tuple};
use crate::polyhedra::{Cell, Relation};
use crate::syntax::ast::{Linear, Sort};

/// The graph of an operator, in R^2d; a set, in R^d; or the values given to a function, in R^(d+1).
/// Cheap to clone.
///
/// ```text
/// Sign:                      PointSet
///   Left: x -> -1 for x < 0    Piece "Left": one Part, whose Shape is one Cell
///   Rest:                      Piece "Rest":
///     - 0 -> [-1, 1]             a Part with one Cell
///     - x -> 1 for x > 0         another
/// ```
#[derive(Clone, Debug)]
pub struct PointSet {
    /// The expression that stands for it.
    pub name: String,
    pub sort: Sort,
    pub dimension: usize,
    pub pieces: Arc<[Piece]>,
    /// The inequalities that define it, if it is a polar of a flat operator.
    pub inequalities: Option<Arc<Region>>,
    /// A p for which it is the p-polar of one of its own subsets.
    pub polar_of_subset: Option<usize>,
    pub lineage: Option<Arc<Lineage>>,
    /// What was shown in order to work it out. Every verdict about it rests on these too.
    pub grounds: Vec<Arc<Lemma>>,
}

/// The operation that made a value, where some theorem can use that.
#[derive(Debug)]
pub enum Lineage {
    Linear(Linear, Vec<PointSet>, Vector),
    Subdifferential(PointSet),
    Epigraph(PointSet),
    /// A supremum of affine functions: the conjugate of this function, or a Fitzpatrick function.
    Supremum(Option<PointSet>),
}

/// What a report names: a named piece or a list item of the file, a row, or a computed cell.
#[derive(Clone, Debug)]
pub struct Piece {
    pub name: String,
    pub parts: Vec<Arc<Part>>,
}

/// The points of one rule, or of one step of a computation. The part of `x -> |x|` has that rule
/// as its origin, and two cells as its shape.
#[derive(Debug)]
pub struct Part {
    pub origin: Origin,
    pub shape: Shape,
}

/// What defines a part. Witnesses are confirmed against this, not against the shape.
#[derive(Debug)]
pub enum Origin {
    Rule(Lowered),
    /// A row of a table, or a computed cell.
    Cell(Cell),
    /// The inequalities of a polar, and the cell of it that is meant, unless all of it is.
    Polar(Arc<Region>, Option<Cell>),
    /// A computed system, which may have quantifiers: a curved polar, closure or subdifferential.
    Computed(System),
    /// A linear operation on one part of each operand.
    View(Vec<Arc<Part>>, Arc<View>),
}

impl Part {
    pub fn of_cell(cell: Cell) -> Arc<Self> {
        Arc::new(Self { shape: Shape::Cells(vec![cell.clone()]), origin: Origin::Cell(cell) })
    }

    pub fn quantified(system: System) -> Arc<Self> {
        Arc::new(Self { origin: Origin::Computed(system), shape: Shape::Curved })
    }

    /// One whose system may turn out to be cells.
    pub fn computed(system: &System) -> Arc<Self> {
        let mut system = system.simplified_but(|v| system.point.contains(&Poly::variable(v)));
        system.condition = system.condition.eliminated();
        let shape = Shape::of(&system, false).unwrap_or(Shape::Curved);
        Arc::new(Self { origin: Origin::Computed(system), shape })
    }

    /// `image` is the x of an image, which of a region is a cell.
    pub(super) fn view(
        operands: Vec<Arc<Self>>,
        view: &Arc<View>,
        sort: Sort,
        image: Option<&[Num]>,
    ) -> Result<Self, Fault> {
        let cells = match (image, &operands[0].shape) {
            (Some(x), Shape::Region(region)) => Some(region.image(x).into_iter().collect()),
            _ => operands.iter().map(|part| part.shape.cells()).collect::<Option<Vec<_>>>().map(
                |lists| {
                    let tuples = lists.into_iter().multi_cartesian_product();
                    tuples.filter_map(|tuple| view.of_cells(&tuple)).collect()
                },
            ),
        };
        let mut part =
            Self { origin: Origin::View(operands, Arc::clone(view)), shape: Shape::Curved };
        part.shape = cells.map_or_else(
            || Shape::of(&part.system(), sort == Sort::Operator),
            |cells| Ok(Shape::Cells(cells)),
        )?;
        Ok(part)
    }

    /// The part as its origin defines it.
    pub fn system(&self) -> Cow<'_, System> {
        Cow::Owned(match &self.origin {
            Origin::Rule(Lowered { system, .. }) | Origin::Computed(system) => {
                return Cow::Borrowed(system);
            }
            Origin::Cell(cell) | Origin::Polar(_, Some(cell)) => System::of_cell(cell),
            Origin::Polar(region, None) => {
                System::solutions(region.domain.ambient(), region.formula())
            }
            Origin::View(parts, view) => {
                view.of_system(System::product(parts.iter().map(|part| part.system())))
            }
        })
    }

    /// Whether it is closed cells, or the solutions of equations and of inequalities that are not
    /// strict.
    pub fn is_plainly_closed(&self) -> bool {
        if let Some(cells) = self.shape.cells() {
            return cells.iter().all(Cell::is_closed);
        }
        let system = self.system();
        let formula =
            system.contains(&Poly::variables_in(0..system.point.len()), &mut system.point.len());
        let mut is_closed = !formula.is_quantified();
        formula
            .walk(&mut |part| is_closed &= !matches!(part, Formula::Atom(_, Relation::Positive)));
        is_closed
    }

    /// Whether the user typed it, as a rule or a point, rather than the program computing it.
    pub fn is_typed(&self) -> bool {
        match &self.origin {
            Origin::Rule(_) => true,
            Origin::View(parts, _) => parts.iter().all(|part| part.is_typed()),
            Origin::Cell(_) | Origin::Polar(..) | Origin::Computed(_) => false,
        }
    }
}

impl Piece {
    /// Its cells in order, if it is a union of cells.
    pub fn cells(&self) -> Option<Vec<Cell>> {
        let lists: Option<Vec<&[Cell]>> =
            self.parts.iter().map(|part| part.shape.cells()).collect();
        Some(lists?.concat())
    }
}

impl System {
    pub fn of_cell(cell: &Cell) -> Self {
        match cell.as_point() {
            Some(z) => Self { variables: 0, point: Poly::constants(&z), condition: Formula::TRUE },
            None => Self::solutions(cell.ambient(), Formula::of_cell(cell)),
        }
    }
}

impl PointSet {
    pub fn new(name: &str, sort: Sort, dimension: usize, pieces: Vec<Piece>) -> Self {
        Self {
            name: name.to_owned(),
            sort,
            dimension,
            pieces: pieces.into(),
            inequalities: None,
            polar_of_subset: None,
            lineage: None,
            grounds: Vec::new(),
        }
    }

    /// An operator with one piece for each part, named 1, 2, ….
    pub fn numbered(
        name: &str,
        dimension: usize,
        parts: impl IntoIterator<Item = Arc<Part>>,
    ) -> Self {
        let pieces =
            (1usize..).zip(parts).map(|(k, part)| Piece { name: k.to_string(), parts: vec![part] });
        Self::new(name, Sort::Operator, dimension, pieces.collect())
    }

    /// The set with one more point.
    pub fn with_point(&self, z: &[Num]) -> Self {
        let new = Piece { name: "new".to_owned(), parts: vec![Part::of_cell(Cell::point(z))] };
        let name = format!("{} with {}", self.name, self.write_point(z));
        Self::new(&name, self.sort, self.dimension, [&[new], &self.pieces[..]].concat())
    }

    /// The result of a linear operation, with a part for each tuple of parts. Of several operands,
    /// the tuples that give nothing are dropped.
    pub fn linear(
        name: &str,
        linear: Linear,
        operands: &[Self],
        numbers: &[Num],
    ) -> Result<Self, Fault> {
        let (d, sort) = (operands[0].dimension, linear.sorts().1.unwrap_or(operands[0].sort));
        let view = Arc::new(View::new(linear, numbers, operands.iter().map(Self::width).sum(), d));
        let (image, mut pieces) = ((linear == Linear::Image).then_some(numbers), Vec::new());
        for tuple in operands.iter().map(|operand| operand.pieces.iter()).multi_cartesian_product()
        {
            budget::tick(500);
            let parts =
                tuple.iter().map(|piece| piece.parts.iter().cloned()).multi_cartesian_product();
            let mut parts: Vec<_> = parts
                .map(|parts| Part::view(parts, &view, sort, image).map(Arc::new))
                .try_collect()?;
            if operands.len() > 1 {
                parts.retain(|part| !part.shape.is_known_empty());
            }
            // An operand with one piece needs no mention.
            let named = tuple.iter().zip(operands).filter(|(_, operand)| operand.pieces.len() > 1);
            let name = Some(named.map(|(piece, _)| &piece.name).join(" with "))
                .filter(|name| !name.is_empty());
            if !parts.is_empty() || operands.len() == 1 {
                pieces.push(Piece { name: name.unwrap_or_else(|| tuple[0].name.clone()), parts });
            }
        }
        let lineage = Lineage::Linear(linear, operands.to_vec(), numbers.to_vec());
        Ok(Self { lineage: Some(lineage.into()), ..Self::new(name, sort, d, pieces) })
    }

    /// The same for one operand.
    pub fn view(&self, name: &str, linear: Linear, numbers: &[Num]) -> Result<Self, Fault> {
        Self::linear(name, linear, std::slice::from_ref(self), numbers)
    }

    /// The set with all limits of its points.
    pub fn closure(&self, name: &str) -> Self {
        let close = |part: &Arc<Part>| match part.shape.cells() {
            _ if part.is_plainly_closed() => vec![Arc::clone(part)],
            Some(cells) => cells.iter().map(|cell| Part::of_cell(cell.closure())).collect(),
            None => vec![Part::quantified(part.system().closure())],
        };
        let piece = |own: &Piece| Piece {
            name: own.name.clone(),
            parts: own.parts.iter().flat_map(close).collect(),
        };
        Self::new(name, self.sort, self.dimension, self.pieces.iter().map(piece).collect())
    }

    /// The number of coordinates of a point.
    pub fn width(&self) -> usize {
        self.sort.width(self.dimension)
    }

    pub fn parts(&self) -> impl Iterator<Item = &Arc<Part>> {
        self.pieces.iter().flat_map(|piece| &piece.parts)
    }

    /// All cells in order, if the set is a union of cells.
    pub fn cells(&self) -> Option<Vec<Cell>> {
        self.pieces.iter().map(Piece::cells).collect::<Option<Vec<_>>>().map(|lists| lists.concat())
    }

    /// All cells in order, if the set is a union of flat cells.
    pub fn flat_cells(&self) -> Option<Vec<Cell>> {
        self.cells().filter(|cells| cells.iter().all(pairing::is_flat))
    }

    /// All points in order, if there are finitely many.
    pub fn points(&self) -> Option<Vec<Vector>> {
        self.cells()?.iter().map(Cell::as_point).collect()
    }

    /// A point of this set in the rule syntax.
    pub fn write_point(&self, z: &[Num]) -> String {
        if self.sort == Sort::Operator { pairing::write_pair(z) } else { write_tuple(z) }
    }
}
