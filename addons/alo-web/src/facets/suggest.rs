//! The choices whose label has a text in it.

use std::collections::HashSet;

use alo_core::schema::Kind;
use alo_core::tree::{Node, Op, Test, Transform};
use alo_core::{Cleaning, Error, Text};

use super::connection::Fetch;
use super::source::Source;
use crate::choices::ChoiceList;

/// What the user has typed so far.
#[derive(Clone, Copy)]
pub(super) struct Typed<'t> {
    pub(super) text: &'t str,
    pub(super) ignores_accents: bool,
}

/// Up to `most` choices. Those that start with the text come first.
pub(super) async fn suggest(
    source: &Source,
    db: &mut dyn Fetch,
    typed: Typed<'_>,
    most: usize,
) -> Result<ChoiceList, Error> {
    let mut list = match source.fixed() {
        Some(list) => among_fixed(list, typed),
        None => among_stored(source, db, typed, most).await?,
    };
    list.cut_to(most);
    Ok(list)
}

fn among_fixed(mut list: ChoiceList, typed: Typed<'_>) -> ChoiceList {
    let folded = |text: &str| match typed.ignores_accents {
        true => Text::without_accents(text).to_lowercase(),
        false => text.to_lowercase(),
    };
    let text = folded(typed.text);
    list.items.retain(|item| folded(item.label()).contains(&text));
    list.items.sort_by_key(|item| !folded(item.label()).starts_with(&text));
    list
}

async fn among_stored(
    source: &Source,
    db: &mut dyn Fetch,
    typed: Typed<'_>,
    most: usize,
) -> Result<ChoiceList, Error> {
    let shown = source.shown();
    if shown.kind() != Kind::Text {
        let reason = format!("`{shown}` is not text; give the facet a label that is");
        return Err(Error::Invalid(reason));
    }
    let cleaning = Cleaning::new();
    let checked = Op::IContains.check_pattern(typed.text, cleaning.limits());
    let Ok(value) = checked.and_then(|()| Kind::Text.parse(typed.text, &cleaning)) else {
        return Ok(ChoiceList::new(source.field.key(), []));
    };
    let mut searched = shown.clone();
    if typed.ignores_accents && !searched.transforms().contains(&Transform::unaccent()) {
        searched = searched.transform(Transform::unaccent());
    }
    let test = |op| Node::Test(Test::new(searched.clone(), op, value.clone()));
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
