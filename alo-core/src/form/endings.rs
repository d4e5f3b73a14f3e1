//! Operators whose names are not reserved, as in `text__search`.
//!
//! A related column or a user's transform can have such a name, and only rustc knows whether one
//! does. So generated code calls the name without an argument. That finds the column or the
//! transform if there is one, and otherwise a method of the traits here. Those take `&mut self`,
//! which rustc tries after `self` and `&self`, but before the operator itself on `FieldExt`.

use crate::tree::{Node, Op, Test};
use crate::typed::HoldsJson;
use crate::{Field, Filter, IntoField, Model, ToMany, ToOne, family};

/// A column with the operator that its lookup ends in, which takes values of the family `F`.
#[derive(Debug)]
pub struct Ended<R, F, Reach>(Field<R, F, Reach>, Op);

impl<R, F, Reach> Ended<R, F, Reach> {
    fn new<Own>(column: &Field<R, Own, Reach>, op: Op) -> Self {
        Self(Field::new(column.expr.clone()), op)
    }
}

impl<R, F, Reach> IntoField for Ended<R, F, Reach> {
    type Root = R;
    type Family = F;
    type Reach = Reach;

    fn into_field(self) -> Field<R, F, Reach> {
        self.0
    }
}

pub trait SearchEnding<R, Reach> {
    fn search(&mut self) -> Ended<R, family::Text, Reach>;
}

impl<R, Reach> SearchEnding<R, Reach> for Field<R, family::FullText, Reach> {
    fn search(&mut self) -> Ended<R, family::Text, Reach> {
        Ended::new(self, Op::Search)
    }
}

pub trait JsonEndings<R, Reach> {
    fn has_key(&mut self) -> Ended<R, family::Text, Reach>;

    fn json_contains(&mut self) -> Ended<R, JsonValues, Reach>;
}

impl<R, F: HoldsJson, Reach> JsonEndings<R, Reach> for Field<R, F, Reach> {
    fn has_key(&mut self) -> Ended<R, family::Text, Reach> {
        Ended::new(self, Op::HasKey)
    }

    fn json_contains(&mut self) -> Ended<R, JsonValues, Reach> {
        Ended::new(self, Op::JsonContains)
    }
}

/// Takes only a `JsonValue`, since other text has not been checked to be JSON.
#[derive(Debug)]
pub enum JsonValues {}

#[cfg(feature = "json")]
mod json_values {
    use super::JsonValues;
    use crate::operand::{AsValue, Wanted};
    use crate::tree::{Expr, Node, Op, Test};
    use crate::{JsonValue, Scalar, Value};

    #[diagnostic::do_not_recommend]
    impl Wanted<JsonValues, ()> for JsonValue {
        fn wanted(&self, expr: Expr) -> Node {
            Node::Test(Test::new(expr, Op::Exact, self.to_value()))
        }
    }

    #[diagnostic::do_not_recommend]
    impl AsValue<JsonValues, ()> for &JsonValue {
        fn into_value(self) -> Value {
            self.to_value()
        }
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

impl<R, F, Reach> Ending for Ended<R, F, Reach> {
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
