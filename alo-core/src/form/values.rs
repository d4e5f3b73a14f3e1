//! The types that a form's field can have.

use std::cmp::Ordering;

use super::checks::compare;
use super::field_input::{FieldInput, Refused, Repeats};
use super::keys::KeyPart;
use super::words::{in_words, range_in_words};
use super::{FieldInfo, Shape, csv_range, nothing};
use crate::input::SentTexts;
use crate::parse::parse_bool;
use crate::schema::Kind;
use crate::{Cleaning, Date, Message, Period, Problem, Range, Scalar, Value, Zone};

pub(super) type Pairs = Vec<(String, String)>;

/// A value that can be written as the keys and texts of a request.
pub trait ToPairs {
    /// Adds the pairs that read back as an equal value. An absent value adds none.
    fn write(&self, field: &FieldInfo, out: &mut Pairs);

    /// The value in a spelling that suits every language.
    fn describe(&self, field: &FieldInfo) -> String {
        self.to_pairs(field).pop().map(|(_, text)| text).unwrap_or_default()
    }

    /// The value for people. A type that needs words for that has its own.
    fn message(&self, field: &FieldInfo) -> Message {
        Message::verbatim(self.describe(field))
    }

    fn to_pairs(&self, field: &FieldInfo) -> Pairs {
        let mut pairs = Vec::new();
        self.write(field, &mut pairs);
        pairs
    }

    /// What it keeps of the request for the form's other fields.
    fn sent_texts(&self) -> Option<&SentTexts> {
        None
    }
}

/// A value that a form's field can hold, without its `Option`.
pub trait FieldValue: ToPairs + Sized {
    /// What a column is compared with.
    type Item;
    /// Which keys it reads. A `clean` function can only change a value into one with the same keys.
    type Keys;

    const SHAPE: Shape;
    const KIND: Kind = Kind::Text;
    const INTEGERS: Option<(i64, i64)> = None;
    const TAKES_DATES: bool = false;

    /// Reads a field that is given.
    fn read(input: &mut FieldInput<'_>) -> Result<Self, Refused>;

    /// Refuses a cleaned value that the field's lookup cannot take.
    #[inline]
    fn check(&self, _: &mut FieldInput<'_>) -> Result<(), Refused> {
        Ok(())
    }
}

#[derive(Debug)]
pub enum OneKey {}
#[derive(Debug)]
pub enum RepeatedKey {}
#[derive(Debug)]
pub enum MinAndMaxKeys {}
#[derive(Debug)]
pub enum CornerKeys {}
#[derive(Debug)]
pub enum OperatorKey {}

macro_rules! made_of {
    ($item:ident as $shape:ident in $keys:ident) => {
        type Item = $item;
        type Keys = $keys;
        const SHAPE: Shape = Shape::$shape;
        const KIND: Kind = <$item as Scalar>::KIND;
        const INTEGERS: Option<(i64, i64)> = <$item as Scalar>::INTEGERS;
        const TAKES_DATES: bool = <$item as Scalar>::TAKES_DATES;
    };
}

pub(super) use made_of;

/// The same text for equal values, such as 1.5 and 1.50.
pub(super) fn canonical(value: &impl Scalar) -> String {
    match (value.to_value(), value.to_text()) {
        (Value::Decimal(number), text) if text == number.to_string() => {
            number.normalize().to_string()
        }
        (_, text) => text,
    }
}

#[inline]
pub(super) fn check_one(
    value: &impl Scalar,
    part: KeyPart,
    input: &mut FieldInput<'_>,
) -> Result<(), Refused> {
    let checked = input.field.check_lookup(value, input.cleaning.limits());
    checked.map_err(|problem| input.refuse(part, problem))
}

impl<T: Scalar> FieldValue for T {
    made_of!(T as Single in OneKey);

    #[inline]
    fn read(input: &mut FieldInput<'_>) -> Result<Self, Refused> {
        let [entry] = input.entries else {
            return input.scalar(KeyPart::Whole)?.ok_or(Refused);
        };
        let value = input.field.parse(&entry.text, input.cleaning);
        value.map_err(|problem| input.refuse(KeyPart::Whole, problem))
    }

    #[inline]
    fn check(&self, input: &mut FieldInput<'_>) -> Result<(), Refused> {
        check_one(self, KeyPart::Whole, input)
    }
}

impl<T: Scalar> ToPairs for T {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        out.push((field.key.to_owned(), field.text_of(Some(self))));
    }

    fn message(&self, field: &FieldInfo) -> Message {
        let is_empty = field.empty_word.is_some() && self.to_text().is_empty();
        if is_empty { nothing::empty_in_words() } else { in_words(self) }
    }
}

/// Ordered choices go by their positions, whatever is stored for them.
fn is_above<T: Scalar>(min: &T, max: &T, zone: &Zone) -> bool {
    let min = min.to_value();
    let max = max.to_value();
    let Some(choices) = T::KIND.ordered_choices() else {
        return compare(&min, &max, zone) == Some(Ordering::Greater);
    };
    let position = |value: Value| choices.iter().position(|choice| choice.value() == value);
    position(min) > position(max)
}

impl<T: Scalar> FieldValue for Range<T> {
    made_of!(T as Range in MinAndMaxKeys);

    fn read(input: &mut FieldInput<'_>) -> Result<Self, Refused> {
        // All keys are read before any error is returned, so that each gets its message.
        let is_csv = input.field.shape == Shape::CsvRange;
        let range = if is_csv { csv_range::read(input) } else { read_ends(input) };
        let cleaning = input.cleaning;
        let empty = input.repeated(KeyPart::Empty, Repeats::LastWins, parse_bool, bool::eq);
        let range: Self = range?;
        if let (Some(min), Some(max)) = (range.min(), range.max())
            && is_above(min, max, cleaning.zone())
        {
            if is_csv {
                return Err(input.refuse(KeyPart::Whole, csv_range::in_wrong_order()));
            }
            let other = input.field.key_of(KeyPart::Max);
            let problem = Problem::of(
                "min_above_max",
                Message::new("min-above-max", "Must not be above {other}.")
                    .with("other", other.as_str()),
            );
            return Err(input.refuse(KeyPart::Min, problem.with("other", other)));
        }
        Ok(if empty? == Some(true) { range.or_empty() } else { range })
    }

    fn check(&self, input: &mut FieldInput<'_>) -> Result<(), Refused> {
        if input.field.shape == Shape::CsvRange {
            let mut ends = self.min().into_iter().chain(self.max());
            return ends.try_for_each(|end| check_one(end, KeyPart::Whole, input));
        }
        let min = self.min().map_or(Ok(()), |min| check_one(min, KeyPart::Min, input));
        self.max().map_or(Ok(()), |max| check_one(max, KeyPart::Max, input)).and(min)
    }
}

#[inline]
fn read_ends<T: Scalar>(input: &mut FieldInput<'_>) -> Result<Range<T>, Refused> {
    let min = input.scalar(KeyPart::Min);
    let max = input.scalar(KeyPart::Max);
    Ok(Range::new(min?, max?))
}

impl<T: Scalar> ToPairs for Range<T> {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        let before = out.len();
        if field.shape == Shape::CsvRange {
            out.extend(csv_range::text(self).map(|text| (field.key.to_owned(), text)));
        } else {
            for (part, end) in [(KeyPart::Min, self.min()), (KeyPart::Max, self.max())] {
                out.extend(end.map(|end| (field.key_of(part), canonical(end))));
            }
        }
        if self.includes_empty() && out.len() > before {
            out.push((field.key_of(KeyPart::Empty), "true".to_owned()));
        }
    }

    fn message(&self, _: &FieldInfo) -> Message {
        range_in_words(self.min().map(in_words), self.max().map(in_words), self.includes_empty())
    }
}

impl FieldValue for Period {
    type Item = Date;
    type Keys = OneKey;
    const SHAPE: Shape = Shape::Period;

    fn read(input: &mut FieldInput<'_>) -> Result<Self, Refused> {
        let field = input.field;
        let cleaning = input.cleaning;
        let today = cleaning.today();
        input.whole(|text| {
            let period = Self::parse(text, today)?;
            field.check_bounds(&period.first().into(), cleaning.zone())?;
            field.check_bounds(&period.last().into(), cleaning.zone()).map(|()| period)
        })
    }
}

impl ToPairs for Period {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        out.push((field.key.to_owned(), self.to_string()));
    }

    fn message(&self, field: &FieldInfo) -> Message {
        Range::from(self.first()..=self.last()).message(field)
    }
}

impl FieldValue for Zone {
    type Item = Self;
    type Keys = OneKey;
    const SHAPE: Shape = Shape::Zone;

    fn read(input: &mut FieldInput<'_>) -> Result<Self, Refused> {
        input.whole(str::parse)
    }
}

impl ToPairs for Zone {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        out.push((field.key.to_owned(), self.to_string()));
    }
}

/// `None` is an absent value, except in a field that has a word for NULL.
impl<T: ToPairs> ToPairs for Option<T> {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        match self {
            Some(value) => value.write(field, out),
            None => out.extend(field.null_word.map(|word| (field.key.to_owned(), word.to_owned()))),
        }
    }

    fn message(&self, field: &FieldInfo) -> Message {
        self.as_ref().map_or_else(nothing::null_in_words, |value| value.message(field))
    }
}

/// A type whose default can be written as a string literal.
#[diagnostic::on_unimplemented(
    message = "a string cannot be the default of `{Self}`",
    label = "write a value of the field's type"
)]
pub trait FromLiteral: Sized {
    fn from_literal(text: &'static str, cleaning: &Cleaning) -> Result<Self, Problem>;
}

#[diagnostic::do_not_recommend]
impl<T: Scalar<Family = crate::family::Text>> FromLiteral for T {
    fn from_literal(text: &'static str, cleaning: &Cleaning) -> Result<Self, Problem> {
        T::parse(text, cleaning)
    }
}

#[diagnostic::do_not_recommend]
impl FromLiteral for Period {
    fn from_literal(text: &'static str, cleaning: &Cleaning) -> Result<Self, Problem> {
        Self::parse(text, cleaning.today())
    }
}

#[diagnostic::do_not_recommend]
impl FromLiteral for Zone {
    fn from_literal(text: &'static str, _: &Cleaning) -> Result<Self, Problem> {
        text.parse()
    }
}
