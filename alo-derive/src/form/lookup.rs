//! `author__name__icontains`, taken apart.

use proc_macro2::{Ident, Span, TokenStream};
use syn::LitStr;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};

use super::Settings;
use crate::mistakes::{Mistakes, nearest};
use crate::names::{identifier, plain};

/// Each operator with its variant of `Op`.
const OPERATORS: [(&str, &str); 20] = [
    ("exact", "Exact"),
    ("iexact", "IExact"),
    ("contains", "Contains"),
    ("icontains", "IContains"),
    ("startswith", "StartsWith"),
    ("istartswith", "IStartsWith"),
    ("endswith", "EndsWith"),
    ("iendswith", "IEndsWith"),
    ("regex", "Regex"),
    ("iregex", "IRegex"),
    ("gt", "Gt"),
    ("gte", "Gte"),
    ("lt", "Lt"),
    ("lte", "Lte"),
    ("in", "In"),
    ("range", "Range"),
    ("isnull", "IsNull"),
    ("distance_lte", "DistanceLte"),
    ("distance_gte", "DistanceGte"),
    ("contained", "Contained"),
];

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

#[derive(Clone, Copy)]
pub struct Operator {
    pub name: &'static str,
    pub variant: &'static str,
}

impl Operator {
    pub fn named(word: &str) -> Option<Self> {
        OPERATORS
            .into_iter()
            .find(|(name, _)| *name == word)
            .map(|(name, variant)| Self { name, variant })
    }

    /// Whether it takes only text.
    pub fn is_pattern(self) -> bool {
        self.name != "contains" && OPERATORS[1..10].iter().any(|(name, _)| *name == self.name)
    }

    pub fn names() -> [&'static str; 20] {
        OPERATORS.map(|(name, _)| name)
    }
}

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

    /// In `type___exact` the third underscore belongs to `type_`.
    pub fn segments(&self) -> Vec<&str> {
        let (mut segments, mut rest) = (Vec::new(), &*self.text);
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
    /// As written, without the operator.
    pub path: String,
    /// Without a model: the user's own column, `title` or `b.title`.
    pub column: Option<String>,
    pub column_type: Option<TokenStream>,
    /// The relations, the column and the transforms; without a model, only the transforms.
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
        let mut lookup = Self::read(spelling, None, settings, mistakes)?;
        if let Some(operator) = lookup.operator.take() {
            // `shop__range` can only be a column here.
            if operator.name != "range" || lookup.column.is_some() {
                let message = format!(
                    "{place} takes columns without an operator; remove `__{}`",
                    operator.name
                );
                mistakes.at(spelling.span, message);
                return None;
            }
            lookup.methods.push(Ident::new(operator.name, spelling.span));
        }
        Some(lookup)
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
        Ok(Self { span: spelling.span, path, column, column_type, methods, operator })
    }
}

/// Refuses the names that rustc would take for a method of ours or of `Iterator`, and explain badly.
pub fn refuse_methods(segments: &[&str]) -> Result<(), String> {
    for at in (1..segments.len()).filter(|at| segments[at - 1] != "each") {
        let (word, next) = (segments[at], segments.get(at + 1));
        let remedy = match (word, next) {
            ("any" | "all" | "none", _) => "takes a whole filter, so call it in a `with` function",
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
        Some(Operator { name, .. }) if settings.tables.contains(&column) => {
            return Err(format!(
                "`{column}` is a table; for a column called `{name}`, add `__exact`"
            ));
        }
        Some(Operator { name: name @ ("distance_lte" | "distance_gte" | "contained"), .. }) => {
            return Err(format!("`{name}` needs a `model` that declares the place"));
        }
        _ => {}
    }
    // With the column's type, rustc can check the user's own transforms too.
    let Some(unknown) = segments.iter().find(|segment| !has_type && !TRANSFORMS.contains(segment))
    else {
        return Ok(column);
    };
    Err(match nearest(unknown, Operator::names().into_iter().chain(TRANSFORMS)) {
        Some(near) if near == *unknown => format!("the operator `{near}` must end the lookup"),
        Some(near) => format!("unknown operator or transform `{unknown}`; did you mean `{near}`?"),
        None => format!(
            "unknown operator or transform `{unknown}`; if `{column}` is a relation, add \
             `#[alo(model = …)]`, and if it is a table of your SQL, `#[alo(tables({column}))]`"
        ),
    })
}
