//! The haversine of the angle between a column pair and a point, in SQL.

use super::Coords;
use super::sphere::cos_latitude;
use super::sql::{PlaceCondition, template};
use crate::Dialect;

/// `sin(x·π/2) / x` as a polynomial in `x²`, highest power first: the Taylor series, economized with
/// Chebyshev polynomials. On -1..=1 its error is below the rounding of a double.
const SINE: [&str; 9] = [
    "5.872991390678641e-12",
    "-6.684417457739018e-10",
    "5.692136438270119e-08",
    "-3.5988430205533327e-06",
    "0.00016044118471313193",
    "-0.004681754135304266",
    "0.07969262624616565",
    "-0.6459640975062462",
    "1.5707963267948966",
];

/// Writes a double from 0 at `from` to 1 at its antipode. It is NULL for a row that is off the
/// globe, because an infinity would make PostgreSQL raise an error.
pub(super) fn write(out: &mut impl PlaceCondition, longitude: &str, latitude: &str, from: Coords) {
    out.text(&format!(
        "(CASE WHEN {latitude} BETWEEN -90 AND 90 AND {longitude} BETWEEN -180 AND 180 THEN "
    ));
    match out.dialect() {
        Dialect::Sqlite => with_polynomials(out, longitude, latitude, from),
        Dialect::MySql => with_functions(out, longitude, latitude, from),
        Dialect::Postgres => {
            let double = |column| format!("CAST({column} AS float8)");
            with_functions(out, &double(longitude), &double(latitude), from);
        }
    }
    out.text(" END)");
}

fn with_functions(out: &mut impl PlaceCondition, longitude: &str, latitude: &str, from: Coords) {
    out.text("POWER(SIN(RADIANS(");
    separation(out, latitude, from.latitude());
    template(out, ") / 2), 2) + ? * SIN(RADIANS(", &[cos_latitude(from)]);
    // The cosine as a sine, so that it is exactly 0 at the poles.
    out.text(&format!("90 - ABS({latitude}))) * POWER(SIN(RADIANS("));
    separation(out, longitude, from.longitude());
    out.text(") / 2), 2)");
}

/// SQLite may be built without its maths functions. The subqueries name each value, so that it is
/// bound and computed once.
fn with_polynomials(out: &mut impl PlaceCondition, longitude: &str, latitude: &str, from: Coords) {
    template(out, "(SELECT a * a + ? * b * c * c FROM (SELECT ", &[cos_latitude(from)]);
    for (argument, name) in [("x", " AS a, "), ("y", " AS b, "), ("z", " AS c")] {
        sine(out, argument);
        out.text(name);
    }
    out.text(" FROM (SELECT (");
    separation(out, latitude, from.latitude());
    out.text(&format!(") / 180.0 AS x, (90 - ABS({latitude})) / 90.0 AS y, ("));
    separation(out, longitude, from.longitude());
    out.text(") / 180.0 AS z)))");
}

/// The degrees between two angles, the short way round. Passing through 180 also rounds a tiny
/// difference to 0, whose square PostgreSQL would refuse as an underflow.
fn separation(out: &mut impl PlaceCondition, column: &str, degrees: f64) {
    out.text("180 - ABS(180 - ABS(");
    out.text(column);
    template(out, " - ?))", &[degrees]);
}

/// Horner's rule, nested to the left, which takes the least of SQLite's parser stack.
fn sine(out: &mut impl PlaceCondition, x: &str) {
    let [highest, rest @ ..] = SINE;
    out.text(&"(".repeat(rest.len()));
    out.text(highest);
    for coefficient in rest {
        for piece in ["*", x, "*", x, "+", coefficient, ")"] {
            out.text(piece);
        }
    }
    out.text("*");
    out.text(x);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_polynomial_is_a_sine() {
        for step in 0..=1000 {
            let x = f64::from(step) / 1000.0;
            let horner = |sum: f64, text: &&str| sum * x * x + text.parse::<f64>().unwrap();
            let error = SINE.iter().fold(0.0, horner) * x - (x * 90.0).to_radians().sin();
            assert!(error.abs() <= 1e-15 * x, "{x}: {error}");
        }
    }
}
