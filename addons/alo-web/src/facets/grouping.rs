//! Counts many choices with one `GROUP BY`.
//!
//! That is right only where a choice adds no more to the filter than a plain test of the field's
//! column. This module looks for that test, and takes it out.

use std::collections::{HashMap, HashSet};

use alo_core::rows::{Output, Rows};
use alo_core::schema::Table;
use alo_core::tree::{Expr, Node, Op, Path, Quantifier, Related, Test};
use alo_core::{Error, Value, Zone};

use super::columns::ValueColumns;
use super::connection::Fetch;
use super::source::{Source, as_count};

/// The rows to group. Choices whose groupings are equal can share a query.
#[derive(PartialEq)]
pub(super) struct Grouping {
    /// The filter without the choice's own test.
    pub(super) filter: Node,
    /// The zone of that test.
    pub(super) zone: Zone,
}

impl Grouping {
    /// The grouping for the choice `text`, given the filter of the search that has it.
    pub(super) fn of(source: &Source, text: &str, filter: &Node) -> Option<Self> {
        let value = source.compared.parse(text).filter(|_| !source.means_nothing(text))?;
        let conditions = match filter {
            Node::And(conditions) => conditions.as_slice(),
            one => std::slice::from_ref(one),
        };
        let find_own = |condition| match &source.compared {
            // Text that is stored unnormalised is searched for in another spelling than its group's.
            ValueColumns::One(_)
                if source.compared.text_in(std::slice::from_ref(&value))? != text =>
            {
                None
            }
            ValueColumns::One(_) => test_of_value(source, condition, &value),
            ValueColumns::Key { table, path } => {
                test_of_key(source, condition, table, path, &value)
            }
        };
        let (index, own) = conditions
            .iter()
            .enumerate()
            .find_map(|(index, condition)| Some((index, find_own(condition)?)))?;

        let mut others = conditions.to_vec();
        let removed = others.remove(index);
        others.extend(own.still_excluded.map(|node| !node));
        // Another test of a list would narrow its groups. Behind a to-many relation, that test
        // cannot stand alone either, since it speaks of the same related row.
        let tests_list = |node: &Node| matches!(node, Node::Test(test) if test.expr().is_list());
        let narrows_items = source.subject.is_list() && others.iter().any(tests_list);
        if narrows_items && source.subject.path().is_to_many() {
            return None;
        }
        let mut filter = Node::and(others);
        // The groups speak of the same related row as the conditions at the top of the filter do.
        // So does a bare test, but no other condition.
        if (narrows_items || !matches!(removed, Node::Test(_))) && !filter.is_everything() {
            filter = filter.standing_alone();
        }
        Some(Self { filter, zone: own.zone })
    }

    /// The sizes of the `most` largest groups, by their choices' values.
    pub(super) async fn largest(
        &self,
        source: &Source,
        db: &mut dyn Fetch,
        most: usize,
    ) -> Result<HashMap<String, u64>, Error> {
        let rows = self.groups(source, source.compared.has_value());
        sizes(source, db, &rows.descending(Output::count()).limit(most as u64)).await
    }

    /// The sizes of the groups that are spelled as these choices. `None` if no row has any of
    /// the choices, in any spelling.
    pub(super) async fn among(
        &self,
        source: &Source,
        db: &mut dyn Fetch,
        texts: &[&str],
    ) -> Result<Option<HashMap<String, u64>>, Error> {
        let mut sizes =
            sizes(source, db, &self.groups(source, self.has_any(source, texts))).await?;
        // The rows can have further values, whose groups are not whole here.
        let asked: HashSet<&str> = texts.iter().copied().collect();
        let found_any = !sizes.is_empty();
        sizes.retain(|text, _| asked.contains(text.as_str()));
        Ok(found_any.then_some(sizes))
    }

    /// Whether any row has one of these choices, in whichever spelling its collation allows.
    pub(super) async fn has_rows_with(
        &self,
        source: &Source,
        db: &mut dyn Fetch,
        texts: &[&str],
    ) -> Result<bool, Error> {
        let filter = Node::and([self.filter.clone(), self.has_any(source, texts)]);
        Ok(source.count(db, filter).await? > 0)
    }

    fn has_any(&self, source: &Source, texts: &[&str]) -> Node {
        let mut node = source.compared.is_among(texts);
        node.set_zone(&self.zone);
        node
    }

    fn groups(&self, source: &Source, which: Node) -> Rows {
        let filter = Node::and([self.filter.clone(), which]);
        let rows = Rows::new(source.root, filter).scope(&source.scope).in_zone(&self.zone);
        source.compared.exprs().into_iter().fold(rows, Rows::select).select(Output::count())
    }
}

async fn sizes(
    source: &Source,
    db: &mut dyn Fetch,
    groups: &Rows,
) -> Result<HashMap<String, u64>, Error> {
    let size = |row: &Vec<Value>| Some((source.compared.text_in(row)?, as_count(row.last()?)));
    Ok(db.rows(groups).await?.iter().filter_map(size).collect())
}

/// What is known of the condition by which a filter asks for one choice.
struct OwnTest {
    zone: Zone,
    /// An exclusion has one test for all of its items. This is the test of the other items.
    still_excluded: Option<Node>,
}

/// Under `exclude`, what `condition` negates. For any other field, the condition itself.
fn without_exclusion<'n>(source: &Source, condition: &'n Node) -> Option<&'n Node> {
    match condition {
        _ if !source.field.excludes() => Some(condition),
        Node::Not(inner) => Some(inner),
        _ => None,
    }
}

/// Finds in `condition` the plain test by which the field would ask for `value`.
fn test_of_value(source: &Source, condition: &Node, value: &Value) -> Option<OwnTest> {
    let test = match without_exclusion(source, condition)? {
        Node::Test(test) if test.expr() == source.subject => test,
        Node::Related(related) if source.field.matches_all() => {
            test_behind(related, source.subject)?
        }
        _ => return None,
    };
    let values = test.operand().values();
    if !matches!(test.op(), Op::Exact | Op::In) || !values.contains(value) {
        return None;
    }
    let zone = test.zone().clone();
    let others: Vec<Value> = values.iter().filter(|other| *other != value).cloned().collect();
    if others.is_empty() {
        return Some(OwnTest { zone, still_excluded: None });
    }
    let mut rest = Node::Test(Test::new(source.subject.clone(), Op::In, others));
    rest.set_zone(&zone);
    source.field.excludes().then_some(OwnTest { zone, still_excluded: Some(rest) })
}

/// The same for a composite key, which is asked for as "some related row has one of these keys".
fn test_of_key(
    source: &Source,
    condition: &Node,
    table: &'static Table,
    path: &Path,
    key: &Value,
) -> Option<OwnTest> {
    let Node::Related(related) = without_exclusion(source, condition)? else { return None };
    if related.path() != path || related.quantifier() != Quantifier::Any {
        return None;
    }
    let own = Node::with_keys(table, std::slice::from_ref(key));
    let still_excluded = match related.node() {
        only if *only == own => None,
        Node::Or(keys) if source.field.excludes() && keys.contains(&own) => {
            let others = keys.iter().filter(|other| **other != own).cloned();
            Some(Node::related(path.clone(), Quantifier::Any, Node::or(others)))
        }
        _ => return None,
    };
    Some(OwnTest { zone: Zone::UTC, still_excluded })
}

/// The test in "some related row has …", if it reads what `subject` does.
fn test_behind<'n>(related: &'n Related, subject: &Expr) -> Option<&'n Test> {
    let Node::Test(test) = related.node() else { return None };
    let expr = test.expr();
    let reads_the_subject = related.path() == subject.path()
        && expr.path().is_empty()
        && expr.target() == subject.target()
        && expr.transforms() == subject.transforms();
    (related.quantifier() == Quantifier::Any && reads_the_subject).then_some(test)
}
