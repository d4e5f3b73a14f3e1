//! A composite key as one text, `7~ann`, which is how it stands in a URL or a checkbox.

use std::marker::PhantomData;

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};

use super::{Cleaning, Kind, Scalar, family};
use crate::Value;
use crate::parse::clean_text;
use crate::{Message, Problem};

const SEPARATOR: &str = "~";

/// Besides our own marks, these are what trimming, a list or a path would take for its own.
const ESCAPED: &AsciiSet = &CONTROLS.add(b'~').add(b'%').add(b' ').add(b',').add(b'/');

pub(crate) fn join(parts: impl IntoIterator<Item = String>) -> String {
    let escaped = |part: String| utf8_percent_encode(&part, ESCAPED).to_string();
    parts.into_iter().map(escaped).collect::<Vec<_>>().join(SEPARATOR)
}

pub(crate) fn split(text: &str, count: usize) -> Result<Vec<String>, Problem> {
    let unescaped = |part| percent_decode_str(part).decode_utf8().ok().map(String::from);
    let parts: Option<Vec<String>> = text.split(SEPARATOR).map(unescaped).collect();
    for part in parts.iter().flatten() {
        clean_text(part, true)?;
    }
    parts.filter(|parts| parts.len() == count).ok_or_else(|| {
        Problem::of(
            "invalid",
            Message::new("composite-key", "Must be a key of {count} parts, joined by {separator}.")
                .with_count("count", count)
                .with("separator", SEPARATOR.to_string()),
        )
    })
}

/// The family of a composite key. `Parts` is a tuple of its columns' families.
#[derive(Debug)]
pub struct Composite<Parts>(PhantomData<Parts>);

impl<Parts: 'static> family::Family for Composite<Parts> {
    const KIND: Kind = Kind::Text;
    type Input<T> = T;
}

macro_rules! tuples {
    ($($count:literal: $($part:ident $index:tt),+;)*) => {$(
        /// A composite primary key. Its text is that of its parts, joined by `~`.
        #[diagnostic::do_not_recommend]
        impl<$($part: Scalar),+> Scalar for ($($part,)+) {
            type Family = Composite<($($part::Family,)+)>;
            const COLUMNS: usize = $count;

            fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
                let parts = split(text, $count)?;
                Ok(($($part::parse(&parts[$index], cleaning)?,)+))
            }

            fn to_value(&self) -> Value {
                join([$(self.$index.to_value().to_string()),+]).into()
            }

            fn to_text(&self) -> String {
                join([$(self.$index.to_text()),+])
            }

            fn describe(&self) -> String {
                [$(self.$index.describe()),+].join(", ")
            }
        }
    )*};
}

tuples! {
    2: A 0, B 1;
    3: A 0, B 1, C 2;
    4: A 0, B 1, C 2, D 3;
    5: A 0, B 1, C 2, D 3, E 4;
    6: A 0, B 1, C 2, D 3, E 4, F 5;
}
