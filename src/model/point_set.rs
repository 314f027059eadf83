//! Operators and sets, piece by piece.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Fault, Formula, Lowered, Region, Shape, System, pairing};
use crate::number::{Num, Poly, Vector, write_tuple};
use crate::polyhedra::Cell;
use crate::syntax::ast::Sort;

/// The graph of an operator, in R^2d, or a set, in R^d. Cheap to clone.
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
    /// A system with quantifiers: the polar of an operator that is not flat.
    Quantified(System),
    View(Arc<Part>, View),
}

/// A set that is read off an operator.
#[derive(Clone, Debug)]
pub enum View {
    Dom,
    Ran,
    Image(Vector),
}

impl Part {
    pub fn of_cell(cell: Cell) -> Arc<Self> {
        Arc::new(Self { shape: Shape::Cells(vec![cell.clone()]), origin: Origin::Cell(cell) })
    }

    fn view(self: &Arc<Self>, view: &View, d: usize) -> Result<Arc<Self>, Fault> {
        let shape = match (view, &self.shape) {
            (View::Image(x), Shape::Region(region)) => Some(region.image(x).into_iter().collect()),
            (_, shape) => shape
                .cells()
                .map(|cells| cells.iter().filter_map(|cell| view.of_cell(cell, d)).collect()),
        };
        let shape = match shape {
            Some(cells) => Shape::Cells(cells),
            None => Shape::of(&view.of_system(&self.system()), false)?,
        };
        Ok(Arc::new(Self { origin: Origin::View(Arc::clone(self), view.clone()), shape }))
    }

    /// The part as its origin defines it.
    pub fn system(&self) -> Cow<'_, System> {
        Cow::Owned(match &self.origin {
            Origin::Rule(Lowered { system, .. }) | Origin::Quantified(system) => {
                return Cow::Borrowed(system);
            }
            Origin::Cell(cell) | Origin::Polar(_, Some(cell)) => System::of_cell(cell),
            Origin::Polar(region, None) => {
                System::solutions(region.domain.ambient(), region.formula())
            }
            Origin::View(part, view) => view.of_system(&part.system()),
        })
    }

    /// Whether the user typed it, as a rule or a point, rather than the program computing it.
    pub fn is_typed(&self) -> bool {
        match &self.origin {
            Origin::Rule(_) => true,
            Origin::View(part, _) => part.is_typed(),
            Origin::Cell(_) | Origin::Polar(..) | Origin::Quantified(_) => false,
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

impl View {
    fn of_cell(&self, cell: &Cell, d: usize) -> Option<Cell> {
        match self {
            View::Dom => Some(cell.project(0..d)),
            View::Ran => Some(cell.project(d..2 * d)),
            View::Image(x) => cell.slice(x),
        }
    }

    fn of_system(&self, system: &System) -> System {
        let (x, u) = pairing::halves(&system.point);
        let (point, condition) = match self {
            View::Dom => (x, system.condition.clone()),
            View::Ran => (u, system.condition.clone()),
            View::Image(at) => (u, system.reaching(&Poly::constants(at))),
        };
        System { variables: system.variables, point: point.to_vec(), condition }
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

    /// The domain, the range or an image of an operator.
    pub fn view(&self, name: &str, view: &View) -> Result<Self, Fault> {
        let piece = |piece: &Piece| {
            let parts = piece
                .parts
                .iter()
                .map(|part| part.view(view, self.dimension))
                .collect::<Result<_, _>>()?;
            Ok(Piece { name: piece.name.clone(), parts })
        };
        Ok(Self::new(
            name,
            Sort::Set,
            self.dimension,
            self.pieces.iter().map(piece).collect::<Result<_, _>>()?,
        ))
    }

    /// The number of coordinates of a point.
    pub fn width(&self) -> usize {
        if self.sort == Sort::Operator { 2 * self.dimension } else { self.dimension }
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
