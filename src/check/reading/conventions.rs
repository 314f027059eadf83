//! Words of a claim that mean one thing here and another in some papers.

use crate::plain::variable;
use crate::syntax::ast::{
    Analysis, Claim, Counting, Document, Notion, Object, ObjectKind, Sort, Statement,
};

pub fn in_claim(document: &Document, claim: &Claim) -> Vec<String> {
    let of_graph = |part: &Claim| {
        let (Statement::Convex(own) | Statement::Closed(own)) = &part.statement else {
            return None;
        };
        // Of an operator, papers say `closed` as we do; but small letters name functions.
        let is_open = matches!(part.statement, Statement::Convex(_))
            || own.text.starts_with(char::is_lowercase) && !own.text.contains('(');
        (is_open && own.sort(&|index| document.definitions[index].sort) == Sort::Operator)
            .then(|| format!("{} is an operator, so this is about its graph", own.text))
    };
    let has_open_constant =
        |part: &Claim| matches!(part.statement, Statement::Has(_, Notion::Comonotone, None));
    let sign = claim
        .parts()
        .iter()
        .any(has_open_constant)
        .then(|| "only a positive constant counts".to_owned());
    let denies = claim.parts().iter().any(|part| part.negated);
    let has = |word| claim.text.contains(word);
    let may_be_some = denies || !has(" for ") || has(" with ") || has(" where ");
    let each = (claim.family.is_some() && !claim.is_plain && may_be_some)
        .then(|| "it is claimed for each such value, not for some".to_owned());
    let objects = claim.statement.objects().into_iter();
    let orders = objects.flat_map(|object| in_expression(object, document.counting));
    claim
        .parts()
        .iter()
        .filter_map(of_graph)
        .chain(sign)
        .chain(each)
        .chain(coordinates(claim))
        .chain(orders)
        .collect()
}

/// In `x_1 <= 1 for all x in S and x_1 >= 0`, a paper's x_1 is a coordinate of x.
fn coordinates(claim: &Claim) -> Vec<String> {
    let Statement::ForAll(inequality, _) = &claim.statement else { return Vec::new() };
    let remark = |name: &String| {
        let stem = super::letters::stem(name);
        (inequality.vectors.iter().any(|own| own == stem))
            .then(|| format!("{} is no coordinate of {stem}", variable(name)))
    };
    claim.parameters().iter().filter_map(remark).collect()
}

/// The literature's Fitzpatrick function of order n has cycles of n points.
pub fn in_expression(object: &Object, counting: Counting) -> Vec<String> {
    let own = match (&object.kind, counting) {
        (ObjectKind::Analysis(Analysis::Fitzpatrick(p @ 2..), ..), Counting::Steps) => {
            Some(format!("the cycles of {} have {} points", object.text, p + 1))
        }
        _ => None,
    };
    let below = object.operands().into_iter().flat_map(|own| in_expression(own, counting));
    own.into_iter().chain(below).collect()
}
