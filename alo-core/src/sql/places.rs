//! Hands tests on places to the geo module.

use super::exprs::Site;
use super::{Alias, Writer};
use crate::Dialect;
use crate::geo::sql::{self as geo, Place, PlaceCondition};
use crate::schema::{Column, Kind};
use crate::tree::{Op, Target};
use crate::{BoundingBox, Circle, Coords, Distance, Problem, Value};

impl PlaceCondition for Writer<'_> {
    fn dialect(&self) -> Dialect {
        self.dialect
    }

    fn text(&mut self, sql: &str) {
        self.push(sql);
    }

    fn float(&mut self, value: f64) {
        self.value(Value::Float(value), Kind::Float);
    }
}

impl<'a> Writer<'a> {
    fn with_place(
        &mut self,
        alias: Alias<'a>,
        column: &Column,
        write: impl FnOnce(&mut Self, Place<'_>),
    ) {
        let first = self.aside(|out| out.column(alias, column.sql_name()));
        if let Some(latitude) = column.latitude() {
            let latitude = self.aside(|out| out.column(alias, latitude));
            return write(self, Place::Pair { longitude: &first, latitude: &latitude });
        }
        match (column.kind(), self.dialect) {
            (Kind::Geometry, Dialect::Postgres) => write(self, Place::Geometry(&first)),
            (Kind::Geography, Dialect::Postgres) => write(self, Place::Geography(&first)),
            _ => self.invalid(format!(
                "`{}` is a PostGIS column, which needs PostgreSQL",
                column.name()
            )),
        }
    }

    pub(super) fn distance(&mut self, alias: Alias<'a>, place: &Column, from: Coords) {
        self.with_place(alias, place, |out, place| geo::distance_key(out, place, from));
    }

    pub(super) fn place_test(&mut self, site: Site<'a>, op: Op, values: &[Value]) {
        let Target::Column(column) = site.expr.target else {
            return self.invalid(format!("`{}` is not a place of a model", site.expr));
        };
        self.with_place(site.alias, column, |out, place| {
            if let Err(problem) = write_test(out, place, op, values) {
                out.invalid(format!("`{}__{}`: {problem}", site.expr, op.name()));
            }
        });
    }
}

fn write_test(
    out: &mut Writer<'_>,
    place: Place<'_>,
    op: Op,
    values: &[Value],
) -> Result<(), Problem> {
    use Value::Float;
    match (op, values) {
        (
            Op::DistanceLte | Op::DistanceGte,
            &[Float(longitude), Float(latitude), Float(meters)],
        ) => {
            let circle = Circle::new(Coords::new(longitude, latitude)?, Distance::meters(meters));
            let write = if op == Op::DistanceLte { geo::distance_lte } else { geo::distance_gte };
            write(out, place, circle);
        }
        (Op::Contained, &[Float(west), Float(south), Float(east), Float(north)]) => {
            geo::contained(out, place, BoundingBox::new(west, south, east, north)?);
        }
        (Op::Contains, &[Float(longitude), Float(latitude)]) => {
            geo::contains(out, place, Coords::new(longitude, latitude)?);
        }
        _ => return Err("Has the wrong list of numbers.".into()),
    }
    Ok(())
}
