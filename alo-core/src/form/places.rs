//! Points, circles and boxes as fields.

use super::keys::Part;
use super::source::{Refused, Source};
use super::values::{CornerKeys, FieldValue, OneKey, Pairs, Written};
use super::{FieldInfo, Shape};
use crate::{BoundingBox, Circle, Coords, Problem};

fn point(source: &mut Source<'_>, part: Part) -> Result<Option<Coords>, Refused> {
    let latitude_first = source.field.latitude_first;
    source.one(part, |text| Coords::parse(text, latitude_first), Coords::eq)
}

impl FieldValue for Coords {
    type Item = Self;
    type Keys = OneKey;
    const SHAPE: Shape = Shape::Coords;

    fn read(source: &mut Source<'_>) -> Result<Self, Refused> {
        point(source, Part::Whole)?.ok_or(Refused)
    }
}

impl Written for Coords {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        out.push((field.key.to_owned(), self.describe(field)));
    }

    fn describe(&self, field: &FieldInfo) -> String {
        self.to_text(field.latitude_first)
    }
}

impl FieldValue for Circle {
    type Item = Self;
    type Keys = OneKey;
    const SHAPE: Shape = Shape::Circle;

    fn read(source: &mut Source<'_>) -> Result<Self, Refused> {
        Ok(Self::new(Coords::read(source)?, source.field.radius))
    }
}

impl Written for Circle {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        self.center().write(field, out);
    }

    fn describe(&self, field: &FieldInfo) -> String {
        format!("within {} of {}", self.radius(), self.center().describe(field))
    }
}

impl FieldValue for BoundingBox {
    type Item = Self;
    type Keys = CornerKeys;
    const SHAPE: Shape = Shape::BoundingBox;

    fn read(source: &mut Source<'_>) -> Result<Self, Refused> {
        let field = source.field;
        let whole =
            source.one(Part::Whole, |text| Self::parse(text, field.latitude_first), Self::eq);
        let (first, second) = (point(source, Part::FirstCorner), point(source, Part::SecondCorner));
        let needed = |given| Problem::needed(&field.key_of(given));
        let (part, problem) = match (whole?, first?, second?) {
            (Some(whole), None, None) => return Ok(whole),
            (None, Some(first), Some(second)) => return Ok(Self::from_corners(first, second)),
            (None, None, None) => return Err(Refused),
            (None, Some(_), None) => (Part::SecondCorner, needed(Part::FirstCorner)),
            (None, None, Some(_)) => (Part::FirstCorner, needed(Part::SecondCorner)),
            (Some(_), Some(_), _) => (Part::FirstCorner, Problem::conflict(field.key)),
            (Some(_), None, Some(_)) => (Part::SecondCorner, Problem::conflict(field.key)),
        };
        Err(source.refuse(part, problem))
    }
}

impl Written for BoundingBox {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        out.push((field.key.to_owned(), self.describe(field)));
    }

    fn describe(&self, field: &FieldInfo) -> String {
        self.to_text(field.latitude_first)
    }
}
