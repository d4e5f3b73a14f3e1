//! The tests that a criterion can make, and which of them suit a field.

use alo_core::schema::Kind;
use alo_core::tree::Op;
use alo_ql::Exposed;
use serde::Serialize;

/// What a criterion says about a field.
#[derive(Debug)]
pub(super) struct Comparison {
    /// Its name in the form. Bookmarks hold it, so it never changes.
    pub(super) name: &'static str,
    pub(super) op: Op,
    pub(super) is_negated: bool,
    pub(super) takes: Takes,
    suits: fn(Kind) -> bool,
}

/// How many values a comparison takes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Takes {
    Nothing,
    One,
    Two,
    List,
}

/// Those that suit a field are offered in this order, and the first is the default.
pub(super) const COMPARISONS: &[Comparison] = &[
    Comparison::new("is during", Op::Range, is_dated),
    Comparison::new("is not during", Op::Range, is_dated).negated(),
    Comparison::new("is", Op::Exact, |_| true),
    Comparison::new("is not", Op::Exact, |_| true).negated(),
    Comparison::new("is one of", Op::In, is_listed).taking(Takes::List),
    Comparison::new("is none of", Op::In, is_listed).taking(Takes::List).negated(),
    Comparison::new("contains", Op::IContains, is_text),
    Comparison::new("does not contain", Op::IContains, is_text).negated(),
    Comparison::new("starts with", Op::IStartsWith, is_text),
    Comparison::new("ends with", Op::IEndsWith, is_text),
    Comparison::new("matches", Op::Search, |_| true),
    Comparison::new("is above", Op::Gt, is_amount),
    Comparison::new("is at least", Op::Gte, is_amount),
    Comparison::new("is below", Op::Lt, is_amount),
    Comparison::new("is at most", Op::Lte, is_amount),
    Comparison::new("is before", Op::Lt, is_dated),
    Comparison::new("is on or before", Op::Lte, is_dated),
    Comparison::new("is on or after", Op::Gte, is_dated),
    Comparison::new("is after", Op::Gt, is_dated),
    Comparison::new("is between", Op::Range, |kind| is_amount(kind) || is_dated(kind))
        .taking(Takes::Two),
    Comparison::new("is empty", Op::IsNull, |_| true).taking(Takes::Nothing),
    Comparison::new("is not empty", Op::IsNull, |_| true).taking(Takes::Nothing).negated(),
];

impl Comparison {
    const fn new(name: &'static str, op: Op, suits: fn(Kind) -> bool) -> Self {
        Self { name, op, is_negated: false, takes: Takes::One, suits }
    }

    const fn negated(self) -> Self {
        Self { is_negated: true, ..self }
    }

    const fn taking(self, takes: Takes) -> Self {
        Self { takes, ..self }
    }

    pub(super) fn named(name: &str) -> Option<&'static Self> {
        COMPARISONS.iter().find(|comparison| comparison.name == name)
    }

    /// Those that make sense for the field, and that its exposure allows.
    pub(super) fn offered(field: &Exposed) -> impl Iterator<Item = &'static Self> {
        COMPARISONS.iter().filter(|comparison| {
            let can_be_empty = field.expr().is_nullable() || field.is_list();
            let is_never_empty = comparison.op == Op::IsNull && !can_be_empty;
            comparison.works_on(field) && (comparison.suits)(field.kind()) && !is_never_empty
        })
    }

    /// Whether it can be run. A saved report may have a test that is not offered, such as "is
    /// above" on a text.
    pub(super) fn works_on(&self, field: &Exposed) -> bool {
        let needs_a_period = self.op == Op::Range && self.takes == Takes::One;
        field.operators().contains(&self.op) && (!needs_a_period || is_dated(field.kind()))
    }

    /// The id of its words in the catalogs.
    pub(super) fn message_id(&self) -> String {
        format!("builder-test-{}", self.name.replace(' ', "-"))
    }
}

pub(super) fn is_dated(kind: Kind) -> bool {
    kind == Kind::Date || kind.is_datetime()
}

fn is_listed(kind: Kind) -> bool {
    matches!(kind, Kind::Text | Kind::Integer | Kind::Uuid | Kind::IpAddr | Kind::Choice(_))
}

fn is_text(kind: Kind) -> bool {
    kind == Kind::Text
}

fn is_amount(kind: Kind) -> bool {
    kind.is_number() || matches!(kind, Kind::Duration | Kind::Time | Kind::Choice(_))
}
