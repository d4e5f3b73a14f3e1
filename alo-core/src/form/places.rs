//! Points, circles and boxes as fields.

use super::field_input::{FieldInput, Refused};
use super::keys::KeyPart;
use super::values::{CornerKeys, FieldValue, OneKey, Pairs, ToPairs};
use super::{FieldInfo, Shape};
use crate::{BoundingBox, Circle, Coords, Message, Problem};

fn point(input: &mut FieldInput<'_>, part: KeyPart) -> Result<Option<Coords>, Refused> {
    let latitude_first = input.field.latitude_first;
    input.one(part, |text| Coords::parse(text, latitude_first), Coords::eq)
}

impl FieldValue for Coords {
    type Item = Self;
    type Keys = OneKey;
    const SHAPE: Shape = Shape::Coords;

    fn read(input: &mut FieldInput<'_>) -> Result<Self, Refused> {
        point(input, KeyPart::Whole)?.ok_or(Refused)
    }
}

impl ToPairs for Coords {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        out.push((field.key.to_owned(), self.to_text(field.latitude_first)));
    }
}

impl FieldValue for Circle {
    type Item = Self;
    type Keys = OneKey;
    const SHAPE: Shape = Shape::Circle;

    fn read(input: &mut FieldInput<'_>) -> Result<Self, Refused> {
        Ok(Self::new(Coords::read(input)?, input.field.radius))
    }
}

impl ToPairs for Circle {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        self.center().write(field, out);
    }

    fn message(&self, field: &FieldInfo) -> Message {
        Message::new("within", "within {radius} of {center}")
            .with("radius", self.radius().to_string())
            .with("center", self.center().describe(field))
    }
}

impl FieldValue for BoundingBox {
    type Item = Self;
    type Keys = CornerKeys;
    const SHAPE: Shape = Shape::BoundingBox;

    fn read(input: &mut FieldInput<'_>) -> Result<Self, Refused> {
        let field = input.field;
        let whole =
            input.one(KeyPart::Whole, |text| Self::parse(text, field.latitude_first), Self::eq);
        let first = point(input, KeyPart::FirstCorner);
        let second = point(input, KeyPart::SecondCorner);
        let needed = |given| Problem::needed(&field.key_of(given));
        let (part, problem) = match (whole?, first?, second?) {
            (Some(whole), None, None) => return Ok(whole),
            (None, Some(first), Some(second)) => return Ok(Self::from_corners(first, second)),
            (None, None, None) => return Err(Refused),
            (None, Some(_), None) => (KeyPart::SecondCorner, needed(KeyPart::FirstCorner)),
            (None, None, Some(_)) => (KeyPart::FirstCorner, needed(KeyPart::SecondCorner)),
            (Some(_), Some(_), _) => (KeyPart::FirstCorner, Problem::conflict(field.key)),
            (Some(_), None, Some(_)) => (KeyPart::SecondCorner, Problem::conflict(field.key)),
        };
        Err(input.refuse(part, problem))
    }
}

impl ToPairs for BoundingBox {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        out.push((field.key.to_owned(), self.to_text(field.latitude_first)));
    }
}
