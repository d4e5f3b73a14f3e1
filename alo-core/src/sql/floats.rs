//! Tests on a column that is fetched as `f32`.
//!
//! SQLite, and a `DOUBLE` on MySQL, hold more digits than the program sees. So a value stands for
//! all the stored numbers that sqlx would round to it.

use super::Writer;
use super::exprs::Site;
use crate::tree::Op;

/// The smallest and the largest `f64` that become `number` as an `f32`.
fn rounding_to(number: f64) -> (f64, f64) {
    let single = number as f32;
    let edge = |neighbour: f32, step_back: fn(f64) -> f64| {
        let halfway = f64::midpoint(single.into(), neighbour.into());
        match halfway {
            _ if halfway.is_infinite() => single.into(),
            _ if halfway as f32 == single => halfway,
            _ => step_back(halfway),
        }
    };
    if single.is_infinite() {
        return (number, number);
    }
    (edge(single.next_down(), f64::next_up), edge(single.next_up(), f64::next_down))
}

impl<'a> Writer<'a> {
    pub(super) fn single_float_test(&mut self, site: Site<'a>, op: Op, number: f64) {
        let (lowest, highest) = rounding_to(number);
        match op {
            Op::Gte | Op::Lt => self.comparison(site, op, lowest.into()),
            Op::Gt | Op::Lte => self.comparison(site, op, highest.into()),
            _ => {
                self.comparison(site, Op::Gte, lowest.into());
                self.push(" AND ");
                self.comparison(site, Op::Lte, highest.into());
            }
        }
    }
}
