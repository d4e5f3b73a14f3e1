//! Counts many choices with one `GROUP BY`.
//!
//! That is right only where a choice adds no more to the filter than a plain test of the field's
//! column. This module looks for that test, and takes it out.

use std::collections::HashMap;

use alo_core::rows::{Output, Rows};
use alo_core::tree::{Expr, Node, Op, Quantifier, Related, Test};
use alo_core::{Error, Value, Zone};

use super::connection::Fetch;
use super::source::{Source, as_count, has_value};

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
        let value = source.stored(text)?;
        // Text that is stored unnormalised is searched for in another spelling than its group's.
        if source.item(&value, None)?.value() != text {
            return None;
        }
        let conditions = match filter {
            Node::And(conditions) => conditions.as_slice(),
            one => std::slice::from_ref(one),
        };
        let (index, test) = conditions
            .iter()
            .enumerate()
            .find_map(|(index, condition)| Some((index, own_test(source, condition, &value)?)))?;

        let mut others = conditions.to_vec();
        let own = others.remove(index);
        // An exclusion has one test for all its items, and the other items stay excluded.
        let still_excluded: Vec<Value> =
            test.operand().values().iter().filter(|other| **other != value).cloned().collect();
        if !still_excluded.is_empty() {
            others.push(!is_among(source.subject, still_excluded, test.zone()));
        }
        let mut filter = Node::and(others);
        // The groups speak of the same related row as the conditions at the top of the filter do.
        // So does a bare test, but an exclusion or an item of `match_all` does not.
        if !matches!(own, Node::Test(_)) && !filter.is_everything() {
            filter = !!filter;
        }
        Some(Self { filter, zone: test.zone().clone() })
    }

    /// The sizes of the `most` largest groups, by their choices' values.
    pub(super) async fn largest(
        &self,
        source: &Source,
        db: &mut dyn Fetch,
        most: usize,
    ) -> Result<HashMap<String, u64>, Error> {
        let rows = self.groups(source, has_value(source.subject));
        sizes(source, db, &rows.descending(Output::count()).limit(most as u64)).await
    }

    /// The sizes of the groups of these choices.
    pub(super) async fn among(
        &self,
        source: &Source,
        db: &mut dyn Fetch,
        texts: &[&str],
    ) -> Result<HashMap<String, u64>, Error> {
        sizes(source, db, &self.groups(source, self.has_any(source, texts))).await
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
        is_among(
            source.subject,
            texts.iter().filter_map(|text| source.stored(text)).collect(),
            &self.zone,
        )
    }

    fn groups(&self, source: &Source, which: Node) -> Rows {
        Rows::new(source.root, Node::and([self.filter.clone(), which]))
            .scope(&source.scope)
            .in_zone(&self.zone)
            .select(source.subject.clone())
            .select(Output::count())
    }
}

async fn sizes(
    source: &Source,
    db: &mut dyn Fetch,
    groups: &Rows,
) -> Result<HashMap<String, u64>, Error> {
    let size = |row: &Vec<Value>| {
        let choice = source.item(&row[0], None)?;
        Some((choice.value().to_owned(), as_count(&row[1])))
    };
    Ok(db.rows(groups).await?.iter().filter_map(size).collect())
}

/// The test by which `condition` asks for `value`, if it is one that the field itself would make.
fn own_test<'n>(source: &Source, condition: &'n Node, value: &Value) -> Option<&'n Test> {
    let field = source.field;
    let test = match condition {
        Node::Test(test) if !field.excludes() && test.expr() == source.subject => test,
        Node::Related(related) if field.matches_all() => test_behind(related, source.subject)?,
        Node::Not(inner) if field.excludes() => match &**inner {
            Node::Test(test) if test.expr() == source.subject => test,
            _ => return None,
        },
        _ => return None,
    };
    let values = test.operand().values();
    let is_plain = matches!(test.op(), Op::Exact | Op::In) && values.contains(value);
    (is_plain && (field.excludes() || values.len() == 1)).then_some(test)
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

fn is_among(subject: &Expr, values: Vec<Value>, zone: &Zone) -> Node {
    let mut node = Node::Test(Test::new(subject.clone(), Op::In, values));
    node.set_zone(zone);
    node
}
