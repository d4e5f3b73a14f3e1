//! A key in words, with all that its schema cannot say.

use alo_core::Message;
use alo_core::form::{FieldInfo, Shape};
use alo_core::schema::Kind;

use super::key::FormKey;
use super::lookup;

const QUOTING: &str = "A comma separates items, even as `%2C`. An item that has a comma or starts \
    with a quote goes in double quotes, in which `\"\"` is a quote.";

pub(super) fn of_key(key: &FormKey) -> String {
    let field = key.field;
    let mut sentences = vec![match field.help() {
        "" => format!("{}.", field.label()),
        help => help.to_owned(),
    }];
    sentences.extend(usage(key));
    if !key.is_modifier() {
        sentences.extend(lookup::in_words(field));
        sentences.extend(field.null_word().map(|word| format!("`{word}` stands for no value.")));
        sentences.extend(field.empty_word().map(|word| format!("`{word}` stands for empty text.")));
        sentences.extend(alternatives(key));
    }
    if field.excludes() {
        sentences.push("Leaves out the rows that match.".to_owned());
    }
    // JSON Schema has bounds for numbers only.
    if !key.kind().is_number() && key.kind() != Kind::Bool && !key.is_modifier() {
        sentences.extend(field.min().map(|min| format!("At least {min}.")));
        sentences.extend(field.max().map(|max| format!("At most {max}.")));
    }
    let suffix = &key.name[field.key().len()..];
    for alias in field.aliases() {
        sentences.push(format!("Also read as `{alias}{suffix}`."));
    }
    if key.needs_quotes() {
        sentences.push(QUOTING.to_owned());
    }
    sentences.join(" ")
}

/// The other fields of its `any_of`.
fn alternatives(key: &FormKey) -> Option<String> {
    let is_own = |field: &&FieldInfo| field.key() == key.field.key();
    let group = key.form.alternatives().find(|group| group.iter().any(is_own))?;
    let others = group.into_iter().filter(|field| !is_own(field));
    let others: Vec<String> = others.map(|field| format!("`{}`", field.key())).collect();
    let has_others = !others.is_empty();
    has_others.then(|| format!("A row can match {} instead.", Message::any_of(others)))
}

/// What the key means for its field's shape, and how its value is written.
fn usage(key: &FormKey) -> Option<String> {
    let field = key.field;
    let point = if field.is_latitude_first() { "latitude,longitude" } else { "longitude,latitude" };
    Some(match (field.shape(), key.index) {
        (Shape::Range, 0) => "The lowest value, included.".to_owned(),
        (Shape::Range, 1) => "The highest value, included.".to_owned(),
        (Shape::CsvRange, 0) => {
            "The lowest and the highest value, both included, with a comma between them. One can \
             be left out."
                .to_owned()
        }
        (Shape::Range | Shape::CsvRange, _) => "Also takes the rows that have no value.".to_owned(),
        (Shape::Comparison, 1) => format!("The operator for `{}`.", field.key()),
        (Shape::BoundingBox, 0) if field.is_latitude_first() => {
            "Written `south,west,north,east`.".to_owned()
        }
        (Shape::BoundingBox, 0) => "Written `west,south,east,north`.".to_owned(),
        (Shape::BoundingBox, _) => format!("One of two opposite corners, written `{point}`."),
        (Shape::Coords, _) => format!("Written `{point}`."),
        (Shape::Circle, _) => {
            format!(
                "The centre of a circle with a radius of {}, written `{point}`.",
                field.radius()?
            )
        }
        (Shape::Period, _) => "A period, such as `today` or `last 7 days`.".to_owned(),
        (Shape::Zone, _) => "A time zone, such as `Europe/Paris`.".to_owned(),
        (Shape::Search, _) => {
            "Words and \"phrases\" to find; `-word` must not be found.".to_owned()
        }
        (Shape::Sort, _) => {
            "A `-` before a key reverses its order, and so does `:desc` after it.".to_owned()
        }
        _ if field.matches_all() => "Every item must match.".to_owned(),
        _ => return None,
    })
}
