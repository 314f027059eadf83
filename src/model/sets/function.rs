//! Functions. One is held as the points (x, t) that its rules give, and is the least t at each x.

use std::sync::Arc;

use crate::model::{Fault, Lineage, Part, Piece, PointSet, View};
use crate::number::vector;
use crate::polyhedra::Cell;
use crate::syntax::ast::{Linear, Sort};

impl PointSet {
    /// Of a function: the points on or above it. A claim about a function is one about this set.
    pub fn epigraph(&self) -> Result<Self, Fault> {
        let (n, name) = (self.width(), format!("epi({})", self.name));
        let up = Cell::hull(vec![vector::unit(n + 1, 0), vector::unit(n + 1, n)], Vec::new());
        let up = Self::numbered("", n, [Part::of_cell(up)]);
        let operands = [self, &up].map(|own| Self::new("", Sort::Set, n, own.pieces.to_vec()));
        let lineage = Some(Lineage::Epigraph(self.clone()).into());
        Ok(Self {
            lineage,
            grounds: self.grounds.clone(),
            ..Self::linear(&name, Linear::Sum, &operands, &[])?
        })
    }

    /// Of a set: the function that is 0 on it.
    pub fn indicator(&self) -> Result<Self, Fault> {
        let d = self.dimension;
        let map = (1..=d).map(|k| vector::unit(d + 1, k)).chain([vector::zeros(d + 1)]).collect();
        let view = Arc::new(View { map, equations: Vec::new() });
        let part = |own: &Arc<Part>| {
            Part::view(vec![own.clone()], &view, Sort::Function, None).map(Arc::new)
        };
        let parts = self.parts().map(part).collect::<Result<_, _>>()?;
        let (name, piece) =
            (format!("the indicator of {}", self.name), Piece { name: "1".to_owned(), parts });
        Ok(Self::new(&name, Sort::Function, d, vec![piece]))
    }
}
