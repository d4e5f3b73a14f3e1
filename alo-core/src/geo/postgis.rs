//! The pieces of SQL for PostGIS columns.

use super::sphere::{Bounds, circle_around};
use super::sql::{PlaceCondition, any, template};
use super::{BoundingBox, Coords};

/// A geometry's edges are straight on the map and a geography's are great circles. Cutting them
/// short keeps the shape, and avoids the error that PostGIS raises for an edge of 180°.
pub(super) fn as_geography(geometry: &str) -> String {
    format!("ST_Segmentize({geometry}, 1)::geography")
}

/// Writes the distance in meters on the sphere.
pub(super) fn distance(out: &mut impl PlaceCondition, geography: &str, from: Coords) {
    out.text(&format!("ST_Distance({geography}, "));
    point(out, from.longitude(), from.latitude());
    out.text("::geography, false)");
}

/// On a geography column, PostGIS adds the index condition itself.
pub(super) fn within(out: &mut impl PlaceCondition, geography: &str, center: Coords, meters: f64) {
    out.text(&format!("ST_DWithin({geography}, "));
    point(out, center.longitude(), center.latitude());
    template(out, "::geography, ?, false)", &[meters]);
}

/// The index condition for a geometry. It works in single precision, so an exact test must follow.
pub(super) fn overlaps(out: &mut impl PlaceCondition, geometry: &str, bounds: Bounds) {
    let (south, north) = bounds.latitudes;
    any(out, bounds.longitudes(), |out, (west, east)| {
        out.text(geometry);
        template(out, " && ST_MakeEnvelope(?, ?, ?, ?, 4326)", &[west, south, east, north]);
    });
}

pub(super) fn geometry_covers(out: &mut impl PlaceCondition, geometry: &str, at: Coords) {
    // On the map, a pole is the whole top or bottom edge, and 180° is both side edges.
    if at.latitude().abs() == 90.0 {
        out.text(&format!("(ST_Intersects({geometry}, ST_SetSRID("));
        let edge = "ST_MakeLine(ST_MakePoint(-180, ?), ST_MakePoint(180, ?)), 4326)))";
        return template(out, edge, &[at.latitude(); 2]);
    }
    let twin = (at.longitude().abs() == 180.0).then_some(-at.longitude());
    any(out, std::iter::once(at.longitude()).chain(twin), |out, longitude| {
        out.text(&format!("ST_Intersects({geometry}, "));
        point(out, longitude, at.latitude());
        out.text(")");
    });
}

pub(super) fn geometry_in(out: &mut impl PlaceCondition, geometry: &str, area: BoundingBox) {
    overlaps(out, geometry, Bounds::of(area));
    out.text(" AND ");
    // A geometry lies across 180° as separate parts.
    extent_in(out, geometry, "ST_Dump", Bounds::of(area));
}

/// A geography counts as inside when its vertices are.
pub(super) fn geography_in(out: &mut impl PlaceCondition, geography: &str, area: BoundingBox) {
    // A geography index knows nothing of longitude and latitude, but it can search a circle.
    if let Some(circle) = circle_around(area) {
        within(out, geography, circle.center(), circle.radius().as_meters());
        out.text(" AND ");
    }
    let geometry = format!("CAST({geography} AS geometry)");
    extent_in(out, &geometry, "ST_DumpPoints", Bounds::of(area));
}

/// Compares extents, because a box with no width or height is not a valid polygon to cover with.
/// `dump` cuts a shape into the pieces that must each lie on one side of 180°.
fn extent_in(out: &mut impl PlaceCondition, geometry: &str, dump: &str, bounds: Bounds) {
    axis_in(out, geometry, 'Y', bounds.latitudes);
    out.text(" AND (");
    longitudes_in(out, geometry, bounds);
    if bounds.is_split() {
        out.text(&format!(
            " OR ST_NPoints({geometry}) > 1 AND NOT EXISTS \
             (SELECT 1 FROM {dump}({geometry}) AS alo_piece WHERE NOT "
        ));
        longitudes_in(out, "alo_piece.geom", bounds);
        out.text(")");
    }
    out.text(")");
}

fn longitudes_in(out: &mut impl PlaceCondition, geometry: &str, bounds: Bounds) {
    any(out, bounds.longitudes(), |out, range| axis_in(out, geometry, 'X', range));
}

fn axis_in(out: &mut impl PlaceCondition, geometry: &str, axis: char, (low, high): (f64, f64)) {
    out.text(&format!("ST_{axis}Min({geometry}) >= "));
    out.float(low);
    out.text(&format!(" AND ST_{axis}Max({geometry}) <= "));
    out.float(high);
}

fn point(out: &mut impl PlaceCondition, longitude: f64, latitude: f64) {
    template(out, "ST_SetSRID(ST_MakePoint(?, ?), 4326)", &[longitude, latitude]);
}
