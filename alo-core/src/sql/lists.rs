//! Columns that hold lists: PostgreSQL's arrays, JSON arrays and sets.
//!
//! A test on a list asks whether some item passes it. It is written as the usual test on one item,
//! in a subquery over the items. Equality has shorter forms, which an index serves.

use super::exprs::Site;
use super::json::{Spot, Start};
use super::{Alias, ArrayItem, Bind, Writer};
use crate::scalar::Encoding;
use crate::schema::{Kind, Stored};
use crate::tree::{Expr, Node, Op, Operand, Target, Test};
use crate::{Dialect, Value, json};

/// Writes SQL about the table of items that has this alias.
type AboutItems<'w, 'a> = &'w dyn Fn(&mut Writer<'a>, Alias<'a>);

impl<'a> Site<'a> {
    /// The list that this expression reads the items of.
    fn list(self) -> Self {
        Self { applied: 0, kind: self.expr.kind_after(0), ..self }
    }

    /// This expression for one item in the table `alias`.
    fn item_in(self, alias: Alias<'a>) -> Self {
        Self { alias, rest: &[], is_item: true, ..self }
    }
}

fn is_same_list(left: &Expr, right: &Expr) -> bool {
    left.is_list() && right.is_list() && left.path == right.path && left.target == right.target
}

/// The test, if `node` sets a bound to the items of a list.
pub(super) fn as_bound(node: &Node) -> Option<&Test> {
    let Node::Test(test) = node else { return None };
    (test.expr.is_list() && matches!(test.op, Op::Gt | Op::Gte | Op::Lt | Op::Lte)).then_some(test)
}

/// The bounds among `nodes` that one item of the list must meet together, as a range's ends are.
pub(super) fn bounds_on<'a>(list: &Expr, nodes: impl Iterator<Item = &'a Node>) -> Vec<&'a Test> {
    nodes.filter_map(as_bound).filter(|test| is_same_list(&test.expr, list)).collect()
}

/// A JSON array with this one item, unless documents may spell the item in other ways.
fn array_of(value: &Value) -> Option<String> {
    match value {
        Value::Text(text) => Some(format!("[{}]", json::quoted(text))),
        Value::Integer(_) | Value::Bool(_) => Some(format!("[{value}]")),
        _ => None,
    }
}

impl<'a> Writer<'a> {
    /// Some item of the list at `site` passes all of `tests`, of which there is at least one.
    pub(super) fn list_tests(&mut self, tests: &[&'a Test], site: Site<'a>, root: Alias<'a>) {
        if let [test] = tests {
            if let (Op::IsNull, Operand::Value(Value::Bool(null))) = (test.op, &test.operand) {
                self.item_count(site.list());
                return self.push(if *null { " = 0" } else { " > 0" });
            }
            if self.has_one_of(test, site) {
                return;
            }
        }
        self.some_item(&|out, alias| out.items(site.list(), alias), &|out, alias| {
            out.item_tests(tests, alias, root);
        });
    }

    fn item_tests(&mut self, tests: &[&'a Test], alias: Alias<'a>, root: Alias<'a>) {
        self.chain(tests, " AND ", &mut |out, test| {
            out.test(test, Site::new(&test.expr, alias).in_zone(&test.zone).item_in(alias), root);
        });
    }

    /// Whether a row of `items` meets `condition`, which is never NULL.
    pub(super) fn some_item(&mut self, items: AboutItems<'_, 'a>, condition: AboutItems<'_, 'a>) {
        let alias = self.new_alias();
        // MySQL would turn an `EXISTS` into a join, and lose the row that the items belong to.
        self.push("(SELECT 1 FROM ");
        self.depth += 1;
        items(self, alias);
        self.push(" WHERE ");
        condition(self, alias);
        self.push(" LIMIT 1");
        self.close_subquery();
        self.push(" IS NOT NULL");
    }

    /// Calls `then` with the list as a JSON array.
    fn as_json<T>(&mut self, list: Site<'a>, then: impl FnOnce(&mut Self, Spot<'_, 'a>) -> T) -> T {
        let document = |out: &mut Self| match list.expr.stored() {
            Some(Stored::Set) => out.set_as_json(&|out| out.expr(list)),
            _ => out.expr(list),
        };
        then(self, Spot::at(Start::Document(&document)))
    }

    /// Whether the list is an array, which only PostgreSQL has.
    fn is_array(&mut self, list: Site<'a>) -> bool {
        let is_array = list.expr.stored() == Some(Stored::Array);
        if is_array && self.dialect != Dialect::Postgres {
            let name = list.expr;
            self.invalid(format!(
                "only PostgreSQL has arrays: declare `{name}` as `stored = json`"
            ));
        }
        is_array
    }

    /// The table of the list's items.
    fn items(&mut self, list: Site<'a>, alias: Alias<'a>) {
        if !self.is_array(list) {
            return self.as_json(list, |out, spot| out.json_items(spot, alias));
        }
        self.around("unnest(", list, ") ");
        self.alias(alias);
        self.push(" (alo_item)");
    }

    /// One item, in the table of items that the site has reached.
    pub(super) fn item(&mut self, site: Site<'a>) {
        match site.expr.stored() {
            Some(Stored::Array) => self.column(site.alias, "alo_item"),
            _ => self.json_value(Spot::at(Start::Item(site.alias)), site.kind()),
        }
    }

    /// The number of items. NULL, and JSON that is no array, have none.
    pub(super) fn item_count(&mut self, list: Site<'a>) {
        if list.applied > 0 || !list.expr.storage().is_list() {
            return self.invalid(format!("`{}` counts what is not a list", list.expr));
        }
        self.push("COALESCE(");
        if self.is_array(list) {
            self.around("cardinality(", list, ")");
        } else {
            self.as_json(list, Self::json_length);
        }
        self.push(", 0)");
    }

    /// Writes `exact` or `in` without a subquery if it can, and says whether that settles it.
    fn has_one_of(&mut self, test: &'a Test, list: Site<'a>) -> bool {
        let values = match (test.op, &test.operand) {
            (Op::Exact, Operand::Value(_)) | (Op::In, Operand::List(_)) => test.operand.values(),
            _ => return false,
        };
        let is_usual = |value: &Value| {
            list.kind().holds(value) && !value.as_str().is_some_and(|text| text.contains('\0'))
        };
        if list.applied > 0 || values.is_empty() || !values.iter().all(is_usual) {
            return false;
        }
        match list.expr.stored() {
            _ if self.is_array(list) => self.overlaps(list, values),
            Some(Stored::Set) if self.dialect == Dialect::MySql => self.finds_in_set(list, values),
            _ => match values.iter().map(array_of).collect::<Option<Vec<_>>>() {
                Some(arrays) => self.as_json(list, |out, at| out.json_contains_one_of(at, &arrays)),
                None => false,
            },
        }
    }

    /// PostgreSQL's `&&`, which needs two arrays of the very same type.
    fn overlaps(&mut self, list: Site<'a>, values: &[Value]) -> bool {
        let all = |fits: fn(i64) -> bool| values.iter().all(|own| own.as_i64().is_some_and(fits));
        // Only a model's type tells the column's. A form's `i32` may stand for any integer.
        let width = match list.expr.target {
            Target::Column(_) => list.expr.storage().encoding,
            _ => Encoding::Usual,
        };
        let (item, cast) = match (list.kind(), &values[0], width) {
            (Kind::Text | Kind::Choice(_), Value::Text(_), _) => (ArrayItem::Untyped, ""),
            (Kind::Uuid, ..) => (ArrayItem::AsValue, "::uuid[]"),
            (Kind::Date, ..) => (ArrayItem::AsValue, "::date[]"),
            (.., Encoding::TwoBytes) if all(|own| i16::try_from(own).is_ok()) => {
                (ArrayItem::Int2, "::int2[]")
            }
            (.., Encoding::FourBytes) if all(|own| i32::try_from(own).is_ok()) => {
                (ArrayItem::Int4, "::int4[]")
            }
            _ if all(|_| true) => (ArrayItem::AsValue, "::int8[]"),
            _ => return false,
        };
        // The cast of a column to its own type is dropped, so its index still serves.
        self.around("", list, cast);
        self.push(" && ");
        self.bind(Bind::Array(values.to_vec(), item));
        self.push(cast);
        true
    }

    /// MySQL's `FIND_IN_SET`, which goes by the column's collation.
    fn finds_in_set(&mut self, list: Site<'a>, values: &[Value]) -> bool {
        self.push("(");
        self.chain(values, " OR ", &mut |out, value| {
            out.push("FIND_IN_SET(");
            out.syntax.operand(out, list, value.clone());
            out.around(", ", list, ") > 0");
        });
        self.push(")");
        true
    }
}

/// The lists whose items a statement groups by, each with the alias of its items.
#[derive(Default)]
pub(super) struct JoinedLists<'a>(Vec<(Site<'a>, Alias<'a>)>);

impl<'a> JoinedLists<'a> {
    /// Where the expression is read, after joining the items if it is a list.
    pub(super) fn site(&mut self, out: &mut Writer<'a>, site: Site<'a>) -> Site<'a> {
        if !site.expr.is_list() {
            return site;
        }
        let joined = self.0.iter().find(|(list, _)| is_same_list(list.expr, site.expr));
        let alias = joined.map(|&(_, alias)| alias).unwrap_or_else(|| {
            let alias = out.new_alias();
            self.0.push((site.list(), alias));
            alias
        });
        site.item_in(alias)
    }

    pub(super) fn write(&self, out: &mut Writer<'a>) {
        for &(list, alias) in &self.0 {
            out.push(" LEFT JOIN ");
            out.items(list, alias);
            out.push(" ON ");
            out.constant(true);
        }
    }

    /// Where some of `nodes` test a joined list, adds ` AND …` to keep only the items that they
    /// ask for. Each row that matches them has such an item.
    pub(super) fn keep_asked_items(
        &self,
        out: &mut Writer<'a>,
        nodes: &[&'a Node],
        root: Alias<'a>,
    ) {
        for &(list, alias) in &self.0 {
            let alone = nodes.iter().filter_map(|node| match node {
                Node::Test(test) if as_bound(node).is_none() && !test.wants_null() => {
                    is_same_list(&test.expr, list.expr).then(|| vec![test])
                }
                _ => None,
            });
            let bounds = bounds_on(list.expr, nodes.iter().copied());
            let asked: Vec<_> = alone.chain([bounds]).filter(|tests| !tests.is_empty()).collect();
            if !asked.is_empty() {
                out.push(" AND (");
                out.chain(&asked, " OR ", &mut |out, tests| out.item_tests(tests, alias, root));
                out.push(")");
            }
        }
    }
}
