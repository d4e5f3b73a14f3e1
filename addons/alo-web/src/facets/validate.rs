//! Holds a form's values against the choices in the database.

use alo_core::tree::{Expr, Node};
use alo_core::{Error, Errors, Message, Problem, QueryForm, Zone};

use super::connection::Fetch;
use super::source::Source;
use crate::address::Address;
use crate::choices::{ChoiceItem, Chosen};

/// The values that `form` has for the source's field.
pub(super) fn chosen_in<F: QueryForm>(form: &F, source: &Source) -> Chosen {
    let pairs = form.to_pairs();
    let pairs = pairs.iter().map(|(key, text)| (key.as_str(), text.as_str()));
    Chosen::new(source.field, Address::new("", F::info(), pairs).items_of(source.field))
}

/// The zone in which `form` tests `subject`.
pub(super) fn zone_in<F: QueryForm>(form: &F, subject: &Expr) -> Zone {
    let parameters = form.parameters();
    let zone = parameters.iter().find_map(|parameter| match parameter.node() {
        Node::Test(test) if test.expr() == subject => Some(test.zone().clone()),
        _ => None,
    });
    zone.unwrap_or_default()
}

/// An error for the first value that is not among the choices.
pub(super) async fn validate(
    source: &Source,
    db: &mut dyn Fetch,
    chosen: &Chosen,
) -> Result<Errors, Error> {
    // The form has checked the choices of an enum or a `bool` already.
    if source.fixed().is_some() {
        return Ok(Errors::new());
    }
    let texts: Vec<&str> = chosen.iter().map(|(text, _)| text).collect();
    let found = source.find(db, &texts).await?;
    for text in chosen.missing_from(source.field, found.iter().map(ChoiceItem::value)) {
        // The database may know it in another spelling.
        if !source.means_nothing(text) && !source.has(db, text).await? {
            let message = Message::new("not-a-choice", "{text} is not one of the choices.");
            let problem = Problem::of("choice", message.with("text", text));
            return Ok(Errors::on(source.field.key(), problem.with("value", text)));
        }
    }
    Ok(Errors::new())
}
