//! The operators that only places have.

use std::borrow::Borrow;

use super::Content;
use crate::tree::{Expr, Op, Target};
use crate::{BoundingBox, Circle, Coords, Field, Filter, Value, family};

#[diagnostic::do_not_recommend]
impl<T: Borrow<Coords>> Content<family::Place, ()> for T {
    fn into_operand(self) -> crate::tree::Operand {
        numbers([self.borrow().longitude(), self.borrow().latitude()]).into()
    }
}

fn numbers<const N: usize>(numbers: [f64; N]) -> Vec<Value> {
    numbers.map(Value::Float).into()
}

impl<R, Reach> Field<R, family::Place, Reach> {
    /// Inside the circle or on its edge, by great-circle distance.
    pub fn distance_lte(self, circle: impl Borrow<Circle>) -> Filter<R> {
        self.against_circle(Op::DistanceLte, circle.borrow())
    }

    /// Outside the circle or on its edge.
    pub fn distance_gte(self, circle: impl Borrow<Circle>) -> Filter<R> {
        self.against_circle(Op::DistanceGte, circle.borrow())
    }

    fn against_circle(self, op: Op, circle: &Circle) -> Filter<R> {
        let center = circle.center();
        let meters = circle.radius().as_meters();
        Filter::test(self.into_expr(), op, numbers([center.longitude(), center.latitude(), meters]))
    }

    /// Inside the box or on its edge.
    pub fn contained(self, area: impl Borrow<BoundingBox>) -> Filter<R> {
        let area = area.borrow();
        let edges = numbers([area.west(), area.south(), area.east(), area.north()]);
        Filter::test(self.into_expr(), Op::Contained, edges)
    }

    /// Something to sort by, nearest first with `asc`. It is not a length, and takes no operator.
    pub fn distance_to(self, point: impl Borrow<Coords>) -> Field<R, family::Opaque, Reach> {
        let expr = self.into_expr();
        Field::new(match expr.target {
            Target::Column(place) => Expr::new(expr.path, Target::Distance(place, *point.borrow())),
            _ => expr,
        })
    }
}
