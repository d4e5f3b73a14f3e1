//! Points, circles and boxes on the globe, and the SQL that filters by them.

mod distance;
mod haversine;
mod postgis;
mod shapes;
mod sphere;
pub(crate) mod sql;

pub use distance::Distance;
pub use shapes::{BoundingBox, Circle, Coords};
