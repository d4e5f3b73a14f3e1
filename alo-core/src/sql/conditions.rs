//! Walks the filter tree.
//!
//! Whatever is written here can stand between two `AND`s without more parentheses.

use smallvec::SmallVec;

use super::exprs::Site;
use super::lists::{as_bound, bounds_on};
use super::{Alias, Writer};
use crate::Value;
use crate::schema::{Kind, Relation, Table};
use crate::tree::{Node, Op, Operand, Quantifier, Related, Target, Test};

pub(super) type Nodes<'a> = SmallVec<[&'a Node; 12]>;

/// Where in a statement the tests of one AND have got to.
#[derive(Clone, Copy)]
pub(super) struct Position<'a> {
    /// The table where their paths start.
    root: Alias<'a>,
    /// The table after `hops` of those relations.
    alias: Alias<'a>,
    hops: usize,
    foreign_key: Option<&'static str>,
    /// Whether they are the members of an OR instead.
    is_either: bool,
}

impl<'a> Position<'a> {
    pub(super) fn at(root: Alias<'a>) -> Self {
        Self { root, alias: root, hops: 0, foreign_key: None, is_either: false }
    }

    fn either(self) -> Self {
        Self { is_either: true, ..self }
    }

    pub(super) fn after_hop(self, alias: Alias<'a>, foreign_key: Option<&'static str>) -> Self {
        Self { alias, hops: self.hops + 1, foreign_key, ..self }
    }

    fn site_of(self, test: &'a Test) -> Site<'a> {
        Site {
            rest: &test.expr.path[self.hops..],
            foreign_key: self.foreign_key,
            zone: &test.zone,
            ..Site::new(&test.expr, self.alias)
        }
    }

    /// The relation that `node` follows next, if it shares the related row with its neighbours.
    fn shared_relation(self, node: &Node) -> Option<&'static Relation> {
        match node {
            Node::Test(test) if test.expr.is_in_one_row() => test.expr.path.get(self.hops).copied(),
            _ => None,
        }
    }

    /// The relation whose subquery `node` can be part of, and whether that is negated.
    fn subquery_of(self, node: &Node) -> Option<(&'static Relation, bool)> {
        match node {
            Node::Not(inner) if needs_related_row(inner) => {
                Some((self.shared_relation(inner)?, true))
            }
            _ => Some((self.shared_relation(node)?, false)),
        }
    }
}

/// Whether it means "some related row matches". An OR of such tests is one subquery, so a long
/// list of alternatives or exclusions does not make the database look the rows up for each.
fn needs_related_row(node: &Node) -> bool {
    matches!(node, Node::Test(test)
        if !test.expr.path.is_empty()
            && matches!(test.expr.target, Target::Column(_) | Target::FullText(_))
            && !test.wants_null())
}

pub(super) fn flatten<'a>(nodes: &'a [Node], flat: &mut Nodes<'a>) {
    for node in nodes {
        match node {
            Node::And(inner) => flatten(inner, flat),
            other => flat.push(other),
        }
    }
}

fn all_tests(nodes: &[&Node], holds: impl Fn(&Test) -> bool) -> bool {
    nodes.iter().all(|node| matches!(node, Node::Test(test) if holds(test)))
}

/// Whether the tests name values, as an index would find them. Where many related rows may match,
/// an `EXISTS` fills a page sooner than all of them can be listed.
fn picks_few_rows(group: &[&Node], at: Position<'_>) -> bool {
    let is_broad = |test: &Test| {
        !matches!(test.op, Op::Exact | Op::In) || matches!(test.expr.kind(), Kind::Bool)
    };
    let is_narrowed = if at.is_either {
        all_tests(group, |test| !is_broad(test))
    } else {
        !all_tests(group, is_broad)
    };
    is_narrowed && all_tests(group, |test| !matches!(test.operand, Operand::Column(_)))
}

impl<'a> Writer<'a> {
    /// Writes `opening`, the table's scope and `nodes`, unless there is no condition.
    /// Says whether there was one.
    pub(crate) fn conditions(
        &mut self,
        opening: &str,
        table: Option<&'static Table>,
        alias: Alias<'a>,
        nodes: &'a [Node],
    ) -> bool {
        let scoped = table.is_some_and(|table| self.scope_of(table, alias, opening));
        let nodes = if let [Node::And(inner)] = nodes { inner } else { nodes };
        let is_own = |node: &Node| matches!(node, Node::Test(test) if test.expr.path.is_empty());
        if !nodes.is_empty() && nodes.iter().all(is_own) {
            self.push(if scoped { " AND " } else { opening });
            self.own_tests(nodes, alias);
            return true;
        }
        let mut flat = Nodes::new();
        flatten(nodes, &mut flat);
        if !flat.is_empty() {
            self.push(if scoped { " AND " } else { opening });
            self.side_by_side(&flat, Position::at(alias));
        }
        scoped || !flat.is_empty()
    }

    /// Tests on the row itself, which need no grouping by related row.
    fn own_tests(&mut self, nodes: &'a [Node], alias: Alias<'a>) {
        self.chain(nodes, " AND ", &mut |out, node| match node {
            Node::Test(test) if out.plain_test(test, alias) => {}
            _ => out.member(node, nodes.iter(), Position::at(alias)),
        });
    }

    pub(super) fn node(&mut self, node: &'a Node, alias: Alias<'a>) {
        if !self.conditions("", None, alias, std::slice::from_ref(node)) {
            self.constant(true);
        }
    }

    /// The members of one AND. Those that follow the same relation speak of the same related row.
    pub(super) fn side_by_side(&mut self, nodes: &[&'a Node], at: Position<'a>) {
        let mut followed = SmallVec::<[(&Relation, bool); 4]>::new();
        let mut leaders = Nodes::new();
        for &node in nodes {
            match at.subquery_of(node) {
                Some(subquery) if followed.contains(&subquery) => continue,
                Some(subquery) => followed.push(subquery),
                None => {}
            }
            leaders.push(node);
        }
        let mut member = |out: &mut Self, &node: &&'a Node| {
            let Some((relation, is_negated)) = at.subquery_of(node) else {
                return out.member(node, nodes.iter().copied(), at);
            };
            let shares = |node: &&Node| at.subquery_of(node) == Some((relation, is_negated));
            let group = nodes.iter().copied().filter(shares);
            let group: Nodes<'a> = group
                .map(|node| if let Node::Not(inner) = node { &**inner } else { node })
                .collect();
            if is_negated {
                out.negation(|out| out.follow(relation, &group, at.either()));
            } else {
                out.follow(relation, &group, at);
            }
        };
        if at.is_either && leaders.len() > 1 {
            self.push("(");
            self.chain(&leaders, " OR ", &mut member);
            self.push(")");
        } else {
            self.chain(&leaders, " AND ", &mut member);
        }
    }

    fn alternatives(&mut self, nodes: &'a [Node], alias: Alias<'a>) {
        let (related, others): (Nodes<'a>, Nodes<'a>) =
            nodes.iter().partition(|node| needs_related_row(node));
        self.push("(");
        self.chain(&others, " OR ", &mut |out, node| out.node(node, alias));
        if !related.is_empty() {
            self.push(if others.is_empty() { "" } else { " OR " });
            self.side_by_side(&related, Position::at(alias).either());
        }
        self.push(")");
    }

    /// One of `members` that follows no further relation. Bounds on a list speak of the same item,
    /// so the first of them is written for all.
    fn member(
        &mut self,
        node: &'a Node,
        members: impl Iterator<Item = &'a Node>,
        at: Position<'a>,
    ) {
        let Some(bound) = as_bound(node).filter(|_| !at.is_either) else {
            return self.alone(node, at);
        };
        let bounds = bounds_on(&bound.expr, members);
        if std::ptr::eq(bounds[0], bound) {
            self.list_tests(&bounds, at.site_of(bound), at.root);
        } else {
            self.constant(true);
        }
    }

    fn alone(&mut self, node: &'a Node, at: Position<'a>) {
        match node {
            Node::Test(test) if matches!(test.expr.target, Target::Rows) => {
                self.presence(node, test, at)
            }
            Node::Test(test) => self.test(test, at.site_of(test), at.root),
            Node::And(_) => self.node(node, at.alias),
            Node::Or(nodes) if nodes.is_empty() => self.constant(false),
            Node::Or(nodes) => self.alternatives(nodes, at.alias),
            Node::Not(inner) => self.negation(|out| out.node(inner, at.alias)),
            Node::Related(related) => self.quantified(related, at.alias),
        }
    }

    /// The exact complement, which has the rows where the condition is NULL too.
    ///
    /// It does not rely on how tightly `NOT` binds, which a mode of MySQL changes.
    fn negation(&mut self, condition: impl FnOnce(&mut Self)) {
        self.push("(");
        let start = self.sql.len();
        condition(self);
        // An `EXISTS` is never NULL, and planners turn only a plain `NOT EXISTS` into an anti-join.
        if self.last_exists == (start..self.sql.len()) {
            self.sql.insert_str(start - 1, "NOT ");
            self.push(")");
        } else {
            self.push(") IS NOT TRUE");
        }
        self.last_exists = 0..0;
    }

    fn quantified(&mut self, related: &'a Related, from: Alias<'a>) {
        if related.quantifier() != Quantifier::Any {
            self.push("NOT ");
        }
        self.exists(from, related.path(), |out, alias| {
            if related.quantifier() == Quantifier::All {
                out.push(" AND ");
                out.negation(|out| out.node(related.node(), alias));
            } else {
                out.conditions(" AND ", None, alias, std::slice::from_ref(related.node()));
            }
        });
    }

    /// `isnull` on a relation.
    fn presence(&mut self, node: &'a Node, test: &'a Test, at: Position<'a>) {
        match (test.op, &test.operand, &test.expr.path[at.hops..]) {
            (Op::IsNull, &Operand::Value(Value::Bool(null)), [last]) => {
                if last.is_belongs_to() && self.has_every_row(last.target()) {
                    return self.foreign_key_is_null(last, at.alias, null);
                }
                self.push(if null { "NOT " } else { "" });
                self.exists(at.alias, &[last], |_, _| {});
            }
            (Op::IsNull, _, [next, _, ..]) => self.follow(next, &[node], at),
            _ => self.invalid(format!("the relation `{}` takes only `isnull`", test.expr)),
        }
    }

    /// Whether a foreign key is sure to find its row there. A scope or a SELECT may leave it out.
    fn has_every_row(&mut self, table: &'static Table) -> bool {
        self.restriction(table).is_none() && !table.is_select()
    }

    /// A foreign key points nowhere if any of its columns is NULL.
    fn foreign_key_is_null(&mut self, relation: &'static Relation, alias: Alias<'a>, null: bool) {
        let columns = relation.source_columns();
        self.push(if columns.len() > 1 { "(" } else { "" });
        self.separated(columns, if null { " OR " } else { " AND " }, |out, column| {
            out.column(alias, column.sql_name());
            out.push(if null { " IS NULL" } else { " IS NOT NULL" });
        });
        self.push(if columns.len() > 1 { ")" } else { "" });
    }

    /// `key IN (SELECT …)`, which finds all the related rows first.
    fn among_related(&mut self, relation: &'static Relation, group: &[&'a Node], at: Position<'a>) {
        let hop = self.hop(at.alias, relation);
        self.depth += 1;
        self.row_of(at.alias, &hop.near());
        self.push(" IN (SELECT ");
        self.column_list(hop.first, &hop.far());
        self.push(" FROM ");
        self.hop_tables(hop);
        self.push(" WHERE ");
        self.with_fan_out(self.fan_out.after(&[relation]), |out| {
            out.side_by_side(group, at.after_hop(hop.to, None));
        });
        self.scope_of(relation.target(), hop.to, " AND ");
        self.close_subquery();
    }

    /// Tests that all follow `relation` next.
    fn follow(&mut self, relation: &'static Relation, group: &[&'a Node], at: Position<'a>) {
        let compares_columns =
            !all_tests(group, |test| !matches!(test.operand, Operand::Column(_)));
        let foreign_key = self.foreign_key_that_answers(relation, group, at);
        let in_related_row = |out: &mut Self, alias| {
            out.push(" AND ");
            out.side_by_side(group, at.after_hop(alias, None));
        };
        // Such a database runs an EXISTS once for each row. A list of keys is made once, unless
        // its condition names the outer row.
        let lists_keys = !self.syntax.turns_exists_into_joins()
            && !compares_columns
            && (relation.is_belongs_to() || picks_few_rows(group, at));
        match (relation.through(), foreign_key) {
            (None, Some(_)) => self.side_by_side(group, at.after_hop(at.alias, foreign_key)),
            // As after a LEFT JOIN, the columns of a row that is missing are NULL.
            _ if all_tests(group, Test::wants_null) => {
                self.push("(NOT ");
                self.exists(at.alias, &[relation], |_, _| {});
                self.push(" OR ");
                self.exists(at.alias, &[relation], in_related_row);
                self.push(")");
            }
            _ if lists_keys => self.among_related(relation, group, at),
            (Some(through), Some(_)) => self.semi_join("EXISTS ", |out| {
                let hop = out.hop(at.alias, relation);
                out.depth += 1;
                out.push("(SELECT 1 FROM ");
                out.table(through.sql_name(), hop.first);
                out.push(" WHERE ");
                out.hop_link(hop);
                out.push(" AND ");
                out.side_by_side(group, at.after_hop(hop.first, foreign_key));
                out.close_subquery();
            }),
            _ if compares_columns => {
                self.exists_for_each_row(at.alias, &[relation], in_related_row)
            }
            _ => self.exists(at.alias, &[relation], in_related_row),
        }
    }

    /// The foreign key that holds all that the tests ask of the related row, so that the row need
    /// not be read. It is in the row itself, or in the join table.
    fn foreign_key_that_answers(
        &mut self,
        relation: &'static Relation,
        group: &[&'a Node],
        at: Position<'a>,
    ) -> Option<&'static str> {
        let has_every_row = self.has_every_row(relation.target());
        let &[referenced] = relation.target_columns() else { return None };
        let asks_only_the_key = all_tests(group, |test| {
            test.expr.path.len() == at.hops + 1 && test.expr.target == Target::Column(referenced)
        });
        let foreign_key = match relation.through() {
            Some(through) => through.to()[0],
            None if relation.is_belongs_to() => relation.source_columns()[0].sql_name(),
            None => return None,
        };
        (has_every_row && asks_only_the_key).then_some(foreign_key)
    }
}
