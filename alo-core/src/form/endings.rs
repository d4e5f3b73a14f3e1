//! Operators whose names are not reserved, as in `text__search`.
//!
//! A related column or a user's transform can have such a name, and only rustc knows whether one
//! does. So generated code calls the name without an argument. That finds the column or the
//! transform if there is one, and otherwise a method of the traits here. Those take `&mut self`,
//! which rustc tries after `self` and `&self`, but before the operator itself on `FieldExt`.

use crate::tree::{Node, Op, Test};
use crate::{Field, Filter, IntoField, Model, ToMany, ToOne, family};

/// A column with the operator that its lookup ends in. Each of these operators takes text.
#[derive(Debug)]
pub struct Ended<R, Reach>(Field<R, family::Text, Reach>, Op);

impl<R, Reach> Ended<R, Reach> {
    fn new<F>(column: &Field<R, F, Reach>, op: Op) -> Self {
        Self(Field::new(column.expr.clone()), op)
    }
}

impl<R, Reach> IntoField for Ended<R, Reach> {
    type Root = R;
    type Family = family::Text;
    type Reach = Reach;

    fn into_field(self) -> Field<R, family::Text, Reach> {
        self.0
    }
}

pub trait SearchEnding<R, Reach> {
    fn search(&mut self) -> Ended<R, Reach>;
}

impl<R, Reach> SearchEnding<R, Reach> for Field<R, family::FullText, Reach> {
    fn search(&mut self) -> Ended<R, Reach> {
        Ended::new(self, Op::Search)
    }
}

/// What the last name of a lookup turns out to be.
pub trait Ending {
    /// The operator, unless the name is that of a column, a relation or a transform.
    fn operator(&self) -> Option<Op> {
        None
    }
}

impl<R, F, Reach> Ending for Field<R, F, Reach> {}
impl<R, M: Model, Reach> Ending for ToOne<R, M, Reach> {}
impl<R, M: Model> Ending for ToMany<R, M> {}

impl<R, Reach> Ending for Ended<R, Reach> {
    fn operator(&self) -> Option<Op> {
        Some(self.1)
    }
}

/// Puts the operator that a lookup ends in, if any, in the place of the implied `exact` or `in`.
pub fn ended<M>(ending: impl Ending, implied: Filter<M>) -> Filter<M> {
    match (ending.operator(), implied.node()) {
        (Some(op), Node::Test(test)) => {
            let values = test.operand().values().iter().cloned();
            let tests = values.map(|value| Node::Test(Test::new(test.expr.clone(), op, value)));
            Filter::from_node(Node::or(tests))
        }
        _ => implied,
    }
}
