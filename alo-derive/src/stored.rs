//! `stored = unix_seconds`, on a model's field and on a field of a form without a model.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

use crate::mistakes::{pointing_at, remedy};
use crate::options::Options;

/// One value of the option.
#[derive(Clone, Copy)]
struct Way {
    written: &'static str,
    /// The variant of alo-core's `Stored`.
    variant: &'static str,
    /// The type in alo-core's `kept` that says which fields it fits.
    group: &'static str,
}

const WAYS: [Way; 12] = [
    Way { written: "unix_seconds", variant: "UnixSeconds", group: "InstantAsNumber" },
    Way { written: "unix_millis", variant: "UnixMillis", group: "InstantAsNumber" },
    Way { written: "unix_micros", variant: "UnixMicros", group: "InstantAsNumber" },
    Way { written: "unix_nanos", variant: "UnixNanos", group: "InstantAsNumber" },
    Way { written: "julian_day", variant: "JulianDay", group: "InstantAsNumber" },
    Way { written: "sortable_text", variant: "SortableText", group: "InstantAsText" },
    Way { written: "seconds", variant: "Seconds", group: "DurationAsNumber" },
    Way { written: "millis", variant: "Millis", group: "DurationAsNumber" },
    Way { written: "micros", variant: "Micros", group: "DurationAsNumber" },
    Way { written: "nanos", variant: "Nanos", group: "DurationAsNumber" },
    Way { written: "text", variant: "Text", group: "AsText" },
    Way { written: "money", variant: "Money", group: "AsMoney" },
];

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
        let Some(way) = WAYS.into_iter().find(|way| way.written == written) else {
            let known = WAYS.map(|way| way.written);
            let message = format!("unknown storage `{written}`; {}", remedy(&written, &known));
            options.mistakes.on(&option.value, message);
            return None;
        };
        Some(Self { key: option.key, way, span: pointing_at(option.value.span()) })
    }

    /// The value of alo-core's `Stored`.
    pub fn variant(&self) -> TokenStream {
        let variant = Ident::new(self.way.variant, self.span);
        quote_spanned!(self.span=> __p::Stored::#variant)
    }

    /// The type that `CanBeKept` and `stored_column` take for it.
    pub fn group(&self) -> TokenStream {
        let group = Ident::new(self.way.group, self.span);
        quote_spanned!(self.span=> __p::kept::#group)
    }

    /// Where an error about the field's type points.
    pub fn span(&self) -> Span {
        self.span
    }
}
