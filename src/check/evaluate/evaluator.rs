//! The value of an operator or set expression. Each is computed once for a file.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use itertools::Itertools;

use super::analysis;
use super::derived::{finite, polar, starting_points, union, with_normals};
use super::least::has_least;
use super::operation::{NoValue, Operation};
use crate::budget;
use crate::check::Engine;
use crate::check::methods::Plan;
use crate::exact::construction::Construction;
use crate::exact::hulls;
use crate::model::{Bindings, Fault, InputError, Lowered, Origin, Part, Piece, PointSet, Shape};
use crate::polyhedra::Cell;
use crate::syntax::ast::{self, Analysis, Document, Linear, Object, ObjectKind, Sort, Stage};
use crate::syntax::{Folder, Row, TableReading, parse_table};

/// What is known of an expression before it is worked out.
#[derive(Clone, Copy)]
pub struct Signature {
    pub sort: Sort,
    /// Absent for what is made of `Id` and `∅` alone.
    pub dimension: Option<usize>,
    /// The levels of the expression, counted through the definitions that it uses.
    pub depth: usize,
}

/// Works out the expressions of one file, and keeps their values. An expression must first pass
/// `validate_claim` or `validate_expression`, which set `space`.
pub struct Evaluator<'a> {
    pub document: &'a Document,
    pub plan: Plan<'a>,
    folder: Folder,
    /// By the operation and the identities of its operands.
    values: BTreeMap<(Operation, Vec<usize>), Result<PointSet, NoValue>>,
    constructions: HashMap<(usize, usize), Arc<Construction>>,
    /// Of each definition, for the values of its parameters if it has any yet.
    pub signatures: BTreeMap<(usize, Option<Bindings>), Result<Signature, NoValue>>,
    /// The definitions that are being validated, the outermost first.
    pub path: Vec<usize>,
    /// The tables read so far, by their paths as typed.
    pub tables: Vec<(String, TableReading)>,
    /// While a family is gone through, a rule may be empty for some members. This then tells,
    /// for each rule by its position, the fault that has left it empty for all so far.
    pub emptiness: Option<BTreeMap<usize, Option<InputError>>>,
    /// How many symbolic parameters have been made; each needs a name of its own.
    pub symbols: usize,
    /// Until the first claim, each definition has a whole budget to itself.
    pub is_validating: bool,
    /// That of the claim or expression in hand, which `Id` and `∅` take.
    pub space: usize,
    /// On the claim in hand.
    pub notes: BTreeSet<String>,
}

/// A value's identity. The evaluator keeps every value, so no address is used twice.
fn identity(graph: &PointSet) -> usize {
    graph.pieces.as_ptr().addr()
}

impl<'a> Evaluator<'a> {
    pub fn new(document: &'a Document, plan: Plan<'a>, folder: Folder) -> Self {
        Self {
            document,
            plan,
            folder,
            values: BTreeMap::new(),
            constructions: HashMap::new(),
            signatures: BTreeMap::new(),
            path: Vec::new(),
            tables: Vec::new(),
            emptiness: None,
            symbols: 0,
            is_validating: true,
            space: 1,
            notes: BTreeSet::new(),
        }
    }

    /// The value of an expression whose signature has been checked.
    pub fn evaluate(&mut self, object: &Object, bindings: &Bindings) -> Result<PointSet, NoValue> {
        budget::tick(2000);
        let outer = self.space;
        if let ObjectKind::Analysis(Analysis::Fitzpatrick(_), operand, _) = &object.kind {
            // The function is one of x and u together.
            self.space = Some(outer / 2)
                .filter(|half| 2 * half == outer)
                .ok_or(Fault::NoDimension.at(operand.span))?;
        }
        let operands =
            object.operands().into_iter().map(|operand| self.evaluate(operand, bindings));
        let operands = budget::catch(|| operands.collect::<Result<Vec<PointSet>, _>>());
        self.space = outer;
        let operands = operands.unwrap_or_else(|reason| budget::interrupt(reason))?;
        let round = self.emptiness.as_ref().map(|_| self.symbols);
        let operation = Operation::of(object, self.document, bindings, round, self.space)?;
        let key = (operation, operands.iter().map(identity).collect_vec());
        if !self.values.contains_key(&key) {
            let value = budget::catch(|| self.apply(&key.0, &operands, object))
                .unwrap_or_else(|interrupt| Err(interrupt.into()));
            // A later claim may have more time for it than this one had left.
            if matches!(value, Err(NoValue::Unknown(_))) && !self.is_validating {
                return value;
            }
            let grounded = |mut own: PointSet| {
                let inherited = operands.iter().flat_map(|operand| operand.grounds.clone());
                own.grounds = inherited.chain(own.grounds).unique_by(Arc::as_ptr).collect();
                own
            };
            self.values.insert(key.clone(), value.map(grounded));
        }
        Ok(PointSet { name: object.text.clone(), ..self.values[&key].clone()? })
    }

    /// `object` gives only the name, the place of a fault, and the text of `Operation::Rules`.
    fn apply(
        &mut self,
        operation: &Operation,
        operands: &[PointSet],
        object: &Object,
    ) -> Result<PointSet, NoValue> {
        let (name, at) = (&object.text, |fault: Fault| NoValue::Input(fault.at(object.span)));
        let of_cells = |cells: Vec<Cell>| {
            PointSet::numbered(name, operands[0].dimension, cells.into_iter().map(Part::of_cell))
        };
        Ok(match operation {
            Operation::Rules(_, member) => self.pieces(object, &member.bindings.values)?,
            Operation::Identity(_) => self.pieces(object, &Bindings::new())?,
            Operation::Empty(sort, d) => PointSet::new(name, *sort, *d, Vec::new()),
            Operation::Defined(index, member, _) => {
                self.evaluate(&self.document.definitions[*index].body, &member.bindings.values)?
            }
            Operation::Piece(wanted) => {
                let whole = &operands[0];
                let names = || whole.pieces.iter().map(|piece| &*piece.name).collect_vec();
                let missing = || at(Fault::no_such_piece(&whole.name, wanted, &names()));
                let piece =
                    whole.pieces.iter().find(|piece| piece.name == *wanted).ok_or_else(missing)?;
                PointSet::new(name, whole.sort, whole.dimension, vec![piece.clone()])
            }
            Operation::Faulty => return Err(at(Fault::REPORTED)),
            Operation::Union(_) => union(name, operands),
            Operation::Table(path, columns) => {
                let table = self
                    .folder
                    .table(path)
                    .map_err(|error| vec![error])
                    .and_then(|source| parse_table(&source, columns))
                    .map_err(|errors| at(Fault::Table(errors)))?;
                let piece = |row: Row| Piece {
                    name: format!("row {}", row.line),
                    parts: vec![Part::of_cell(Cell::point(&row.values))],
                };
                let dimension = table.reading.columns.len() / 2;
                let pieces = table.rows.into_iter().map(piece).collect();
                self.tables.push((path.clone(), table.reading));
                PointSet::new(name, Sort::Operator, dimension, pieces)
            }
            Operation::Segments => of_cells(hulls::segments(&finite(&operands[0]).map_err(at)?)),
            Operation::Convex => of_cells(hulls::convex_images(&finite(&operands[0]).map_err(at)?)),
            Operation::WithNormals => with_normals(name, &operands[0])?,
            Operation::Polar(p) => polar(self.plan, name, &operands[0], *p)?,
            Operation::Construction(p, stage) => {
                let start = starting_points(&operands[0], *p, *stage, self.document.counting)
                    .map_err(at)?;
                let entry = self.constructions.entry((identity(&operands[0]), *p));
                let construction = entry.or_insert_with(|| Arc::new(Construction::new(start, *p)));
                match stage {
                    Stage::Step(k) => of_cells(construction.step(*k)),
                    Stage::Vertices => {
                        of_cells(construction.vertices.iter().map(|z| Cell::point(z)).collect())
                    }
                    Stage::Last => construction.last_step(name),
                }
            }
            Operation::Linear(linear, numbers) => {
                if (*linear, operands[0].sort) == (Linear::Multiple, Sort::Function) {
                    analysis::positive(&numbers.values[0]).map_err(at)?;
                }
                PointSet::linear(name, *linear, operands, &numbers.values).map_err(at)?
            }
            Operation::Closure => operands[0].closure(name),
            Operation::Analysis(own, numbers) => {
                analysis::apply(self.plan, *own, &operands[0], &numbers.values, object)?
            }
        })
    }

    fn pieces(&mut self, object: &Object, bindings: &Bindings) -> Result<PointSet, InputError> {
        let (name, pieces) =
            (&object.text, object.as_rules(self.space, &[]).expect("it has rules"));
        let rules = pieces.iter().flat_map(|piece| &piece.rules).collect_vec();
        // The members of a family are many, and may be symbolic, so z3 is not asked about them.
        let is_member = self.emptiness.is_some() && !bindings.is_empty();
        let plan = if is_member { Plan { engine: Engine::Exact, ..self.plan } } else { self.plan };
        let mut parts = budget::map(rules.len(), 5000, |i| part(rules[i], bindings, plan));
        let mut errors = Vec::new();
        for (rule, part) in rules.iter().zip(&mut parts) {
            let error = part.as_ref().err().cloned();
            match &mut self.emptiness {
                Some(emptiness)
                    if !bindings.is_empty()
                        && error.as_ref().is_none_or(|e| e.fault.is_emptiness()) =>
                {
                    let so_far = emptiness.entry(rule.span.start).or_insert(error.clone());
                    *so_far = so_far.take().and(error);
                }
                _ => errors.extend(error),
            }
        }
        if !errors.is_empty() {
            return Err(Fault::Several(errors).at(rules[0].span));
        }
        let mut parts = parts.into_iter();
        let piece = |piece: &ast::RuleGroup| Piece {
            name: piece.name.clone(),
            parts: parts.by_ref().take(piece.rules.len()).flatten().collect(),
        };
        Ok(PointSet::new(
            name,
            rules[0].sort,
            rules[0].dimension,
            pieces.iter().map(piece).collect(),
        ))
    }
}

fn part(syntax: &Arc<ast::Rule>, bindings: &Bindings, plan: Plan) -> Result<Arc<Part>, InputError> {
    let rule = Lowered::new(syntax, bindings)?;
    let shape = Shape::of(&rule.system, syntax.sort == Sort::Operator)
        .map_err(|fault| fault.at(syntax.span))?;
    let empty = match &shape {
        Shape::Cells(cells) => cells.is_empty(),
        _ => plan
            .is_empty(&rule.system)
            .unwrap_or_else(|| shape.cells().is_some_and(<[Cell]>::is_empty)),
    };
    if empty && !syntax.is_void() {
        return Err(Fault::EmptyRule.at(syntax.span));
    }
    let part = Part { origin: Origin::Rule(rule), shape };
    if syntax.sort == Sort::Function && !has_least(&part, syntax.dimension) {
        return Err(Fault::NoLeast.at(syntax.span));
    }
    Ok(Arc::new(part))
}
