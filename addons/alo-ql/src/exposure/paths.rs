//! Moves expressions along relations, and names them.

use alo_core::tree::{Expr, Path, Target};

/// The way to the model that has this name, and the name as seen from there.
pub(super) fn split(expr: &Expr) -> (Path, Expr) {
    let path = expr.path();
    let hops = match expr.target() {
        Target::Rows | Target::Count => path.len().saturating_sub(1),
        Target::Aggregate(..) => path.iter().rposition(|step| step.is_to_many()).unwrap_or(0),
        _ => path.len(),
    };
    let (way, own) = path.split_at(hops);
    (way.iter().copied().collect(), with_path(expr, own.iter().copied().collect()))
}

/// Puts `way` before the path of `expr`.
pub(super) fn behind(way: &Path, expr: &Expr) -> Expr {
    with_path(expr, way.iter().chain(expr.path().iter()).copied().collect())
}

fn with_path(expr: &Expr, path: Path) -> Expr {
    let bare = match expr.target() {
        Target::Column(column) => Some(Expr::column(path, column)),
        Target::Count => Some(Expr::count(path)),
        Target::Rows => Some(Expr::rows(path)),
        Target::FullText(index) => Some(Expr::full_text(path, index)),
        Target::Aggregate(function, values) => with_path(values, path).aggregated(*function),
        _ => None,
    };
    match bare {
        Some(bare) => expr.transforms().iter().fold(bare, |expr, step| expr.transform(step)),
        None => expr.clone(),
    }
}

/// Whether it has one value for all the rows at the end of its path.
pub(crate) fn is_summary(expr: &Expr) -> bool {
    matches!(expr.target(), Target::Count | Target::Aggregate(..))
}

/// Behind a to-many relation, these names are reached through `each`.
pub(super) fn needs_each(way: &Path, name: &str) -> bool {
    way.is_to_many() && matches!(name, "count" | "each")
}

/// The name in the query language.
pub(crate) fn dotted(expr: &Expr) -> String {
    let mut names: Vec<&str> = expr.path().iter().map(|relation| relation.name()).collect();
    push_names(expr, expr.path(), &mut names);
    names.join(".")
}

/// Adds the names that follow `way`, at whose end `expr` is read.
fn push_names(expr: &Expr, way: &Path, names: &mut Vec<&str>) {
    match expr.target() {
        Target::Column(column) if needs_each(way, column.name()) => {
            names.extend(["each", column.name()]);
        }
        Target::Column(column) => names.push(column.name()),
        Target::Named(name, _) => names.push(name),
        Target::Count => names.push("count"),
        Target::FullText(index) => names.push(index.name()),
        Target::Aggregate(function, values) => {
            push_names(values, way, names);
            names.push(function.name());
        }
        _ => {}
    }
    names.extend(expr.transforms().iter().map(|transform| transform.name()));
}
