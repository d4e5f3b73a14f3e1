//! Counts the rows that each choice leaves.
//!
//! The form is read again with each choice selected, so its rules, defaults and functions all have
//! their say. The choices that then add one plain test to the same other conditions share a
//! grouped query. Any other choice is counted by the very filter that its list would have.

use std::collections::HashMap;

use alo_core::form::Shape;
use alo_core::rows::{Output, Rows};
use alo_core::tree::{Node, Op, Test};
use alo_core::{Error, Value, Zone};

use super::source::{Fetch, Source, has_value};
use super::{ChoiceItem, ChoiceList, is_chosen, means_the_same};
use crate::links::Address;

/// What the form makes of a search with one choice selected.
pub(super) enum Outcome {
    Filter(Node),
    /// The field does not take this value.
    Refused,
    /// Something else is wrong, so there is no list to count.
    NoList,
}

pub(super) struct Counting<'a> {
    pub(super) source: Source,
    pub(super) address: &'a Address,
    pub(super) read: &'a (dyn Fn(&Address) -> Outcome + Sync),
    pub(super) limit: usize,
    pub(super) by_count: bool,
}

/// The conditions beside a choice's plain test, and the zone of that test.
#[derive(PartialEq)]
struct Others(Node, Zone);

/// The largest groups under those conditions.
struct Groups {
    others: Others,
    counts: HashMap<String, u64>,
}

impl Counting<'_> {
    pub(super) async fn run(mut self, db: &mut dyn Fetch) -> Result<ChoiceList, Error> {
        let chosen = self.address.chosen(self.source.field);
        let (mut items, mut is_complete) = self.source.first(db, self.limit).await?;
        let others = items.iter().find_map(|item| match self.outcome(item, &chosen) {
            Outcome::Filter(filter) => self.beside(item, &filter),
            _ => None,
        });
        // Only now is the form's zone known, and in it the rows may fall on other days.
        if let Some(Others(_, zone)) = others.as_ref().filter(|others| others.1 != Zone::UTC) {
            self.source.zone = zone.clone();
            (items, is_complete) = self.source.first(db, self.limit).await?;
        }
        let source = &self.source;
        let groups = match others {
            Some(others) => Some(self.groups(db, others, items.len()).await?),
            None => None,
        };
        if let Some(groups) = groups.as_ref().filter(|_| !is_complete) {
            items = source.find(db, &groups.counts.keys().cloned().collect::<Vec<_>>()).await?;
        }
        self.add_chosen(db, &mut items, &chosen).await?;
        let mut items = self.count(db, items, &chosen, groups).await?;
        if self.by_count {
            items.sort_by_key(|item| std::cmp::Reverse(item.count));
        }
        let mut list = ChoiceList::new(source.field.key(), items);
        list.is_complete = is_complete;
        Ok(list)
    }

    /// What is selected stays in the list, so that it can be turned off. A request can name a
    /// thousand values, so no more are added than the list may hold.
    async fn add_chosen(
        &self,
        db: &mut dyn Fetch,
        items: &mut Vec<ChoiceItem>,
        chosen: &[String],
    ) -> Result<(), Error> {
        let field = self.source.field;
        let position = |items: &[ChoiceItem], text: &str| {
            items.iter().position(|item| means_the_same(field, item.value(), text))
        };
        let missing = chosen.iter().filter(|text| position(items, text).is_none());
        let missing: Vec<String> = missing.take(self.limit).cloned().collect();
        let found = self.source.find(db, &missing).await?;
        for text in &missing {
            if position(items, text).is_none() {
                let known = position(&found, text).map(|at| found[at].clone());
                items.push(known.unwrap_or_else(|| ChoiceItem::new(text, text)));
            }
        }
        Ok(())
    }

    async fn count(
        &self,
        db: &mut dyn Fetch,
        items: Vec<ChoiceItem>,
        chosen: &[String],
        groups: Option<Groups>,
    ) -> Result<Vec<ChoiceItem>, Error> {
        let (mut counted, mut apart, mut ungrouped) = (Vec::new(), Vec::new(), Vec::new());
        for mut item in items {
            item.is_selected = is_chosen(self.source.field, chosen, item.value());
            item.href = Some(self.toggled(&item, chosen).link());
            match self.outcome(&item, chosen) {
                Outcome::Refused if !item.is_selected => continue,
                Outcome::Refused | Outcome::NoList => {}
                Outcome::Filter(filter) => {
                    let others = self.beside(&item, &filter);
                    match groups.as_ref().filter(|groups| Some(&groups.others) == others.as_ref()) {
                        Some(groups) => match groups.counts.get(item.value()) {
                            Some(&count) => item.count = Some(count),
                            None => ungrouped.push((counted.len(), filter)),
                        },
                        None => apart.push((counted.len(), filter)),
                    }
                }
            }
            counted.push(item);
        }
        // A choice without a group has no rows, unless a collation gave its group another spelling
        // or the limit cut it off. One query shows whether that happened at all.
        if let Some(Groups { others: Others(others, zone), .. }) =
            groups.filter(|_| !ungrouped.is_empty())
        {
            let values =
                ungrouped.iter().filter_map(|&(at, _)| self.source.stored(counted[at].value()));
            let values: Vec<Value> = values.collect();
            let mut any = Node::Test(Test::new(self.source.subject.clone(), Op::In, values));
            any.set_zone(&zone);
            if self.rows_of(db, Node::and([others, any])).await? == 0 {
                ungrouped.drain(..).for_each(|(at, _)| counted[at].count = Some(0));
            }
        }
        for (at, filter) in apart.into_iter().chain(ungrouped) {
            counted[at].count = Some(self.rows_of(db, filter).await?);
        }
        Ok(counted)
    }

    fn choosing<'t>(&self, texts: impl Iterator<Item = &'t str>) -> Address {
        let field = self.source.field;
        let add = |address: Address, text| address.and(field.key(), field.quote(text));
        texts.fold(self.address.without(field), add)
    }

    /// The search after a click on the choice.
    fn toggled(&self, item: &ChoiceItem, chosen: &[String]) -> Address {
        let is_list = self.source.field.shape() == Shape::List;
        let others = self.others_than(item, chosen).filter(|_| is_list);
        self.choosing(others.chain((!item.is_selected).then_some(item.value())))
    }

    fn others_than<'t>(
        &self,
        item: &ChoiceItem,
        chosen: &'t [String],
    ) -> impl Iterator<Item = &'t str> {
        let chosen = chosen.iter().map(String::as_str);
        chosen.filter(|text| !means_the_same(self.source.field, text, item.value()))
    }

    /// Where a further item widens the list, a choice counts alone. Where it narrows the list, it
    /// counts together with those that are selected.
    fn outcome(&self, item: &ChoiceItem, chosen: &[String]) -> Outcome {
        let field = self.source.field;
        let narrows = field.shape() == Shape::List && (field.matches_all() || field.excludes());
        let kept = self.others_than(item, if narrows { chosen } else { &[] });
        (self.read)(&self.choosing(kept.chain([item.value()])))
    }

    /// The rest of `filter`, if one of its conditions is no more than "the subject is this choice".
    fn beside(&self, item: &ChoiceItem, filter: &Node) -> Option<Others> {
        let subject = self.source.subject;
        let value = [self.source.stored(item.value())?];
        // Text that is stored unnormalised is searched for in another spelling than its group's.
        if self.source.item(&value[0], None)?.value() != item.value() {
            return None;
        }
        let mut nodes = match filter {
            Node::And(nodes) => nodes.clone(),
            one => vec![one.clone()],
        };
        let (at, zone) = nodes.iter().enumerate().find_map(|(at, node)| {
            let Node::Test(test) = node else { return None };
            let is_plain = matches!(test.op(), Op::Exact | Op::In)
                && test.expr() == subject
                && test.operand().values() == value;
            is_plain.then(|| (at, test.zone().clone()))
        })?;
        nodes.remove(at);
        Some(Others(Node::and(nodes), zone))
    }

    async fn groups(
        &self,
        db: &mut dyn Fetch,
        others: Others,
        most: usize,
    ) -> Result<Groups, Error> {
        let Source { root, subject, scope, .. } = &self.source;
        let rows = Rows::new(root, Node::and([others.0.clone(), has_value(subject)]))
            .scope(scope)
            .in_zone(&others.1)
            .select((*subject).clone())
            .select(Output::count())
            .descending(Output::count())
            .limit(most as u64);
        let group = |row: &Vec<Value>| {
            Some((self.source.item(&row[0], None)?.value().to_owned(), count(&row[1])))
        };
        let counts = db.rows(&rows).await?.iter().filter_map(group).collect();
        Ok(Groups { others, counts })
    }

    async fn rows_of(&self, db: &mut dyn Fetch, filter: Node) -> Result<u64, Error> {
        let rows =
            Rows::new(self.source.root, filter).scope(&self.source.scope).select(Output::count());
        Ok(db.rows(&rows).await?.iter().flatten().map(count).sum())
    }
}

fn count(value: &Value) -> u64 {
    value.as_i64().unwrap_or_default().unsigned_abs()
}
