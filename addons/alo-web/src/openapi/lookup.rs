//! What a client cannot guess about a field's lookup.

use alo_core::form::FieldInfo;
use alo_core::tree::{Expr, Op, Path, Quantifier, Target, Transform};

pub(super) fn in_words(field: &FieldInfo) -> Vec<String> {
    let mut sentences = Vec::new();
    sentences.extend(field.op().and_then(of_operator).map(str::to_owned));
    sentences.extend(field.subject().and_then(of_aggregate));
    sentences.extend(field.quantifiers().iter().filter_map(of_quantifier));
    let mut columns = field.subject().into_iter().chain(field.search_columns());
    if columns.any(|column| column.transforms().contains(&Transform::unaccent())) {
        sentences.push("Accents are ignored.".to_owned());
    }
    sentences
}

fn of_operator(op: Op) -> Option<&'static str> {
    match op {
        Op::Search => Some(
            "A full-text search for words and \"phrases\"; `-word` must not be found, and `or` \
             joins alternatives.",
        ),
        Op::HasKey => Some("A key that the JSON object must have."),
        Op::JsonContains => Some("JSON that the document must contain."),
        _ => None,
    }
}

fn of_aggregate(subject: &Expr) -> Option<String> {
    let Target::Aggregate(function, value) = subject.target() else { return None };
    let rows = subject.path();
    Some(format!("Compared with the {} of `{value}` over `{rows}`.", function.name()))
}

fn of_quantifier((quantifier, rows): &(Quantifier, Path)) -> Option<String> {
    match quantifier {
        Quantifier::All => Some(format!("All of `{rows}` must match, if there are any.")),
        Quantifier::None => Some(format!("None of `{rows}` may match.")),
        _ => None,
    }
}
