//! The entries of an exposure, each one name on one model.

use std::sync::Arc;

use alo_core::schema::Table;
use alo_core::tree::{Expr, Op, Path, Target, Transform};

use super::OwnOperator;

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

#[derive(Clone, Debug, Default)]
pub(super) struct List {
    pub(super) entries: Vec<Arc<Entry>>,
    pub(super) withheld: Vec<Op>,
}

impl List {
    pub(super) fn grant(&mut self, root: Option<&'static Table>, expr: &Expr, grant: &Grant) {
        let (way, local) = split(expr);
        if matches!(local.target(), Target::Distance(..)) {
            return;
        }
        let followed = if *local.target() == Target::Count { expr.path() } else { &way };
        for &relation in followed.iter() {
            self.entry(Some(relation.source()), &Expr::rows(Path::new().then(relation)));
        }
        let table = way.target().or(root);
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
        let derives = |other: &Expr| match local.target() {
            Target::Rows => other.path() == local.path(),
            target => {
                (other.path(), other.target()) == (local.path(), target)
                    && other.transforms().starts_with(local.transforms())
            }
        };
        self.entries.retain(|entry| {
            let came_along = entry.is_implied && parts.contains(&entry.expr);
            entry.table != table || !(came_along || derives(&entry.expr))
        });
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
            self.entries.push(Arc::new(Entry {
                table,
                name: dotted(local),
                expr: local.clone(),
                grant: Grant::Only(Arc::default()),
                own: Vec::new(),
                is_implied: false,
            }));
            self.entries.len() - 1
        });
        Arc::make_mut(&mut self.entries[index])
    }
}

/// The parts of a date or a time, or the count of a relation.
fn implied(local: &Expr) -> Vec<Expr> {
    if *local.target() == Target::Rows && local.path().is_to_many() {
        return vec![Expr::count(local.path().clone())];
    }
    let parts = Transform::built_in().iter().filter(|part| part.applies_to(local.kind()));
    parts.map(|part| local.clone().transform(part)).collect()
}

/// The way to the model that has this name, and the name as seen from there.
pub(super) fn split(expr: &Expr) -> (Path, Expr) {
    let own_hops = usize::from(matches!(expr.target(), Target::Rows | Target::Count));
    let (way, own) = expr.path().split_at(expr.path().len().saturating_sub(own_hops));
    (way.iter().copied().collect(), with_path(expr, own.iter().copied().collect()))
}

/// Puts `way` before the path of `expr`.
pub(super) fn behind(way: &Path, expr: &Expr) -> Expr {
    with_path(expr, way.iter().chain(expr.path().iter()).copied().collect())
}

fn with_path(expr: &Expr, path: Path) -> Expr {
    let bare = match expr.target() {
        Target::Column(column) => Expr::column(path, column),
        Target::Count => Expr::count(path),
        Target::Rows => Expr::rows(path),
        _ => return expr.clone(),
    };
    expr.transforms().iter().fold(bare, |expr, transform| expr.transform(transform))
}

/// Behind a to-many relation, these names are reached through `each`.
pub(super) fn needs_each(way: &Path, name: &str) -> bool {
    way.is_to_many() && matches!(name, "count" | "each")
}

/// The name in the query language.
pub(crate) fn dotted(expr: &Expr) -> String {
    let mut names: Vec<&str> = expr.path().iter().map(|relation| relation.name()).collect();
    match expr.target() {
        Target::Column(column) if needs_each(expr.path(), column.name()) => {
            names.extend(["each", column.name()]);
        }
        Target::Column(column) => names.push(column.name()),
        Target::Named(name, _) => names.push(name),
        Target::Count => names.push("count"),
        _ => {}
    }
    names.extend(expr.transforms().iter().map(|transform| transform.name()));
    names.join(".")
}
