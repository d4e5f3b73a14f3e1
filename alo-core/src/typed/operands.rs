//! What may stand on the right of an operator.
//!
//! Each trait has a last parameter that only tells its implementations apart, so that `T`, `&T`
//! and `&str` can all be passed. It is always inferred.

use crate::family::{self, Accepts, Comparable, Ordered};
use crate::tree::{self, Expr, Node, Op, Test};
use crate::{BoundingBox, Circle, Field, Filter, Period, Range, Scalar, Single, Value};

#[derive(Debug)]
pub enum Owned {}
#[derive(Debug)]
pub enum Borrowed {}
#[derive(Debug)]
pub enum Other {}

/// A value that a column of the family `F` can be compared with.
#[diagnostic::on_unimplemented(
    message = "a column of `{F}` cannot be compared with `{Self}`",
    label = "this value has the wrong type for the column",
    note = "change the field's type, or add a transform such as `__year` to the lookup"
)]
pub trait AsValue<F, How> {
    /// The value that is sent to the database.
    fn into_value(self) -> Value;
}

#[diagnostic::do_not_recommend]
impl<F: Accepts<T::Family>, T: Scalar> AsValue<F, Owned> for T {
    fn into_value(self) -> Value {
        self.to_value()
    }
}

#[diagnostic::do_not_recommend]
impl<F: Accepts<T::Family>, T: Scalar> AsValue<F, Borrowed> for &T {
    fn into_value(self) -> Value {
        self.to_value()
    }
}

#[diagnostic::do_not_recommend]
impl AsValue<family::Text, Other> for &str {
    fn into_value(self) -> Value {
        self.into()
    }
}

/// A value, or another column of the model `R`, that a column of the family `F` can be compared with.
#[diagnostic::on_unimplemented(
    message = "a column of `{F}` cannot be compared with `{Self}`",
    label = "this value has the wrong type for the column",
    note = "change the field's type, or add a transform such as `__year` to the lookup"
)]
pub trait AsOperand<R, F, How> {
    #[doc(hidden)]
    fn into_operand(self) -> tree::Operand;
}

#[diagnostic::do_not_recommend]
impl<R, F, How, T: AsValue<F, How>> AsOperand<R, F, (How,)> for T {
    fn into_operand(self) -> tree::Operand {
        tree::Operand::Value(self.into_value())
    }
}

#[diagnostic::do_not_recommend]
impl<R, F: Comparable<G>, G> AsOperand<R, F, Other> for Field<R, G, Single> {
    fn into_operand(self) -> tree::Operand {
        tree::Operand::Column(Box::new(self.into_expr()))
    }
}

/// A [`Range`] or a [`Period`] that a column of the family `F` can lie within.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a range for a column of `{F}`",
    label = "the field has the wrong type for `range`",
    note = "`range` takes an `alo_core::Range<T>` of the column's type, or a `Period` for dates"
)]
pub trait Span<F> {
    #[doc(hidden)]
    fn node(&self, expr: Expr) -> Node;
}

#[diagnostic::do_not_recommend]
impl<F: Ordered + Accepts<T::Family>, T: Scalar> Span<F> for Range<T> {
    fn node(&self, expr: Expr) -> Node {
        let (op, operand): (Op, tree::Operand) = match (self.min(), self.max()) {
            (Some(min), Some(max)) => (Op::Range, vec![min.to_value(), max.to_value()].into()),
            (Some(min), None) => (Op::Gte, min.to_value().into()),
            (None, Some(max)) => (Op::Lte, max.to_value().into()),
            (None, None) => return Node::EVERYTHING,
        };
        if self.includes_empty() {
            let empty = Test::new(expr.clone(), Op::IsNull, Value::Bool(true));
            Node::Or(vec![Node::Test(Test::new(expr, op, operand)), Node::Test(empty)])
        } else {
            Node::Test(Test::new(expr, op, operand))
        }
    }
}

#[diagnostic::do_not_recommend]
impl<F: Accepts<family::Date>> Span<F> for Period {
    fn node(&self, expr: Expr) -> Node {
        Node::Test(Test::new(expr, Op::Range, vec![self.first().into(), self.last().into()]))
    }
}

/// What a field asks of a column of the family `F` when its lookup names no operator.
#[diagnostic::on_unimplemented(
    message = "a column of `{F}` cannot be compared with `{Self}`",
    label = "this field has the wrong type for the column",
    note = "change the field's type, or add a transform such as `__year` to the lookup"
)]
pub trait Wanted<F, How> {
    #[doc(hidden)]
    fn wanted(&self, expr: Expr) -> Node;
}

#[diagnostic::do_not_recommend]
impl<F: Accepts<T::Family>, T: Scalar> Wanted<F, Owned> for T {
    fn wanted(&self, expr: Expr) -> Node {
        Filter::<()>::test(expr, Op::Exact, self.to_value()).into_node()
    }
}

#[diagnostic::do_not_recommend]
impl<F, T: Span<F>> Wanted<F, Borrowed> for T {
    fn wanted(&self, expr: Expr) -> Node {
        self.node(expr)
    }
}

#[diagnostic::do_not_recommend]
impl Wanted<family::Place, Other> for Circle {
    fn wanted(&self, expr: Expr) -> Node {
        Field::<(), family::Place>::new(expr).distance_lte(self).into_node()
    }
}

#[diagnostic::do_not_recommend]
impl Wanted<family::Place, Other> for BoundingBox {
    fn wanted(&self, expr: Expr) -> Node {
        Field::<(), family::Place>::new(expr).contained(self).into_node()
    }
}
