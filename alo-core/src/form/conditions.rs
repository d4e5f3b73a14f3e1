//! What generated code builds its conditions with.

use smallvec::SmallVec;

use super::search_terms;
use super::values::FieldValue;
use crate::family::{self, Of};
use crate::operand::Wanted;
use crate::scalar::Encoding;
use crate::schema::Kind;
use crate::tree::{Expr, Node, Op, Quantifier, Target, Test, Transform};
use crate::{Field, Filter, IntoField, NoModel, QueryForm, Scalar, Value, Zone};

/// Where a condition comes from: its field, how that spells it, and the fields of its `any_of`.
#[derive(Debug, PartialEq)]
pub struct Origin(pub &'static str, pub Spelled, pub &'static [&'static str]);

impl Origin {
    pub(super) fn involves(&self, field: &str) -> bool {
        self.0 == field || self.2.contains(&field)
    }
}

#[derive(Debug, PartialEq)]
pub enum Spelled {
    /// A lookup without its operator, and whether it ends in `exact`.
    Lookup(&'static str, bool),
    /// The user's function or operator.
    Own,
    /// A search or an end user's filter, which always stands under its field's name.
    Field,
}

pub(super) type Origins = SmallVec<[&'static Origin; 8]>;

#[derive(Debug)]
pub struct Conditions {
    pub(super) nodes: Vec<Node>,
    /// The origin of each node. They are not kept for a query, which has no use for them.
    pub(super) origins: Option<Origins>,
    zone: Option<Zone>,
    /// Whether the conditions of an `any_of` become one.
    joins: bool,
}

impl Conditions {
    #[inline]
    pub(super) fn of<F: QueryForm>(form: &F, origins: Option<Origins>) -> Self {
        let nodes = Vec::with_capacity(F::__FIELDS.min(8));
        let mut conditions = Self { nodes, origins, zone: form.__zone(), joins: true };
        form.__conditions(&mut conditions);
        conditions
    }

    /// Each field's condition by itself, so that a problem in it can name the field.
    pub(super) fn apart(form: &impl QueryForm) -> Self {
        let origins = Some(Origins::new());
        let mut conditions = Self { nodes: Vec::new(), origins, zone: None, joins: false };
        form.__conditions(&mut conditions);
        conditions
    }

    /// The conditions from the user's functions, each with its field.
    pub(super) fn own(&self) -> impl Iterator<Item = (&'static str, &Node)> {
        let all = self.origins.iter().flatten().zip(&self.nodes);
        all.filter(|(origin, _)| origin.1 == Spelled::Own).map(|(origin, node)| (origin.0, node))
    }

    /// Joins the conditions that `add` adds with OR. The result has the origin of the first.
    pub fn any_of(&mut self, add: impl FnOnce(&mut Self)) {
        let start = self.nodes.len();
        add(self);
        if self.joins && self.nodes.len() > start + 1 {
            let either = Node::or(self.nodes.drain(start..));
            self.nodes.push(either);
            self.origins.iter_mut().for_each(|origins| origins.truncate(start + 1));
        }
    }

    #[inline]
    pub fn add<M>(&mut self, origin: &'static Origin, filter: Filter<M>) {
        self.push(origin, filter.into_node());
    }

    pub fn exclude<M>(&mut self, origin: &'static Origin, filter: Filter<M>) {
        if !filter.is_everything() {
            self.push(origin, !filter.into_node());
        }
    }

    #[inline]
    fn push(&mut self, origin: &'static Origin, node: Node) {
        if !node.is_everything() {
            self.nodes.push(node);
            self.note(origin);
        }
    }

    fn note(&mut self, origin: &'static Origin) {
        self.origins.iter_mut().for_each(|origins| origins.push(origin));
        // An end user's filter was read in this zone already, and may name UTC instead.
        if let Some((zone, node)) = self.zone.as_ref().zip(self.nodes.last_mut())
            && origin.1 != Spelled::Field
        {
            node.set_zone(zone);
        }
    }
}

/// The condition of a lookup that names no operator.
#[inline]
pub fn wanted<S: IntoField, How>(
    subject: S,
    value: &impl Wanted<S::Family, How>,
) -> Filter<S::Root> {
    Filter::from_node(value.wanted(subject.into_field().into_expr()))
}

pub fn any_of<T, M>(items: &[T], condition: impl Fn(&T) -> Filter<M>) -> Filter<M> {
    Filter::any(items.iter().map(condition))
}

pub fn all_of<T, M>(items: &[T], condition: impl Fn(&T) -> Filter<M>) -> Filter<M> {
    Filter::from_node(Node::and(items.iter().map(|item| kept_apart(condition(item).into_node()))))
}

/// As [`Node::standing_alone`], but leaves a condition as it is if it could share no row anyway.
/// A single test becomes `any`, which the query language can print.
fn kept_apart(node: Node) -> Node {
    match node {
        Node::Test(mut test)
            if test.expr.path.is_to_many()
                && matches!(test.expr.target, Target::Column(_) | Target::FullText(_)) =>
        {
            let path = std::mem::take(&mut test.expr.path);
            Node::related(path, Quantifier::Any, Node::Test(test))
        }
        Node::And(_) => node.standing_alone(),
        other => other,
    }
}

pub fn search<M>(text: &str, columns: &[Expr]) -> Filter<M> {
    Filter::from_node(Node::and(search_terms(text).map(|term| {
        let has_it = |column: &Expr| {
            Node::Test(Test::new(
                column.clone(),
                Op::for_search(term.text()),
                Value::from(term.text()),
            ))
        };
        let somewhere = Node::or(columns.iter().map(has_it));
        if term.is_excluded() { !somewhere } else { kept_apart(somewhere) }
    })))
}

/// A column that a search with `unaccent` looks in.
pub fn unaccented(column: Expr) -> Expr {
    column.transform(Transform::unaccent())
}

/// A column of the user's own SQL, of the type of the field that is compared with it.
///
/// A column that is compared with a date may hold dates or instants. It is taken for the latter,
/// since the span of a whole day finds the right rows in both.
#[inline]
pub fn column_for<V: FieldValue<Item: Scalar>>(name: &'static str) -> Field<NoModel, Of<V::Item>> {
    let kind = const {
        &match <V::Item as Scalar>::KIND {
            Kind::Date => Kind::NaiveDateTime,
            other => other,
        }
    };
    Field::new(Expr::named(name, kind, <V::Item as Scalar>::ENCODING))
}

/// A column of the user's own SQL whose date or time is taken apart.
#[inline]
pub fn dated_column(name: &'static str) -> Field<NoModel, family::DateTime> {
    Field::new(Expr::named(name, &Kind::NaiveDateTime, Encoding::Usual))
}
