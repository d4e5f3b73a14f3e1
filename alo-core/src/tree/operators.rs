use super::template::SqlTemplate;
use crate::schema::Kind;
use crate::{Limits, Message, Problem, pattern};

macro_rules! operators {
    ($($(#[$doc:meta])* $op:ident $name:literal,)*) => {
        /// How a column is compared with an [`Operand`](super::Operand).
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Op {
            $($(#[$doc])* $op,)*
            /// The user's own SQL.
            Custom(&'static SqlTemplate),
            /// As `IContains`, where typographic variants match their plain forms too. A search
            /// makes it. It is not among [`BUILT_IN`](Self::BUILT_IN), and goes wherever
            /// `IContains` does.
            IContainsLoosely,
            /// A user's search in a [`FullText`](crate::schema::FullText). It is not among
            /// [`BUILT_IN`](Self::BUILT_IN).
            Search,
            /// The JSON is an object with this key.
            HasKey,
            /// The JSON contains the JSON in this text. It needs the feature `json`.
            JsonContains,
        }

        impl Op {
            /// The operators that come with alo.
            pub const BUILT_IN: &'static [Self] = &[$(Self::$op),*];

            /// Its name in a lookup.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$op => $name,)*
                    Self::Custom(template) => template.name(),
                    Self::IContainsLoosely => "icontains_loosely",
                    Self::Search => "search",
                    Self::HasKey => "has_key",
                    Self::JsonContains => "json_contains",
                }
            }
        }
    };
}

operators! {
    /// Equal, by the column's collation.
    Exact "exact",
    /// The same text in any letter case.
    IExact "iexact",
    /// Has the text in it. For a place, it covers the point `[longitude, latitude]`.
    Contains "contains",
    /// Has the text in it, in any letter case.
    IContains "icontains",
    /// Starts with the text.
    StartsWith "startswith",
    /// Starts with the text, in any letter case.
    IStartsWith "istartswith",
    /// Ends with the text.
    EndsWith "endswith",
    /// Ends with the text, in any letter case.
    IEndsWith "iendswith",
    /// Matches the regular expression.
    Regex "regex",
    /// Matches the regular expression, in any letter case.
    IRegex "iregex",
    /// Greater.
    Gt "gt",
    /// Greater or equal.
    Gte "gte",
    /// Less.
    Lt "lt",
    /// Less or equal.
    Lte "lte",
    /// Equal to one of a list.
    In "in",
    /// From the first of a list of two to the second, both included.
    Range "range",
    /// NULL, or with `false` not NULL.
    IsNull "isnull",
    /// Within `[longitude, latitude, metres]`.
    DistanceLte "distance_lte",
    /// At or beyond `[longitude, latitude, metres]`.
    DistanceGte "distance_gte",
    /// Inside `[west, south, east, north]`.
    Contained "contained",
}

impl Op {
    /// The operators on a whole JSON document. They are not among [`BUILT_IN`](Self::BUILT_IN), so
    /// an exposure opens them only where it names them.
    pub const ON_JSON: &'static [Self] = &[Self::HasKey, Self::JsonContains];

    /// The built-in operator with this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::BUILT_IN.iter().copied().find(|op| op.name() == name)
    }

    /// Whether it compares with one value by equality or order.
    pub(crate) fn is_comparison(self) -> bool {
        matches!(self, Self::Exact | Self::Gt | Self::Gte | Self::Lt | Self::Lte)
    }

    /// Whether it matches text against a pattern.
    pub fn is_pattern(self) -> bool {
        use Op::*;
        matches!(
            self,
            IExact
                | Contains
                | IContains
                | IContainsLoosely
                | StartsWith
                | IStartsWith
                | EndsWith
                | IEndsWith
                | Regex
                | IRegex
        )
    }

    /// Whether columns of this kind have it.
    pub fn applies_to(self, kind: Kind) -> bool {
        match self {
            Self::IsNull | Self::Custom(_) => true,
            Self::Exact | Self::In => !kind.is_place() && kind != Kind::Opaque,
            Self::Gt | Self::Gte | Self::Lt | Self::Lte | Self::Range => kind.is_ordered(),
            Self::DistanceLte | Self::DistanceGte | Self::Contained => kind.is_place(),
            Self::Search => kind == Kind::Opaque,
            Self::HasKey | Self::JsonContains => matches!(kind, Kind::Opaque | Kind::Text),
            Self::Contains if kind.is_place() => true,
            _ => kind == Kind::Text,
        }
    }

    /// Refuses a pattern that is too long, and a regular expression or JSON that a database
    /// would refuse.
    pub fn check_pattern(self, text: &str, limits: &Limits) -> Result<(), Problem> {
        let max = limits.pattern_chars();
        let is_limited = self.is_pattern() || self == Self::Search || Self::ON_JSON.contains(&self);
        if is_limited && text.len() > max && text.chars().count() > max {
            let what = Message::new("unit-pattern-characters", "characters in a pattern");
            return Err(Problem::limit_of("pattern_chars", max, what));
        }
        match self {
            Self::Regex | Self::IRegex => pattern::check_regex(text, self == Self::IRegex),
            #[cfg(feature = "json")]
            Self::JsonContains => text.parse::<crate::JsonValue>().map(drop),
            _ => Ok(()),
        }
    }
}
