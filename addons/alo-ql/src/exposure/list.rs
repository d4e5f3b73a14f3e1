//! The entries of an exposure, each one name on one model.

use std::sync::Arc;

use alo_core::schema::Table;
use alo_core::tree::{Expr, Op, Path, Target, Transform};

use super::OwnOperator;
use super::paths::{dotted, is_summary, split};

#[derive(Clone, Debug)]
pub(super) enum Grant {
    All,
    Only(Arc<[Op]>),
}

#[derive(Clone, Debug)]
pub(super) struct Entry {
    /// It is `None` for a column of the developer's own SQL.
    pub(super) table: Option<&'static Table>,
    /// Its name with dots, such as `played_at.year`, `tracks.count`.
    pub(super) name: String,
    /// What it stands for, with a path that starts at `table`.
    pub(super) expr: Expr,
    pub(super) grant: Grant,
    pub(super) own: Vec<Arc<OwnOperator>>,
    /// Whether it only came along with its column or relation.
    is_implied: bool,
}

impl Entry {
    /// An entry with no operator of the developer's.
    pub(super) fn new(table: Option<&'static Table>, local: Expr, grant: Grant) -> Self {
        Self { table, name: dotted(&local), expr: local, grant, own: Vec::new(), is_implied: false }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct List {
    pub(super) entries: Vec<Arc<Entry>>,
    pub(super) withheld: Vec<Op>,
    /// What was taken back by name. A derived name has no entry whose absence could say so.
    hidden: Vec<(Option<&'static Table>, Expr)>,
}

impl List {
    pub(super) fn grant(&mut self, root: Option<&'static Table>, expr: &Expr, grant: &Grant) {
        let (way, local) = split(expr);
        if matches!(local.target(), Target::Distance(..) | Target::Rank(..)) {
            return;
        }
        let followed = if is_summary(&local) { expr.path() } else { &way };
        for &relation in followed.iter() {
            self.entry(Some(relation.source()), &Expr::rows(Path::new().then(relation)));
        }
        let table = way.target().or(root);
        self.hidden.retain(|(own_table, own)| *own_table != table || *own != local);
        let entry = self.entry(table, &local);
        entry.grant = grant.clone();
        entry.is_implied = false;
        for part in implied(&local) {
            match (grant, self.position(table, &part)) {
                (Grant::All, None) => {
                    let entry = self.entry(table, &part);
                    entry.grant = Grant::All;
                    entry.is_implied = true;
                }
                (Grant::All, Some(_)) => self.entry(table, &part).grant = Grant::All,
                (Grant::Only(_), Some(index)) if self.entries[index].is_implied => {
                    self.entries.remove(index);
                }
                (Grant::Only(_), _) => {}
            }
        }
    }

    pub(super) fn remove(&mut self, root: Option<&'static Table>, expr: &Expr) {
        let (way, local) = split(expr);
        let table = way.target().or(root);
        let parts = implied(&local);
        self.entries.retain(|entry| {
            let came_along = entry.is_implied && parts.contains(&entry.expr);
            let is_on_table = entry.table == table;
            let is_taken = is_on_table && (came_along || is_made_from(&entry.expr, &local));
            !is_taken && !sums_up(&entry.expr, &local)
        });
        self.hidden.push((table, local));
    }

    pub(super) fn is_hidden(&self, table: Option<&'static Table>, local: &Expr) -> bool {
        self.hidden.iter().any(|(own_table, own)| *own_table == table && own == local)
    }

    pub(super) fn find(&self, table: Option<&'static Table>, local: &Expr) -> Option<&Arc<Entry>> {
        self.position(table, local).map(|index| &self.entries[index])
    }

    pub(super) fn add_operator(
        &mut self,
        table: Option<&'static Table>,
        local: &Expr,
        operator: OwnOperator,
    ) {
        let own = &mut self.entry(table, local).own;
        own.retain(|earlier| earlier.name != operator.name);
        own.push(Arc::new(operator));
    }

    fn position(&self, table: Option<&'static Table>, local: &Expr) -> Option<usize> {
        self.entries.iter().position(|entry| entry.table == table && entry.expr == *local)
    }

    /// Adds the entry, with no operator, if it is not there.
    fn entry(&mut self, table: Option<&'static Table>, local: &Expr) -> &mut Entry {
        let index = self.position(table, local).unwrap_or_else(|| {
            let entry = Entry::new(table, local.clone(), Grant::Only(Arc::default()));
            self.entries.push(Arc::new(entry));
            self.entries.len() - 1
        });
        Arc::make_mut(&mut self.entries[index])
    }
}

/// Whether `expr` is `source`, a transform of it, or something behind that relation.
fn is_made_from(expr: &Expr, source: &Expr) -> bool {
    match source.target() {
        Target::Rows => expr.path().starts_with(source.path()),
        target => {
            (expr.path(), expr.target()) == (source.path(), target)
                && expr.transforms().starts_with(source.transforms())
        }
    }
}

/// Whether `expr` is an aggregate of the column `source`, on whichever model.
fn sums_up(expr: &Expr, source: &Expr) -> bool {
    matches!(expr.target(), Target::Aggregate(_, values) if is_made_from(values, source))
}

/// The parts of a date or a time, and the count of a relation or a list.
fn implied(local: &Expr) -> Vec<Expr> {
    if *local.target() == Target::Rows && local.path().is_to_many() {
        return vec![Expr::count(local.path().clone())];
    }
    let parts = Transform::built_in().iter().filter(|part| part.applies_to(local.kind()));
    parts.map(|part| local.clone().transform(part)).chain(local.item_count()).collect()
}
