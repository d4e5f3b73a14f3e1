//! The shapes that a form can hold, and their spelling in a query string.

use super::{Distance, sphere};
use crate::parse::parse_float;
use crate::{Message, Problem};

/// A point on the globe, in degrees. A form reads it from `longitude,latitude`.
///
/// ```
/// use alo_core::Coords;
///
/// let lisbon = Coords::new(-9.14, 38.72).unwrap();
/// let paris = Coords::new(2.35, 48.85).unwrap();
/// assert_eq!((lisbon.distance_to(paris).as_meters() / 1000.0).round(), 1453.0);
/// assert!(Coords::new(200.0, 10.0).is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coords {
    longitude: f64,
    latitude: f64,
}

impl Coords {
    /// Fails unless the longitude is within ±180 and the latitude within ±90, both included.
    pub fn new(longitude: f64, latitude: f64) -> Result<Self, Problem> {
        if !(-180.0..=180.0).contains(&longitude) {
            return Err(Problem::of(
                "out_of_range",
                Message::new("longitude", "The longitude must be between -180 and 180."),
            ));
        }
        if !(-90.0..=90.0).contains(&latitude) {
            return Err(Problem::of(
                "out_of_range",
                Message::new("latitude", "The latitude must be between -90 and 90."),
            ));
        }
        Ok(Self { longitude, latitude })
    }

    /// Degrees east of Greenwich.
    pub const fn longitude(self) -> f64 {
        self.longitude
    }

    /// Degrees north of the equator.
    pub const fn latitude(self) -> f64 {
        self.latitude
    }

    /// The great-circle distance, on the sphere that the SQL conditions use (radius 6371.009 km).
    pub fn distance_to(self, other: Coords) -> Distance {
        Distance::meters(sphere::meters_between(self, other))
    }

    /// The point on the other side of the globe.
    pub(super) fn antipode(self) -> Self {
        Self {
            longitude: self.longitude - 180f64.copysign(self.longitude),
            latitude: -self.latitude,
        }
    }

    pub(crate) fn parse(text: &str, latitude_first: bool) -> Result<Self, Problem> {
        let order = if latitude_first {
            Message::new("order-latitude-first", "latitude,longitude")
        } else {
            Message::new("order-longitude-first", "longitude,latitude")
        };
        let [first, second] = numbers(text).ok_or_else(|| {
            Problem::of(
                "invalid",
                Message::new("two-numbers", "Enter two numbers as {order}.")
                    .with("order", order.clone()),
            )
        })?;
        Self::in_order(first, second, latitude_first, &order)
    }

    pub(crate) fn to_text(self, latitude_first: bool) -> String {
        if latitude_first {
            format!("{},{}", self.latitude, self.longitude)
        } else {
            format!("{},{}", self.longitude, self.latitude)
        }
    }

    /// A number out of range is often a swapped pair, so the error names the order.
    fn in_order(
        first: f64,
        second: f64,
        latitude_first: bool,
        order: &Message,
    ) -> Result<Self, Problem> {
        let (longitude, latitude) = if latitude_first { (second, first) } else { (first, second) };
        Self::new(longitude, latitude).map_err(|_| {
            let message = Message::new("place-out-of-range", "Enter {order}, with longitude between -180 and 180 and latitude between -90 and 90.").with("order", order.clone());
            Problem::of("out_of_range", message)
        })
    }
}

/// Everything within a great-circle distance of a point.
///
/// ```
/// use alo_core::{Circle, Coords, Distance};
///
/// let nearby = Circle::new(Coords::new(2.35, 48.85).unwrap(), Distance::kilometers(5.0));
/// assert_eq!(nearby.radius().as_meters(), 5000.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle {
    center: Coords,
    radius: Distance,
}

impl Circle {
    /// With a negative or NaN radius, a condition on the circle matches no row.
    pub const fn new(center: Coords, radius: Distance) -> Self {
        Self { center, radius }
    }

    /// The point that distances are measured from.
    pub const fn center(self) -> Coords {
        self.center
    }

    /// The distance from the center to the edge.
    pub const fn radius(self) -> Distance {
        self.radius
    }
}

/// The area between two meridians and two parallels, edges included.
/// A form reads it from `west,south,east,north`.
///
/// ```
/// use alo_core::BoundingBox;
///
/// // West is greater than east, so this box crosses 180°.
/// let fiji = BoundingBox::new(170.0, -22.0, -170.0, -12.0).unwrap();
/// assert_eq!(fiji.east(), -170.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoundingBox {
    south_west: Coords,
    north_east: Coords,
}

impl BoundingBox {
    /// The box crosses 180° when `west > east`.
    /// Fails when `south > north` or an edge is out of range.
    pub fn new(west: f64, south: f64, east: f64, north: f64) -> Result<Self, Problem> {
        Self::between(Coords::new(west, south)?, Coords::new(east, north)?)
    }

    /// The box with these opposite corners, in any order. It never crosses 180°.
    pub fn from_corners(a: Coords, b: Coords) -> Self {
        Self {
            south_west: Coords {
                longitude: a.longitude.min(b.longitude),
                latitude: a.latitude.min(b.latitude),
            },
            north_east: Coords {
                longitude: a.longitude.max(b.longitude),
                latitude: a.latitude.max(b.latitude),
            },
        }
    }

    /// The longitude of the western edge.
    pub const fn west(self) -> f64 {
        self.south_west.longitude
    }

    /// The latitude of the southern edge.
    pub const fn south(self) -> f64 {
        self.south_west.latitude
    }

    /// The longitude of the eastern edge.
    pub const fn east(self) -> f64 {
        self.north_east.longitude
    }

    /// The latitude of the northern edge.
    pub const fn north(self) -> f64 {
        self.north_east.latitude
    }

    pub(crate) fn parse(text: &str, latitude_first: bool) -> Result<Self, Problem> {
        let order = if latitude_first {
            Message::new("order-south-first", "south,west,north,east")
        } else {
            Message::new("order-west-first", "west,south,east,north")
        };
        let [a, b, c, d] = numbers(text).ok_or_else(|| {
            Problem::of(
                "invalid",
                Message::new("four-numbers", "Enter four numbers as {order}.")
                    .with("order", order.clone()),
            )
        })?;
        Self::between(
            Coords::in_order(a, b, latitude_first, &order)?,
            Coords::in_order(c, d, latitude_first, &order)?,
        )
    }

    pub(crate) fn to_text(self, latitude_first: bool) -> String {
        format!(
            "{},{}",
            self.south_west.to_text(latitude_first),
            self.north_east.to_text(latitude_first)
        )
    }

    fn between(south_west: Coords, north_east: Coords) -> Result<Self, Problem> {
        if south_west.latitude > north_east.latitude {
            return Err(Problem::of(
                "invalid",
                Message::new(
                    "south-above-north",
                    "The southern edge must not be north of the northern edge.",
                ),
            ));
        }
        Ok(Self { south_west, north_east })
    }
}

/// Exactly `N` numbers with commas between them.
fn numbers<const N: usize>(text: &str) -> Option<[f64; N]> {
    let mut parts = text.split(',');
    let mut values = [0.0; N];
    for value in &mut values {
        *value = parse_float(parts.next()?.trim()).ok()?;
    }
    parts.next().is_none().then_some(values)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coords_parse_in_either_order() {
        let lisbon = Coords::new(-9.14, 38.72).ok();
        assert_eq!(Coords::parse(" -9.14 , 38.72 ", false).ok(), lisbon);
        assert_eq!(Coords::parse("38.72,-9.14", true).ok(), lisbon);
    }

    #[test]
    fn bad_coords_are_refused() {
        for text in ["", "1", "1,", "1,2,", "1,2,3", "a,b", "nan,1", "1,inf", "180.1,0", "0,-91"] {
            assert!(Coords::parse(text, false).is_err(), "{text}");
        }
        assert!(Coords::new(f64::NAN, 0.0).is_err());
    }

    #[test]
    fn text_parses_back() {
        for latitude_first in [false, true] {
            for (longitude, latitude) in [(180.0, -90.0), (0.1 + 0.2, 1e-300)] {
                let point = Coords::new(longitude, latitude).unwrap();
                let text = point.to_text(latitude_first);
                assert_eq!(Coords::parse(&text, latitude_first).ok(), Some(point));
            }
            let area = BoundingBox::new(170.0, -22.5, -170.0, -12.0).unwrap();
            let text = area.to_text(latitude_first);
            assert_eq!(BoundingBox::parse(&text, latitude_first).ok(), Some(area));
        }
    }

    #[test]
    fn boxes_keep_south_below_north() {
        assert!(BoundingBox::parse("0,10,5,9", false).is_err());
        assert!(BoundingBox::parse("0,10,5,9", true).is_ok());
        let corners = BoundingBox::from_corners(
            Coords::new(3.5, 36.0).unwrap(),
            Coords::new(-10.0, 44.0).unwrap(),
        );
        assert_eq!(corners.to_text(false), "-10,36,3.5,44");
    }
}
