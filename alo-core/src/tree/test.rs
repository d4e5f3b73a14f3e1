use super::Expr;
use crate::schema::Kind;
use crate::{Limits, Problem, SqlTemplate, Value, Zone, pattern};

macro_rules! operators {
    ($($(#[$doc:meta])* $op:ident $name:literal,)*) => {
        /// How a column is compared with an [`Operand`].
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
    /// The built-in operator with this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::BUILT_IN.iter().copied().find(|op| op.name() == name)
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
            Self::Contains if kind.is_place() => true,
            _ => kind == Kind::Text,
        }
    }

    /// Refuses a pattern that is too long, and a regular expression that a database would refuse.
    pub fn check_pattern(self, text: &str, limits: &Limits) -> Result<(), Problem> {
        let max = limits.pattern_chars();
        if self.is_pattern() && text.len() > max && text.chars().count() > max {
            return Err(Problem::limit("pattern_chars", max, "characters in a pattern"));
        }
        match self {
            Self::Regex | Self::IRegex => pattern::check_regex(text, self == Self::IRegex),
            _ => Ok(()),
        }
    }
}

/// What a column is compared with.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Operand {
    /// One value.
    Value(Value),
    /// Several values.
    List(Vec<Value>),
    /// Another column of the same row, or of a row that to-one relations lead to.
    Column(Box<Expr>),
}

impl From<Value> for Operand {
    fn from(value: Value) -> Self {
        Self::Value(value)
    }
}

impl From<Vec<Value>> for Operand {
    fn from(values: Vec<Value>) -> Self {
        Self::List(values)
    }
}

impl Operand {
    /// Its values; a column has none.
    pub fn values(&self) -> &[Value] {
        match self {
            Self::Value(value) => std::slice::from_ref(value),
            Self::List(values) => values,
            Self::Column(_) => &[],
        }
    }
}

/// One operator on one column.
#[derive(Clone, Debug, PartialEq)]
pub struct Test {
    pub(crate) expr: Expr,
    pub(crate) op: Op,
    pub(crate) operand: Operand,
    pub(crate) zone: Zone,
}

impl Test {
    /// A test in UTC.
    pub fn new(expr: Expr, op: Op, operand: impl Into<Operand>) -> Self {
        let (kind, mut operand) = (expr.kind(), operand.into());
        if matches!(kind, Kind::Float | Kind::Float32 | Kind::Decimal)
            && !matches!(op, Op::Custom(_))
        {
            match &mut operand {
                Operand::Value(value) => kind.coerce(value),
                Operand::List(values) => values.iter_mut().for_each(|value| kind.coerce(value)),
                Operand::Column(_) => {}
            }
        }
        Self { expr, op, operand, zone: Zone::UTC }
    }

    /// The left side.
    pub fn expr(&self) -> &Expr {
        &self.expr
    }

    /// The operator.
    pub fn op(&self) -> Op {
        self.op
    }

    /// The right side.
    pub fn operand(&self) -> &Operand {
        &self.operand
    }

    /// The zone of its days and their parts. It is UTC where no zone would make a difference.
    pub fn zone(&self) -> &Zone {
        &self.zone
    }

    /// Whether its rows depend on the time zone.
    pub fn depends_on_zone(&self) -> bool {
        let whole_days = self.expr.kind().is_datetime()
            && self.operand.values().iter().any(|value| matches!(value, Value::Date(_)));
        let other = matches!(&self.operand, Operand::Column(other) if other.takes_local_part());
        whole_days || other || self.expr.takes_local_part()
    }

    pub(crate) fn set_zone(&mut self, zone: &Zone) {
        if self.depends_on_zone() && self.zone.is_utc() && !zone.is_utc() {
            self.zone = zone.clone();
        }
    }

    /// Whether this is `isnull = true`, which a missing related row meets too.
    pub(crate) fn wants_null(&self) -> bool {
        matches!((self.op, &self.operand), (Op::IsNull, Operand::Value(Value::Bool(true))))
    }
}
