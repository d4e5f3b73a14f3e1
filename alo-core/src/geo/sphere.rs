//! Distances and bounds on the sphere.

use std::f64::consts::PI;

use super::{BoundingBox, Circle, Coords, Distance};

/// The mean radius of WGS 84 in meters, which PostGIS uses for `use_spheroid = false`.
pub(super) const RADIUS: f64 = 6_371_008.771_415_06;

/// The greatest distance between two points, in meters.
pub(super) const HALF_WAY_ROUND: f64 = PI * RADIUS;

/// Meters added to a bound, so that rounding never drops a row before the exact test sees it.
const MARGIN: f64 = 0.01;

pub(super) fn meters_between(a: Coords, b: Coords) -> f64 {
    // An arcsine of the first term alone would lose half its digits near the antipode.
    2.0 * RADIUS * haversine(a, b).sqrt().atan2(haversine(a.antipode(), b).sqrt())
}

/// The cosine of a latitude, exactly 0 at the poles.
pub(super) fn cos_latitude(point: Coords) -> f64 {
    (90.0 - point.latitude().abs()).to_radians().sin()
}

/// The squared sine of half the angle.
pub(super) fn haversine_of(radians: f64) -> f64 {
    (radians / 2.0).sin().powi(2)
}

fn haversine(a: Coords, b: Coords) -> f64 {
    let across = (a.longitude() - b.longitude()).abs();
    let across = across.min(360.0 - across);
    haversine_of((a.latitude() - b.latitude()).to_radians())
        + cos_latitude(a) * cos_latitude(b) * haversine_of(across.to_radians())
}

/// A box as plain ranges of degrees, none of which crosses 180°.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub(super) latitudes: (f64, f64),
    longitudes: (f64, f64),
    /// The part on the other side of 180°, which may be that meridian alone.
    beyond: Option<(f64, f64)>,
}

impl Bounds {
    pub(super) fn of(area: BoundingBox) -> Self {
        Self::new(area.west(), area.south(), area.east(), area.north())
    }

    /// Bounds that hold every point within `meters` of `center`.
    pub(super) fn around(center: Coords, meters: f64) -> Self {
        let angle = (meters + MARGIN) / RADIUS;
        let south = center.latitude() - angle.to_degrees();
        let north = center.latitude() + angle.to_degrees();
        let sine = angle.sin() / cos_latitude(center);
        // Every meridian meets a circle round a pole. Just short of that, the arcsine is unreliable.
        if south <= -90.0 || north >= 90.0 || sine > 0.999_999 {
            return Self::new(-180.0, south.max(-90.0), 180.0, north.min(90.0));
        }
        let reach = sine.asin().to_degrees();
        let west = center.longitude() - reach;
        let east = center.longitude() + reach;
        Self::new(wrap(west), south, wrap(east), north)
    }

    fn new(west: f64, south: f64, east: f64, north: f64) -> Self {
        let (longitudes, beyond) = if west > east {
            ((west, 180.0), Some((-180.0, east)))
        } else if east == 180.0 && west > -180.0 {
            ((west, east), Some((-180.0, -180.0)))
        } else if west == -180.0 && east < 180.0 {
            ((west, east), Some((180.0, 180.0)))
        } else {
            ((west, east), None)
        };
        Self { latitudes: (south, north), longitudes, beyond }
    }

    /// One or two ranges, each from west to east.
    pub(super) fn longitudes(self) -> impl Iterator<Item = (f64, f64)> {
        std::iter::once(self.longitudes).chain(self.beyond)
    }

    pub(super) fn is_split(self) -> bool {
        self.beyond.is_some()
    }
}

/// A circle that holds the box, unless the box is so wide that a corner may not be its farthest point.
pub(super) fn circle_around(area: BoundingBox) -> Option<Circle> {
    let turn = if area.west() > area.east() { 360.0 } else { 0.0 };
    let width = area.east() - area.west() + turn;
    if width > 180.0 {
        return None;
    }
    let middle = wrap(area.west() + width / 2.0);
    let center = Coords::new(middle, area.south().midpoint(area.north())).ok()?;
    let to_corner = |latitude| {
        let corner = Coords::new(area.west(), latitude).ok()?;
        Some(meters_between(center, corner))
    };
    let meters = to_corner(area.south())?.max(to_corner(area.north())?);
    Some(Circle::new(center, Distance::meters(meters + MARGIN)))
}

fn wrap(longitude: f64) -> f64 {
    if longitude.abs() > 180.0 { longitude - 360f64.copysign(longitude) } else { longitude }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(longitude: f64, latitude: f64) -> Coords {
        Coords::new(longitude, latitude).unwrap()
    }

    fn grid() -> impl Iterator<Item = Coords> {
        let latitudes = [-90.0, -89.9, -45.0, 0.0, 1e-300, 30.0, 80.0, 90.0];
        [-180.0, -179.9, -90.0, 0.0, 0.001, 60.0, 179.0, 180.0]
            .into_iter()
            .flat_map(move |longitude| latitudes.map(|latitude| at(longitude, latitude)))
    }

    fn holds(bounds: Bounds, point: Coords) -> bool {
        let (south, north) = bounds.latitudes;
        (south..=north).contains(&point.latitude())
            && bounds.longitudes().any(|(west, east)| (west..=east).contains(&point.longitude()))
    }

    #[test]
    fn two_spellings_of_a_point_are_no_distance_apart() {
        assert_eq!(meters_between(at(180.0, 10.0), at(-180.0, 10.0)), 0.0);
        assert_eq!(meters_between(at(5.0, 90.0), at(-70.0, 90.0)), 0.0);
    }

    #[test]
    fn bounds_hold_the_edge_of_their_circle() {
        for center in grid() {
            for point in grid() {
                let bounds = Bounds::around(center, meters_between(center, point));
                assert!(holds(bounds, point), "{center:?} {point:?}");
            }
        }
    }

    #[test]
    fn bounds_stay_small_across_180() {
        let bounds = Bounds::around(at(180.0, 0.0), 100_000.0);
        assert!(holds(bounds, at(-179.2, 0.0)));
        assert!(!holds(bounds, at(-179.0, 0.0)));
        assert!(!holds(bounds, at(179.0, 0.0)));
    }

    #[test]
    fn a_box_that_touches_180_holds_both_spellings() {
        for (west, east) in [(170.0, 180.0), (-180.0, -170.0), (180.0, 180.0), (180.0, -180.0)] {
            let bounds = Bounds::of(BoundingBox::new(west, 0.0, east, 1.0).unwrap());
            assert!(holds(bounds, at(180.0, 0.0)) && holds(bounds, at(-180.0, 1.0)));
            assert!(!holds(bounds, at(0.0, 0.0)));
        }
    }
}
