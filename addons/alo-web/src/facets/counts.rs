//! Counts the rows that each choice leaves.
//!
//! The form is read again with each choice selected, so its rules, defaults and functions all have
//! their say. The choices that share a [`Grouping`] are counted together. Any other choice is
//! counted by the very filter that its list would have.

use std::cmp::Reverse;
use std::collections::HashMap;

use alo_core::tree::Node;
use alo_core::{Error, Zone};

use super::connection::Fetch;
use super::grouping::Grouping;
use super::searches::{Outcome, Searches};
use super::source::Source;
use crate::choices::{ChoiceItem, ChoiceList, Meaning};

/// Each choice costs a reading of the whole search, and a link as long as it. If the request could
/// add choices without end, the work would grow with the square of its size.
const MOST_ADDED_CHOICES: usize = 100;

pub(super) struct Counter<'a> {
    pub(super) source: Source,
    pub(super) searches: Searches<'a>,
    pub(super) limit: usize,
    pub(super) most_rows_first: bool,
}

/// The grouping that most choices are expected to share, and the group sizes known so far.
struct Groups {
    grouping: Grouping,
    sizes: HashMap<String, u64>,
}

/// A choice that waits for its count, with the filter of the search that has it.
struct Uncounted {
    index: usize,
    value: String,
    filter: Node,
}

impl Counter<'_> {
    pub(super) async fn run(mut self, db: &mut dyn Fetch) -> Result<ChoiceList, Error> {
        let mut list = self.source.first(db, self.limit).await?;
        let mut groups = None;
        if let Some(grouping) = self.first_grouping(&list.items) {
            // Only now is the form's zone known, and in it the rows may fall on other days.
            if grouping.zone != Zone::UTC {
                self.source.zone = grouping.zone.clone();
                list = self.source.first(db, self.limit).await?;
            }
            let sizes = grouping.largest(&self.source, db, list.items.len()).await?;
            // Under `exclude`, the largest groups are not the choices that leave the most rows.
            if !list.is_complete && !self.source.field.excludes() {
                let largest: Vec<&str> = sizes.keys().map(String::as_str).collect();
                list.items = self.source.find(db, &largest).await?;
            }
            groups = Some(Groups { grouping, sizes });
        }
        list.items.extend(self.source.choices_of_nothing());
        self.add_chosen(db, &mut list.items).await?;
        list.items = self.count(db, list.items, groups).await?;
        if self.most_rows_first {
            list.items.sort_by_key(|item| Reverse(item.count));
        }
        Ok(list)
    }

    fn first_grouping(&self, items: &[ChoiceItem]) -> Option<Grouping> {
        items.iter().find_map(|item| match self.searches.with_choice(item.value()) {
            Outcome::Filter(filter) => Grouping::of(&self.source, item.value(), &filter),
            _ => None,
        })
    }

    /// Keeps what is selected in the list, so that it can be turned off.
    async fn add_chosen(
        &self,
        db: &mut dyn Fetch,
        items: &mut Vec<ChoiceItem>,
    ) -> Result<(), Error> {
        let field = self.source.field;
        let mut missing =
            self.searches.chosen.missing_from(field, items.iter().map(ChoiceItem::value));
        missing.truncate(self.limit.min(MOST_ADDED_CHOICES));
        let mut found = HashMap::new();
        for item in self.source.find(db, &missing).await? {
            found.entry(Meaning::of(field, item.value())).or_insert(item);
        }
        for text in missing {
            let known = found.remove(&Meaning::of(field, text));
            items.push(known.unwrap_or_else(|| ChoiceItem::new(text, text)));
        }
        Ok(())
    }

    /// Gives the choices their counts and links, and leaves out those that the field refuses.
    async fn count(
        &self,
        db: &mut dyn Fetch,
        choices: Vec<ChoiceItem>,
        groups: Option<Groups>,
    ) -> Result<Vec<ChoiceItem>, Error> {
        let mut items = Vec::new();
        let mut grouped = Vec::new();
        let mut alone = Vec::new();
        let mut in_effect = Vec::new();
        for mut item in choices {
            let index = items.len();
            let value = item.value().to_owned();
            item.is_selected = self.searches.is_selected(&value);
            item.href = Some(self.searches.toggle_link(&value));
            if item.is_selected && self.searches.narrows() {
                in_effect.push(index);
                items.push(item);
                continue;
            }
            match self.searches.with_choice(&value) {
                Outcome::Refused if !item.is_selected => continue,
                Outcome::Refused | Outcome::NoList => {}
                Outcome::Filter(filter) => {
                    let own = Grouping::of(&self.source, &value, &filter);
                    let is_shared =
                        groups.as_ref().is_some_and(|all| own.as_ref() == Some(&all.grouping));
                    let waiting = if is_shared { &mut grouped } else { &mut alone };
                    waiting.push(Uncounted { index, value, filter });
                }
            }
            items.push(item);
        }

        if let Some(groups) = groups {
            alone.extend(self.count_by_groups(db, groups, grouped, &mut items).await?);
        }
        for choice in alone {
            items[choice.index].count = Some(self.source.count(db, choice.filter).await?);
        }
        // Selected choices that narrow the list all leave the rows that it has now.
        if !in_effect.is_empty()
            && let Outcome::Filter(filter) = self.searches.present()
        {
            let count = self.source.count(db, filter).await?;
            for index in in_effect {
                items[index].count = Some(count);
            }
        }
        Ok(items)
    }

    /// Counts the choices that share the grouping. Gives back those that it cannot be sure of.
    async fn count_by_groups(
        &self,
        db: &mut dyn Fetch,
        Groups { grouping, mut sizes }: Groups,
        choices: Vec<Uncounted>,
        items: &mut [ChoiceItem],
    ) -> Result<Vec<Uncounted>, Error> {
        let source = &self.source;
        let without_group = |sizes: &HashMap<String, u64>| -> Vec<&str> {
            let values = choices.iter().map(|choice| choice.value.as_str());
            values.filter(|value| !sizes.contains_key(*value)).collect()
        };
        // A choice without a group has no rows, unless the limit cut its group off, or a collation
        // gave its group another spelling.
        let mut missing = without_group(&sizes);
        let mut missing_have_rows = false;
        if !missing.is_empty()
            && let Some(further) = grouping.among(source, db, &missing).await?
        {
            sizes.extend(further);
            missing = without_group(&sizes);
            missing_have_rows =
                !missing.is_empty() && grouping.has_rows_with(source, db, &missing).await?;
        }

        let mut rows_before_exclusion = None;
        if source.field.excludes() {
            rows_before_exclusion = Some(source.count(db, grouping.filter).await?);
        }
        let mut unsure = Vec::new();
        for choice in choices {
            let size = match sizes.get(&choice.value) {
                Some(&size) => size,
                None if !missing_have_rows => 0,
                None => {
                    unsure.push(choice);
                    continue;
                }
            };
            let count = rows_before_exclusion.map_or(size, |rows| rows.saturating_sub(size));
            items[choice.index].count = Some(count);
        }
        Ok(unsure)
    }
}
