//! `stored = unix_seconds`, on a model's field and on a field of a form without a model.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

use crate::mistakes::{pointing_at, remedy};
use crate::names::named_enum;
use crate::options::Options;

named_enum! {
    /// The values of the option. Each variant has a twin in alo-core's `Stored`.
    pub enum Way {
        UnixSeconds = "unix_seconds",
        UnixMillis = "unix_millis",
        UnixMicros = "unix_micros",
        UnixNanos = "unix_nanos",
        JulianDay = "julian_day",
        SortableText = "sortable_text",
        Seconds = "seconds",
        Millis = "millis",
        Micros = "micros",
        Nanos = "nanos",
        Text = "text",
        Money = "money",
        Array = "array",
        Json = "json",
        Set = "set",
    }
}

/// How a field says that its column keeps its values.
#[derive(Clone)]
pub struct Stored {
    /// The word `stored`, which a conflict underlines.
    pub key: Ident,
    way: Way,
    span: Span,
}

impl Stored {
    pub fn read(options: &mut Options<'_>) -> Option<Self> {
        let option = options.value::<Ident>("stored", "unix_seconds")?;
        let written = option.value.to_string();
        let Some(way) = Way::named(&written) else {
            let message = format!("unknown storage `{written}`; {}", remedy(&written, Way::NAMES));
            options.mistakes.on(&option.value, message);
            return None;
        };
        Some(Self { key: option.key, way, span: pointing_at(option.value.span()) })
    }

    /// What a field of the type `Vec<T>` implies.
    pub fn array(span: Span) -> Self {
        let span = pointing_at(span);
        Self { key: Ident::new("stored", span), way: Way::Array, span }
    }

    pub fn is_list(&self) -> bool {
        matches!(self.way, Way::Array | Way::Json | Way::Set)
    }

    /// The value of alo-core's `Stored`.
    pub fn variant(&self) -> TokenStream {
        let variant = self.way.variant();
        quote_spanned!(self.span=> __p::Stored::#variant)
    }

    /// The type that `CanBeKept` and `stored_column` take for it.
    pub fn group(&self) -> TokenStream {
        let group = match self.way {
            Way::UnixSeconds
            | Way::UnixMillis
            | Way::UnixMicros
            | Way::UnixNanos
            | Way::JulianDay => {
                quote_spanned!(self.span=> InstantAsNumber)
            }
            Way::SortableText => quote_spanned!(self.span=> InstantAsText),
            Way::Seconds | Way::Millis | Way::Micros | Way::Nanos => {
                quote_spanned!(self.span=> DurationAsNumber)
            }
            Way::Text => quote_spanned!(self.span=> AsText),
            Way::Money => quote_spanned!(self.span=> AsMoney),
            Way::Array => quote_spanned!(self.span=> InArray),
            Way::Json => quote_spanned!(self.span=> InJsonArray),
            Way::Set => quote_spanned!(self.span=> InSet),
        };
        quote_spanned!(self.span=> __p::kept::#group)
    }

    /// Where an error about the field's type points.
    pub fn span(&self) -> Span {
        self.span
    }
}
