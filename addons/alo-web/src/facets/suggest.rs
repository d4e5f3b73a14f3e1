//! The choices whose label has a text in it.

use std::collections::HashSet;

use alo_core::schema::Kind;
use alo_core::tree::{Node, Op, Test};
use alo_core::{Cleaning, Error};

use super::connection::Fetch;
use super::source::Source;
use crate::choices::ChoiceList;

/// Up to `most` choices. Those that start with `text` come first.
pub(super) async fn suggest(
    source: &Source,
    db: &mut dyn Fetch,
    text: &str,
    most: usize,
) -> Result<ChoiceList, Error> {
    let mut list = match source.fixed() {
        Some(list) => among_fixed(list, text),
        None => among_stored(source, db, text, most).await?,
    };
    list.cut_to(most);
    Ok(list)
}

fn among_fixed(mut list: ChoiceList, text: &str) -> ChoiceList {
    let text = text.to_lowercase();
    list.items.retain(|item| item.label().to_lowercase().contains(&text));
    list.items.sort_by_key(|item| !item.label().to_lowercase().starts_with(&text));
    list
}

async fn among_stored(
    source: &Source,
    db: &mut dyn Fetch,
    text: &str,
    most: usize,
) -> Result<ChoiceList, Error> {
    let shown = source.shown();
    if shown.kind() != Kind::Text {
        let reason = format!("`{shown}` is not text; give the facet a label that is");
        return Err(Error::Invalid(reason));
    }
    let cleaning = Cleaning::new();
    let checked = Op::IContains.check_pattern(text, cleaning.limits());
    let Ok(value) = checked.and_then(|()| Kind::Text.parse(text, &cleaning)) else {
        return Ok(ChoiceList::new(source.field.key(), []));
    };
    let test = |op| Node::Test(Test::new(shown.clone(), op, value.clone()));
    let mut list = source.read(db, test(Op::IStartsWith), most).await?;
    if list.is_complete {
        let mut containing = source.read(db, test(Op::IContains), most).await?;
        let listed: HashSet<&str> = list.items.iter().map(|item| item.value()).collect();
        containing.items.retain(|item| !listed.contains(item.value()));
        list.items.append(&mut containing.items);
        list.is_complete = containing.is_complete;
    }
    Ok(list)
}
