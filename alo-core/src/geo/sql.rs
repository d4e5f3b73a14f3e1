//! Geographic conditions and sort keys, in SQL.
//!
//! Each condition is in its own parentheses, and is NULL or false for a NULL column.

use super::sphere::{Bounds, HALF_WAY_ROUND, RADIUS, haversine_of};
use super::{BoundingBox, Circle, Coords, Distance, haversine, postgis};
use crate::Dialect;

/// Meters by which a row may miss the edge of a circle and still be on it, which absorbs rounding.
const TOLERANCE: f64 = 1e-6;

const NOTHING: &str = "(1 = 0)";

/// The statement into which a condition on a place is written.
pub(crate) trait PlaceCondition {
    fn dialect(&self) -> Dialect;
    fn text(&mut self, sql: &str);
    /// Writes a placeholder for a double and binds `value` to it.
    fn float(&mut self, value: f64);
}

/// Where a row keeps its position, as ready SQL for the columns.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Place<'a> {
    Pair {
        longitude: &'a str,
        latitude: &'a str,
    },
    /// A PostGIS `geometry` with SRID 4326.
    Geometry(&'a str),
    /// A PostGIS `geography`.
    Geography(&'a str),
}

/// Rows inside the circle or on its edge.
pub(crate) fn distance_lte(out: &mut impl PlaceCondition, place: Place, circle: Circle) {
    let Some(radius) = radius(circle) else {
        return out.text(NOTHING);
    };
    let center = circle.center();
    let meters = radius + TOLERANCE;
    out.text("(");
    match place {
        Place::Pair { longitude, latitude } => {
            pair_in(out, longitude, latitude, Bounds::around(center, meters));
            out.text(" AND ");
            pair_distance(out, longitude, latitude, center, Side::Inside, meters);
        }
        Place::Geometry(column) => {
            postgis::overlaps(out, column, Bounds::around(center, meters));
            out.text(" AND ");
            postgis::within(out, &postgis::as_geography(column), center, meters);
        }
        Place::Geography(column) => postgis::within(out, column, center, meters),
    }
    out.text(")");
}

/// Rows outside the circle or on its edge.
pub(crate) fn distance_gte(out: &mut impl PlaceCondition, place: Place, circle: Circle) {
    let meters = radius(circle).map(|radius| (radius - TOLERANCE).max(0.0));
    let Some(meters) = meters.filter(|meters| *meters <= HALF_WAY_ROUND) else {
        return out.text(NOTHING);
    };
    out.text("(");
    if let Place::Pair { longitude, latitude } = place {
        pair_distance(out, longitude, latitude, circle.center(), Side::Outside, meters);
    } else {
        // On PostGIS columns the key is in meters.
        distance_key(out, place, circle.center());
        template(out, " >= ?", &[meters]);
    }
    out.text(")");
}

/// Rows inside the box or on its edge.
pub(crate) fn contained(out: &mut impl PlaceCondition, place: Place, area: BoundingBox) {
    out.text("(");
    match place {
        Place::Pair { longitude, latitude } => pair_in(out, longitude, latitude, Bounds::of(area)),
        Place::Geometry(column) => postgis::geometry_in(out, column, area),
        Place::Geography(column) => postgis::geography_in(out, column, area),
    }
    out.text(")");
}

/// Areas that hold the point, on their boundary too, and points that are the same point.
pub(crate) fn contains(out: &mut impl PlaceCondition, place: Place, point: Coords) {
    if let Place::Geometry(column) = place {
        postgis::geometry_covers(out, column, point);
    } else {
        distance_lte(out, place, Circle::new(point, Distance::meters(0.0)));
    }
}

/// A double that grows with the distance from a point. Its unit depends on the kind of place.
pub(crate) fn distance_key(out: &mut impl PlaceCondition, place: Place, from: Coords) {
    match place {
        Place::Pair { longitude, latitude } => haversine::write(out, longitude, latitude, from),
        Place::Geometry(column) => postgis::distance(out, &postgis::as_geography(column), from),
        Place::Geography(column) => postgis::distance(out, column, from),
    }
}

/// Writes `sql` with a value bound at each `?`. Column names may hold a `?`, so they never go here.
pub(super) fn template(out: &mut impl PlaceCondition, sql: &'static str, values: &[f64]) {
    let mut values = values.iter();
    for piece in sql.split('?') {
        out.text(piece);
        if let Some(value) = values.next() {
            out.float(*value);
        }
    }
}

/// Writes the conditions in parentheses, with OR between them.
pub(super) fn any<S: PlaceCondition, T>(
    out: &mut S,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut S, T),
) {
    out.text("(");
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.text(" OR ");
        }
        write(out, item);
    }
    out.text(")");
}

/// The radius in meters, if it is a length at all. The cap keeps infinities from the database.
fn radius(circle: Circle) -> Option<f64> {
    let meters = circle.radius().as_meters();
    (meters >= 0.0).then(|| meters.min(HALF_WAY_ROUND + 1.0))
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Inside,
    Outside,
}

fn pair_distance(
    out: &mut impl PlaceCondition,
    longitude: &str,
    latitude: &str,
    center: Coords,
    side: Side,
    meters: f64,
) {
    // The haversine flattens towards the far side of the globe, so measure from there instead.
    let (from, meters, inside) = if meters > HALF_WAY_ROUND / 2.0 {
        let rest = (HALF_WAY_ROUND - meters).max(0.0);
        (center.antipode(), rest, side == Side::Outside)
    } else {
        (center, meters, side == Side::Inside)
    };
    haversine::write(out, longitude, latitude, from);
    out.text(if inside { " <= " } else { " >= " });
    out.float(haversine_of(meters / RADIUS));
}

fn pair_in(out: &mut impl PlaceCondition, longitude: &str, latitude: &str, bounds: Bounds) {
    between(out, latitude, bounds.latitudes);
    out.text(" AND ");
    any(out, bounds.longitudes(), |out, range| between(out, longitude, range));
}

fn between(out: &mut impl PlaceCondition, column: &str, (low, high): (f64, f64)) {
    let sql = match out.dialect() {
        // Against a double, a NUMERIC column would be cast and lose its index; against a numeric,
        // every type keeps it. A direct cast would round to 15 digits, hence the text.
        Dialect::Postgres => " BETWEEN ?::text::numeric AND ?::text::numeric",
        Dialect::Sqlite | Dialect::MySql => " BETWEEN ? AND ?",
    };
    out.text(column);
    template(out, sql, &[low, high]);
}
