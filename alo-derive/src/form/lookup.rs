//! `author__name__icontains`, taken apart.

use proc_macro2::{Ident, Span, TokenStream};
use syn::LitStr;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};

use super::Settings;
use super::calls::Calls;
pub use super::operator::Operator;
use crate::mistakes::{Mistakes, nearest};
use crate::names::{identifier, plain};
use crate::stored::Stored;

/// The built-in transforms. They are methods like the user's own, so they need no type here.
const TRANSFORMS: [&str; 13] = [
    "date",
    "time",
    "year",
    "iso_year",
    "quarter",
    "month",
    "week",
    "day",
    "week_day",
    "iso_week_day",
    "hour",
    "minute",
    "second",
];

/// The built-in transforms of text.
const TEXT_TRANSFORMS: [&str; 2] = ["lower", "unaccent"];

/// The operators whose names a related column or a user's transform can have too.
const ENDINGS: [&str; 3] = ["search", "has_key", "json_contains"];

/// The words that say how many related rows must match.
pub const QUANTIFIERS: [&str; 3] = ["any", "all", "none"];

/// A lookup as written: a name or a string.
pub struct Spelling {
    pub text: String,
    pub span: Span,
}

impl Parse for Spelling {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if input.peek(LitStr) {
            let literal: LitStr = input.parse()?;
            return Ok(Self { text: literal.value(), span: literal.span() });
        }
        let name = Ident::parse_any(input)
            .map_err(|_| input.error("expected a lookup, such as `author__name`"))?;
        Ok(Self::of(&name))
    }
}

impl Spelling {
    pub fn of(name: &Ident) -> Self {
        Self { text: plain(name), span: name.span() }
    }

    /// Whether it has several names, or a name and an operator.
    pub fn is_compound(&self) -> bool {
        self.text.contains("__")
    }

    /// The names between the `__`. In `type___exact` the third underscore belongs to `type_`.
    pub fn segments(&self) -> Vec<&str> {
        let mut segments = Vec::new();
        let mut rest = &*self.text;
        while let Some(start) = rest.find("__") {
            let end = rest.len() - rest[start..].trim_start_matches('_').len();
            segments.push(&rest[..end - 2]);
            rest = &rest[end..];
        }
        segments.push(rest);
        segments
    }
}

pub struct Lookup {
    pub span: Span,
    pub is_compound: bool,
    /// The lookup as written, without its operator.
    pub path: String,
    /// In a form without a model, the column of the user's SQL: `title` or `b.title`.
    pub column: Option<String>,
    /// The `Field` of the full text, if that is what `column` names.
    pub full_text: Option<TokenStream>,
    pub column_type: Option<TokenStream>,
    pub stored: Option<Stored>,
    /// The place in a JSON column that it reads.
    pub json_path: Option<LitStr>,
    /// The relations, the column and the transforms. Without a model it has only the transforms.
    pub methods: Vec<Ident>,
    pub operator: Option<Operator>,
}

impl Lookup {
    pub fn read(
        spelling: &Spelling,
        column_type: Option<TokenStream>,
        settings: &Settings,
        mistakes: &Mistakes,
    ) -> Option<Self> {
        Self::parse(spelling, column_type, settings)
            .map_err(|message| mistakes.at(spelling.span, message))
            .ok()
    }

    /// A lookup that ends before an operator. `place` is where it stands.
    pub fn read_path(
        spelling: &Spelling,
        place: &str,
        settings: &Settings,
        mistakes: &Mistakes,
    ) -> Option<Self> {
        if settings.model.is_some() {
            let refused = refuse_quantifiers(&spelling.segments(), place);
            refused.map_err(|message| mistakes.at(spelling.span, message)).ok()?;
        }
        let mut lookup = Self::read(spelling, None, settings, mistakes)?;
        if let Some(operator) = lookup.operator.take() {
            // `shop__range` can only be a column here.
            if operator != Operator::Range || lookup.column.is_some() {
                let message =
                    format!("{place} takes columns without an operator; remove `__{operator}`");
                mistakes.at(spelling.span, message);
                return None;
            }
            lookup.methods.push(Ident::new(operator.name(), spelling.span));
        }
        Some(lookup)
    }

    /// With a model, where the built-in transforms at its end start among its methods.
    pub fn start_of_transforms(&self) -> usize {
        let is_transform =
            |method: &Ident| TRANSFORMS.iter().chain(&TEXT_TRANSFORMS).any(|name| method == name);
        // A name after `each` is a column, and so is the first name.
        let is_column = |&at: &usize| at == 0 || self.methods[at - 1] == "each";
        let last =
            (0..self.methods.len()).rfind(|at| is_column(at) || !is_transform(&self.methods[*at]));
        last.map_or(0, |at| at + 1)
    }

    /// Whether the method at this position takes a part of a date or a time.
    pub fn is_date_part(&self, at: usize) -> bool {
        self.methods.get(at).is_some_and(|method| TRANSFORMS.iter().any(|name| method == name))
    }

    /// Whether rustc must decide if its last name is an operator.
    pub fn may_end_in_operator(&self) -> bool {
        let is_ending = |last: &Ident| ENDINGS.iter().any(|name| last == name);
        self.is_compound && self.operator.is_none() && self.methods.last().is_some_and(is_ending)
    }

    /// Whether it ends in `has_key` or `json_contains`, given that it reads a JSON column.
    pub fn ends_in_json_test(&self) -> bool {
        match &self.methods[..] {
            [.., each, _] if each == "each" => false,
            [.., last] => self.may_end_in_operator() && last != "search",
            [] => false,
        }
    }

    pub fn calls(&self) -> Calls<'_> {
        Calls { names: &self.methods, span: self.span, is_compound: self.is_compound }
    }

    fn parse(
        spelling: &Spelling,
        column_type: Option<TokenStream>,
        settings: &Settings,
    ) -> Result<Self, String> {
        let mut segments = spelling.segments();
        if segments.contains(&"") {
            return Err(
                "a lookup is names with `__` between them, as in `author__name__icontains`".into(),
            );
        }
        let operator = segments[1..].last().and_then(|last| Operator::named(last));
        segments.truncate(segments.len() - usize::from(operator.is_some()));
        let path = segments.join("__");
        let column = match settings.model {
            Some(_) => refuse_methods(&segments).map(|()| None)?,
            None => Some(own_column(&mut segments, operator, column_type.is_some(), settings)?),
        };
        let method = |segment: &&str| {
            identifier(segment, spelling.span).ok_or_else(|| {
                format!("`{segment}` is not a name; write `__` between names, as in `author__name`")
            })
        };
        let methods = segments.iter().map(method).collect::<Result<_, _>>()?;
        let full_text = column.as_ref().and_then(|name| Some(settings.full_text(name)?.field()));
        let is_compound = spelling.is_compound();
        Ok(Self {
            span: spelling.span,
            is_compound,
            path,
            column,
            full_text,
            column_type,
            stored: None,
            json_path: None,
            methods,
            operator,
        })
    }
}

/// Refuses the names that rustc would take for a method of alo or of `Iterator`, since its own
/// message for those would mislead.
pub fn refuse_methods(segments: &[&str]) -> Result<(), String> {
    for at in (1..segments.len()).filter(|at| segments[at - 1] != "each") {
        let word = segments[at];
        let next = segments.get(at + 1);
        let remedy = match (word, next) {
            ("eq", None) => "is not an operator; write `exact`",
            ("ne", None) => "is not an operator; use `exact` with `exclude`",
            ("ge", None) => "is not an operator; write `gte`",
            ("le", None) => "is not an operator; write `lte`",
            ("gt" | "gte" | "lt" | "lte" | "exact" | "isnull", Some(_)) => "must end the lookup",
            _ => continue,
        };
        let way = segments[..at].join("__");
        return Err(format!(
            "`{word}` {remedy} (a related row's column of this name is `{way}__each__{word}`)"
        ));
    }
    Ok(())
}

/// Refuses `any`, `all` and `none` where a path names a value and makes no condition.
pub fn refuse_quantifiers(segments: &[&str], place: &str) -> Result<(), String> {
    let is_quantifier =
        |&at: &usize| QUANTIFIERS.contains(&segments[at]) && segments[at - 1] != "each";
    let Some(at) = (1..segments.len()).find(is_quantifier) else { return Ok(()) };
    let word = segments[at];
    let way = segments[..at].join("__");
    Err(format!(
        "{place} cannot have `{word}` (a related row's column of this name is `{way}__each__{word}`)"
    ))
}

/// Takes the column of the user's own SQL off the front, and checks what is left.
fn own_column(
    segments: &mut Vec<&str>,
    operator: Option<Operator>,
    has_type: bool,
    settings: &Settings,
) -> Result<String, String> {
    let has_table = segments.len() > 1 && settings.tables.iter().any(|table| table == segments[0]);
    let column = segments.drain(..1 + usize::from(has_table)).collect::<Vec<_>>().join(".");
    match operator {
        Some(name) if settings.tables.contains(&column) => {
            return Err(format!(
                "`{column}` is a table; for a column called `{name}`, add `__exact`"
            ));
        }
        Some(name) if name.takes_only_places() => {
            return Err(format!("`{name}` needs a `model` that declares the place"));
        }
        _ => {}
    }
    if settings.full_text(&column).is_some() {
        return Ok(column);
    }
    if !has_type && matches!(segments[..], ["search" | "rank"]) {
        return Err(format!(
            "`{column}` is no full text; add `#[alo(fulltext({column}, columns(…)))]`"
        ));
    }
    // With the column's type, rustc can check the user's own transforms too.
    let known = || {
        TRANSFORMS.into_iter().chain(TEXT_TRANSFORMS).chain(["count", "has_key", "json_contains"])
    };
    let Some(unknown) =
        segments.iter().find(|segment| !has_type && known().all(|name| name != **segment))
    else {
        return Ok(column);
    };
    Err(match nearest(unknown, Operator::NAMES.iter().copied().chain(known())) {
        Some(near) if near == *unknown => format!("the operator `{near}` must end the lookup"),
        Some(near) => format!("unknown operator or transform `{unknown}`; did you mean `{near}`?"),
        None => format!(
            "unknown operator or transform `{unknown}`; if `{column}` is a relation, add \
             `#[alo(model = …)]`, and if it is a table of your SQL, `#[alo(tables({column}))]`"
        ),
    })
}
