//! Follows a path one name at a time. It sees only the exposure's entries, never a model's whole
//! table, so no error or suggestion can tell a hidden name from a wrong one.

use std::sync::Arc;

use alo_core::schema::Table;
use alo_core::tree::{Expr, Path, Target};
use alo_core::{Limits, Message, Problem};

use super::Exposed;
use super::list::{Entry, List};
use super::paths::{needs_each, split};
use crate::fault::{Fault, did_you_mean, expected, quoted};

const SEPARATORS: [&str; 2] = [".", "__"];

/// A place on the way along a path.
#[derive(Clone)]
pub(crate) struct Walk<'e> {
    list: &'e List,
    /// The relations followed before this path, by the quantifiers around it.
    outer_hops: usize,
    way: Path,
    table: Option<&'static Table>,
    /// How much of an entry's name has been read on `table`.
    stem: &'e str,
    /// What the names stand for, once one of them was derived.
    derived: Option<Exposed>,
}

impl<'e> Walk<'e> {
    pub(super) fn new(list: &'e List, table: Option<&'static Table>) -> Self {
        Self { list, outer_hops: 0, way: Path::new(), table, stem: "", derived: None }
    }

    /// The place at the model that `way` leads to.
    pub(super) fn at(&self, way: Path) -> Self {
        Self { table: way.target(), way, stem: "", derived: None, ..*self }
    }

    /// Where the paths start in a condition on the rows of `relation`.
    pub(crate) fn inside(&self, relation: &Exposed) -> Self {
        let path = relation.expr().path();
        Self { outer_hops: self.outer_hops + path.len(), ..Self::new(self.list, path.target()) }
    }

    /// The primary key of `relation`'s rows, if that is one column and it is exposed.
    pub(crate) fn key_of(&self, relation: &Exposed) -> Option<Exposed> {
        let path = relation.expr().path();
        let table = path.target().filter(|table| table.key_columns().len() == 1)?;
        Self { stem: table.primary_key().name(), ..self.at(path.clone()) }.exposed()
    }

    /// The count of a relation's rows or of a list's items, if that is exposed.
    pub(crate) fn count_of(&self, counted: &Exposed) -> Option<Exposed> {
        let count = match counted.is_relation() {
            true => Expr::count(counted.expr().path().clone()),
            false => counted.expr().item_count()?,
        };
        let (way, local) = split(&count);
        let entry = self.list.find(counted.table(), &local)?;
        Some(Exposed::new(&way, entry, &self.list.withheld))
    }

    /// What a schema lists under a member: a column's `lower`, and the aggregates of the columns
    /// behind a relation. Those that are members themselves are left out.
    pub(crate) fn derived_from(&self, member: &Exposed) -> Vec<Exposed> {
        let derived = match member.expr().target() {
            Target::Rows => {
                let columns = self.at(member.expr().path().clone()).members();
                let is_plain = |column: &&Exposed| {
                    column.expr().path() == member.expr().path()
                        && column.expr().transforms().is_empty()
                };
                columns.iter().filter(is_plain).flat_map(|own| self.list.aggregates(own)).collect()
            }
            Target::Aggregate(..) => Vec::new(),
            _ => self.list.transforms(member),
        };
        let is_new = |own: &Exposed| self.entries().all(|entry| entry.name != own.name());
        derived.into_iter().map(|(_, own)| own).filter(is_new).collect()
    }

    fn entries(&self) -> impl Iterator<Item = &'e Arc<Entry>> {
        self.list.entries.iter().filter(|entry| entry.table == self.table)
    }

    fn entry(&self) -> Option<&'e Arc<Entry>> {
        self.entries().find(|entry| entry.name == self.stem)
    }

    pub(crate) fn members(&self) -> Vec<Exposed> {
        self.entries().map(|entry| Exposed::new(&self.way, entry, &self.list.withheld)).collect()
    }

    /// What the names so far stand for, if they are complete.
    pub(crate) fn exposed(&self) -> Option<Exposed> {
        let listed = || Some(Exposed::new(&self.way, self.entry()?, &self.list.withheld));
        self.derived.clone().or_else(listed)
    }

    /// The names that can come next, and where each leads.
    pub(crate) fn steps(&self) -> Vec<(&'e str, Self)> {
        let mut steps = if self.derived.is_none() { self.listed_steps() } else { Vec::new() };
        let Some(source) = self.exposed() else { return steps };
        let aggregates = self.list.aggregates(&source);
        for (name, derived) in self.list.transforms(&source).into_iter().chain(aggregates) {
            // The developer's own transform keeps its name.
            if steps.iter().all(|(known, _)| *known != name) {
                steps.push((name, Self { derived: Some(derived), ..self.clone() }));
            }
        }
        steps
    }

    fn listed_steps(&self) -> Vec<(&'e str, Self)> {
        let mut steps: Vec<(&str, Self)> = Vec::new();
        let relation = self.entry().filter(|entry| *entry.expr.target() == Target::Rows);
        if let Some(&relation) = relation.and_then(|entry| entry.expr.path().first()) {
            let beyond = self.at(self.way.then(relation));
            steps = beyond.steps();
            let all = steps.len();
            steps.retain(|(name, _)| !needs_each(&beyond.way, name));
            if steps.len() < all {
                steps.push(("each", beyond));
            }
        }
        let start = if self.stem.is_empty() { 0 } else { self.stem.len() + 1 };
        for entry in self.entries() {
            let Some(rest) = entry.name.strip_prefix(self.stem) else { continue };
            let Some(rest) = rest.strip_prefix(if start == 0 { "" } else { "." }) else { continue };
            let name = rest.split('.').next().unwrap_or(rest);
            if steps.iter().all(|(known, _)| *known != name) {
                steps
                    .push((name, Self { stem: &entry.name[..start + name.len()], ..self.clone() }));
            }
        }
        steps
    }

    /// Follows `path`, which stands at `offset` in the input.
    pub(crate) fn follow(&self, path: &str, offset: usize, limits: &Limits) -> Result<Self, Fault> {
        let mut here = self.clone();
        let mut rest = path;
        loop {
            let start = offset + path.len() - rest.len();
            let steps = here.steps();
            // A name may itself end with `_`, so the path cannot be split beforehand.
            let step = (steps.iter())
                .filter_map(|(name, next)| Some((name.len(), next, after_name(rest, name)?)))
                .max_by_key(|&(length, ..)| length);
            let Some((length, next, after)) = step else {
                return Err(unknown(rest, start, &steps));
            };
            let own_hops = next.entry().map_or(0, |entry| entry.expr.path().len());
            if next.outer_hops + next.way.len() + own_hops > limits.hops() {
                let unit = Message::new("ql-unit-relations", "relations in a row");
                let problem = Problem::limit_of("hops", limits.hops(), unit);
                return Err(Fault::new(start..start + length, problem));
            }
            match after {
                Some(after) => {
                    here = next.clone();
                    rest = after;
                }
                None => return Ok(next.clone()),
            }
        }
    }

    pub(crate) fn resolve(
        &self,
        path: &str,
        offset: usize,
        limits: &Limits,
    ) -> Result<Exposed, Fault> {
        let end = self.follow(path, offset, limits)?;
        end.exposed().ok_or_else(|| {
            let whole = end.steps().into_iter().map(|(name, _)| format!("{path}.{name}"));
            let whole: Vec<String> = whole.collect();
            let message = match whole.first() {
                Some(name) => unknown_name(path).then(did_you_mean(name.as_str())),
                None => unknown_name(path),
            };
            let problem = Problem::of("unknown_name", message).with("expected", &whole[..]);
            Fault::new(offset..offset + path.len(), problem)
        })
    }
}

/// What follows `name` and its separator, if `rest` starts with them; `Some(None)` at the end.
fn after_name<'t>(rest: &'t str, name: &str) -> Option<Option<&'t str>> {
    match rest.strip_prefix(name)? {
        "" => Some(None),
        after => SEPARATORS.iter().find_map(|separator| after.strip_prefix(separator)).map(Some),
    }
}

fn unknown(rest: &str, start: usize, steps: &[(&str, Walk<'_>)]) -> Fault {
    let end = SEPARATORS.iter().filter_map(|separator| rest.find(separator)).min();
    let word = &rest[..end.unwrap_or(rest.len())];
    let names: Vec<&str> = steps.iter().map(|&(name, _)| name).collect();
    let message = match word {
        "" => expected(Message::new("ql-a-name", "a name")),
        _ => unknown_name(word),
    };
    Fault::new(start..start + word.len(), Problem::of("unknown_name", message)).among(word, &names)
}

fn unknown_name(name: &str) -> Message {
    Message::new("ql-unknown-name", "Unknown name {name}.").with("name", quoted(name))
}
