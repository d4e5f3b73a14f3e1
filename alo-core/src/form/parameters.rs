use std::fmt;
use std::marker::PhantomData;
use std::ops::{BitAnd, BitOr, Not};

use serde::{Serialize, Serializer};

use super::conditions::{Origin, Origins, Spelled};
use crate::tree::{Node, Op, Operand};
use crate::{Clause, Filter, NoModel, Root};

/// A form's conditions, in field order. Empty and ignored fields are left out.
///
/// Each stands under its lookup as written. One that is negated, is compound or would repeat a key
/// stands under its field's name, and is serialised as a JSON filter.
///
/// ```
/// use alo_core::QueryForm;
///
/// #[derive(QueryForm)]
/// struct Form {
///     #[alo(lookup = title__icontains)]
///     title: Option<String>,
///     #[alo(lookup = year, exclude)]
///     not_year: Option<i32>,
/// }
///
/// let parameters = Form::parse("title=dune&not_year=1984")?.parameters();
/// assert_eq!(parameters.get("title__icontains").unwrap().field(), "title");
/// assert_eq!(
///     serde_json::to_string(&parameters).unwrap(),
///     r#"{"title__icontains":"dune","not_year":["not",["exact","year",1984]]}"#,
/// );
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[must_use]
pub struct Parameters<M = NoModel> {
    nodes: Vec<Node>,
    origins: Origins,
    model: PhantomData<fn() -> M>,
}

/// One of a form's [`Parameters`].
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter<'a> {
    key: String,
    field: &'static str,
    node: &'a Node,
    value: Option<&'a Operand>,
}

impl<'a> Parameter<'a> {
    fn new(origin: &Origin, node: &'a Node) -> Self {
        let Origin(field, spelled, _) = origin;
        let (test, mut key, with_exact) = match (node, spelled) {
            (Node::Test(test), Spelled::Lookup(path, exact)) => (test, (*path).to_owned(), *exact),
            (Node::Test(test), Spelled::Own) => (test, test.expr().to_string(), false),
            _ => return Self::under_field(field, node),
        };
        // The derive cannot tell these operators from columns, so it leaves them in the lookup.
        let is_ending = test.op() == Op::Search || Op::ON_JSON.contains(&test.op());
        let is_spelled = is_ending && *spelled != Spelled::Own;
        if (with_exact || test.op() != Op::Exact) && !is_spelled {
            key.extend(["__", test.op().name()]);
        }
        Self { key, field, node, value: Some(test.operand()) }
    }

    fn under_field(field: &'static str, node: &'a Node) -> Self {
        Self { key: field.to_owned(), field, node, value: None }
    }

    /// The lookup, or else the field's name.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// The name of the field that it comes from; of a `multifield` or an `any_of`, the first.
    pub fn field(&self) -> &'static str {
        self.field
    }

    /// What the lookup compares with, if the key is a lookup.
    pub fn value(&self) -> Option<&'a Operand> {
        self.value
    }

    /// The condition.
    pub fn node(&self) -> &'a Node {
        self.node
    }
}

impl<M> Parameters<M> {
    #[inline]
    pub(super) fn new(nodes: Vec<Node>, origins: Origins) -> Self {
        Self { nodes, origins, model: PhantomData }
    }

    fn with_origins(&self) -> impl Iterator<Item = (&'static Origin, &Node)> {
        self.origins.iter().copied().zip(&self.nodes)
    }

    pub(super) fn costliest_field(&self) -> Option<&'static str> {
        let (origin, _) = self.with_origins().max_by_key(|(_, node)| node.estimated_cost())?;
        Some(origin.0)
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// Each of them, under a key of its own.
    pub fn iter(&self) -> std::vec::IntoIter<Parameter<'_>> {
        let mut all: Vec<_> =
            self.with_origins().map(|(origin, node)| Parameter::new(origin, node)).collect();
        while let Some((earlier, later)) = first_shared_key(&all) {
            let can_move = |&at: &usize| all[at].value.is_some() && all[at].key != all[at].field;
            match [later, earlier].into_iter().find(can_move) {
                Some(at) => all[at] = Parameter::under_field(all[at].field, all[at].node),
                // Flattened forms can have fields of one name.
                None => {
                    all[later].value = None;
                    all[later].key.push('_');
                }
            }
        }
        all.into_iter()
    }

    /// The one with this key.
    pub fn get(&self, key: &str) -> Option<Parameter<'_>> {
        self.iter().find(|parameter| parameter.key == key)
    }

    /// Leaves out the condition of the field with this name, as a facet's counts do. For a field
    /// in an `any_of`, that is the condition of the whole group.
    pub fn without(mut self, field: &str) -> Self {
        while let Some(at) = self.origins.iter().position(|origin| origin.involves(field)) {
            self.origins.remove(at);
            self.nodes.remove(at);
        }
        self
    }

    /// All of them as one filter.
    #[inline]
    pub fn into_filter(self) -> Filter<M> {
        Filter::from_node(Node::join(self.nodes, true))
    }
}

/// The positions of the first two parameters that have one key.
fn first_shared_key(all: &[Parameter<'_>]) -> Option<(usize, usize)> {
    all.iter().enumerate().find_map(|(later, parameter)| {
        let earlier = all[..later].iter().position(|own| own.key == parameter.key)?;
        Some((earlier, later))
    })
}

impl<M: Root> Parameters<M> {
    /// The conditions as a part of your own SQL, to which an alias and a scope can be given.
    pub fn clause(&self) -> Clause<'_> {
        Clause::new(&self.nodes, M::root_table())
    }

    crate::query::clause_shortcuts!();
}

impl<'a, M> IntoIterator for &'a Parameters<M> {
    type Item = Parameter<'a>;
    type IntoIter = std::vec::IntoIter<Parameter<'a>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<M> From<Parameters<M>> for Filter<M> {
    fn from(parameters: Parameters<M>) -> Self {
        parameters.into_filter()
    }
}

impl<M, R: Into<Filter<M>>> BitAnd<R> for Parameters<M> {
    type Output = Filter<M>;

    fn bitand(self, other: R) -> Filter<M> {
        self.into_filter() & other
    }
}

impl<M, R: Into<Filter<M>>> BitOr<R> for Parameters<M> {
    type Output = Filter<M>;

    fn bitor(self, other: R) -> Filter<M> {
        self.into_filter() | other
    }
}

impl<M> Not for Parameters<M> {
    type Output = Filter<M>;

    fn not(self) -> Filter<M> {
        !self.into_filter()
    }
}

impl<M> Clone for Parameters<M> {
    fn clone(&self) -> Self {
        Self::new(self.nodes.clone(), self.origins.clone())
    }
}

impl<M> PartialEq for Parameters<M> {
    fn eq(&self, other: &Self) -> bool {
        self.with_origins().eq(other.with_origins())
    }
}

impl fmt::Display for Parameter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.value {
            Some(value) => write!(f, "{}: {value}", self.key),
            None => write!(f, "{}: {}", self.key, self.node),
        }
    }
}

impl<M> fmt::Display for Parameters<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, parameter) in self.iter().enumerate() {
            write!(f, "{}{parameter}", if index > 0 { ", " } else { "" })?;
        }
        Ok(())
    }
}

impl<M> fmt::Debug for Parameters<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Parameters({self})")
    }
}

impl<M> Serialize for Parameters<M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeMap;
        let mut map = serializer.serialize_map(Some(self.len()))?;
        for Parameter { key, node, value, .. } in self {
            match value {
                Some(value) => map.serialize_entry(&key, value)?,
                None => map.serialize_entry(&key, node)?,
            }
        }
        map.end()
    }
}
