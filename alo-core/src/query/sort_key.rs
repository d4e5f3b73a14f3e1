use std::fmt;

use smallvec::SmallVec;

use crate::sql::Direction;
use crate::tree::Expr;

#[derive(Clone, PartialEq)]
pub(crate) struct SortKey {
    pub(crate) expr: Expr,
    pub(crate) direction: Direction,
}

/// The keys that a program or a request has asked for.
pub(crate) type SortKeys = SmallVec<[SortKey; 1]>;

/// The keys of `order`, until they tell all rows apart. The `unique` columns that were not asked
/// for come last, in the direction of the key before them.
pub(super) fn until_unique<'k>(
    order: &'k [SortKey],
    unique: &'k [Expr],
) -> impl Iterator<Item = (&'k Expr, Direction)> {
    let has = |asked: &[SortKey], column: &Expr| {
        asked.iter().any(|key| key.expr.target == column.target && key.expr == *column)
    };
    let is_unique = |asked: &&[SortKey]| unique.iter().all(|own| has(asked, own));
    let mut starts = (1..order.len()).map(|length| &order[..length]);
    let asked = starts.find(is_unique).unwrap_or(order);
    let descending = asked.last().is_some_and(|key| key.direction.descending);
    let missing = unique.iter().filter(move |column| !has(asked, column));
    let asked = asked.iter().map(|key| (&key.expr, key.direction));
    asked.chain(missing.map(move |column| (column, descending.into())))
}

impl fmt::Debug for SortKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let minus = if self.direction.descending { "-" } else { "" };
        let nulls = if self.direction.nulls_first { "__nulls_first" } else { "" };
        write!(f, "{minus}{}{nulls}", self.expr)
    }
}
