//! An operator or a set as the rules and rows that it is made of. No cell goes into this.

use itertools::Itertools;

use crate::budget;
use crate::check::evaluate::Evaluator;
use crate::model::Bindings;
use crate::smt::transcript::{Meanings, Route, Transcript};
use crate::syntax::ast::{Object, ObjectKind, Sort};

/// The most files that one claim may give.
pub const MAX_OBLIGATIONS: u64 = 50_000;
/// The most points in one obligation.
pub const MAX_POINTS: usize = 1000;

#[derive(Debug, thiserror::Error)]
pub enum Omitted {
    #[error(
        "{0} is computed by verify, not given by rules; `verify show --format yaml` writes its rules"
    )]
    Computed(String),
    #[error("{0} is a function, and only claims on operators and sets are exported")]
    Function(String),
    #[error("it speaks of cycles of every length, which no finite set of formulas covers")]
    EveryOrder,
    #[error("it would take more than {MAX_OBLIGATIONS} files, or {MAX_POINTS} points in one")]
    TooMany,
    #[error("a parameter stands in an exponent, in an angle or under `root`")]
    Family,
    #[error("an argument or a constant may have no admissible value for some parameter values")]
    Undefined,
    #[error("it has an error, or uses a definition that has one")]
    Faulty,
    #[error("{0}")]
    Unavailable(String),
}

/// One rule or row, or one of each operand of a linear operation.
#[derive(Clone)]
pub struct Strand {
    pub piece: String,
    /// The text of its rules.
    pub rules: Vec<String>,
    pub route: Route,
}

/// The union of some strands.
#[derive(Clone)]
pub struct Typed {
    pub name: String,
    pub sort: Sort,
    pub dimension: usize,
    pub strands: Vec<Strand>,
    /// Whether its pieces have the names that they have when it is worked out.
    has_names: bool,
}

impl Strand {
    pub fn label(&self) -> String {
        let rules = if self.rules.is_empty() {
            String::new()
        } else {
            format!(": {}", self.rules.join("; "))
        };
        format!("piece {}{rules}", self.piece)
    }
}

impl Typed {
    pub fn of(
        evaluator: &mut Evaluator,
        object: &Object,
        parameters: &[String],
    ) -> Result<Self, Omitted> {
        budget::tick(500);
        let (definitions, dimension) = (&evaluator.document.definitions, evaluator.space);
        let (sort, computed) =
            (object.sort(&|k| definitions[k].sort), || Omitted::Computed(object.text.clone()));
        if sort == Sort::Function {
            return Err(Omitted::Function(object.text.clone()));
        }
        let mut own = Self {
            name: object.text.clone(),
            sort,
            dimension,
            strands: Vec::new(),
            has_names: true,
        };
        let operands =
            object.operands().into_iter().map(|operand| Self::of(evaluator, operand, parameters));
        let operands = operands.collect::<Result<Vec<_>, _>>();
        own.has_names = operands.iter().flatten().all(|operand| operand.has_names);
        match &object.kind {
            ObjectKind::Pieces(_) | ObjectKind::Matrix(..) | ObjectKind::Identity => {
                for piece in object.as_rules(dimension, parameters).expect("it has rules").iter() {
                    own.strands.extend(piece.rules.iter().map(|rule| Strand {
                        piece: piece.name.clone(),
                        rules: vec![rule.to_string()],
                        route: Route::Rule(rule.clone()),
                    }));
                }
            }
            ObjectKind::Empty(_) => {}
            ObjectKind::Csv(..) => {
                let table = evaluator.evaluate(object, &Bindings::new());
                let table = table.map_err(|why| Omitted::Unavailable(why.to_string()))?;
                let rows = table.pieces.iter().zip(table.points().expect("a table is finite"));
                own.strands.extend(rows.map(|(row, z)| Strand {
                    piece: row.name.clone(),
                    rules: Vec::new(),
                    route: Route::Row(z),
                }));
            }
            ObjectKind::Defined(index, arguments) => {
                let definition = &definitions[*index];
                let inner = Self::of(evaluator, &definition.body, &definition.parameters).map_err(
                    |why| {
                        if matches!(why, Omitted::Computed(_)) { computed() } else { why }
                    },
                )?;
                let arguments =
                    definition.parameters.iter().cloned().zip(arguments.clone()).collect_vec();
                let member = |each: Strand| Strand {
                    route: Route::Member(arguments.clone(), each.route.into()),
                    ..each
                };
                (own.strands, own.has_names) =
                    (inner.strands.into_iter().map(member).collect(), inner.has_names);
            }
            ObjectKind::Piece(_, name) if own.has_names => {
                own.strands = operands?.remove(0).strands;
                own.strands.retain(|strand| strand.piece == *name);
                own.strands.first().ok_or_else(computed)?;
            }
            ObjectKind::Union(_) => {
                for Typed { name, strands, .. } in operands? {
                    let is_whole = strands.iter().map(|strand| &strand.piece).all_equal();
                    let piece =
                        |own: &str| if is_whole { name.clone() } else { format!("{name}.{own}") };
                    own.strands.extend(
                        strands
                            .into_iter()
                            .map(|each| Strand { piece: piece(&each.piece), ..each }),
                    );
                }
            }
            ObjectKind::Linear(linear, _, numbers) => {
                let operands = operands?;
                own.has_names &= operands.len() == 1;
                let strand = |tuple: Vec<&Strand>| {
                    let routes = operands
                        .iter()
                        .zip(&tuple)
                        .map(|(set, each)| (set.width(), each.route.clone()));
                    Strand {
                        piece: tuple.iter().map(|each| &each.piece).join(" with "),
                        rules: tuple.iter().flat_map(|each| each.rules.clone()).collect(),
                        route: Route::Linear {
                            linear: *linear,
                            numbers: numbers.clone(),
                            operands: routes.collect(),
                            dimension,
                        },
                    }
                };
                own.strands =
                    tuples(&operands.iter().collect_vec())?.into_iter().map(strand).collect();
            }
            _ => return Err(computed()),
        }
        Ok(own)
    }

    pub fn width(&self) -> usize {
        self.sort.width(self.dimension)
    }

    pub fn lacks(&self, script: &mut Transcript, names: &Meanings, point: &[String]) {
        let wanted = point.iter().cloned().map(Some).collect_vec();
        for strand in &self.strands {
            script.never(|script| drop(script.point(&strand.route, names, &wanted)));
        }
    }

    /// A point of whichever rule.
    pub fn any_point(&self, script: &mut Transcript, names: &Meanings) -> Vec<String> {
        if let [only] = &self.strands[..] {
            return script.point(&only.route, names, &[]);
        }
        let point = script.variables(self.width());
        let wanted = point.iter().cloned().map(Some).collect_vec();
        let option = |each: &Strand| {
            script.possibly(|script| drop(script.point(&each.route, names, &wanted)))
        };
        let options = self.strands.iter().map(option).collect();
        script.assert_any(options);
        point
    }
}

/// Each way to choose a rule of each set.
pub fn tuples<'a>(sets: &[&'a Typed]) -> Result<Vec<Vec<&'a Strand>>, Omitted> {
    let count =
        sets.iter().try_fold(1, |count: u64, set| count.checked_mul(set.strands.len() as u64));
    count
        .filter(|&count| count <= MAX_OBLIGATIONS && sets.len() <= MAX_POINTS)
        .ok_or(Omitted::TooMany)?;
    Ok(sets
        .iter()
        .map(|set| &set.strands)
        .multi_cartesian_product()
        .inspect(|_| budget::tick(5000))
        .collect())
}
