//! How the query language spells operators.

use alo_core::tree::{Expr, Op, Target};

use crate::Exposed;
use crate::reader::has_days;

pub(super) struct Spelling {
    pub(super) word: &'static str,
    pub(super) negated: &'static str,
    pub(super) op: Op,
}

const fn spelling(word: &'static str, negated: &'static str, op: Op) -> Spelling {
    Spelling { word, negated, op }
}

pub(super) const SPELLINGS: &[Spelling] = &[
    spelling("=", "!=", Op::Exact),
    spelling("~", "!~", Op::IContains),
    spelling(">", "", Op::Gt),
    spelling(">=", "", Op::Gte),
    spelling("<", "", Op::Lt),
    spelling("<=", "", Op::Lte),
    spelling("in", "not in", Op::In),
    spelling("startswith", "not startswith", Op::IStartsWith),
    spelling("endswith", "not endswith", Op::IEndsWith),
    spelling("range", "not range", Op::Range),
    spelling("iexact", "not iexact", Op::IExact),
    spelling("regex", "not regex", Op::Regex),
    spelling("iregex", "not iregex", Op::IRegex),
    spelling("distance_lte", "not distance_lte", Op::DistanceLte),
    spelling("distance_gte", "not distance_gte", Op::DistanceGte),
    spelling("contained", "not contained", Op::Contained),
    spelling("search", "not search", Op::Search),
    spelling("has_key", "not has_key", Op::HasKey),
    spelling("json_contains", "not json_contains", Op::JsonContains),
];

/// A word that SQL or another tool has for one of the [`SPELLINGS`].
///
/// Printing never uses it, and completion offers it only to someone who has begun to type it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Synonym {
    /// `contains "salt"` is `~ "salt"`.
    Contains,
    /// `between 1 and 5` is `range (1, 5)`.
    Between,
    /// `is null` is `= null`, and `is not null` is `!= null`.
    Is,
}

impl Synonym {
    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Contains => "contains",
            Self::Between => "between",
            Self::Is => "is",
        }
    }

    pub(super) fn spelling(self) -> Option<&'static Spelling> {
        let op = match self {
            Self::Contains => Op::IContains,
            Self::Between => Op::Range,
            Self::Is => Op::Exact,
        };
        SPELLINGS.iter().find(|spelling| spelling.op == op)
    }

    /// Those that can follow `left`. The developer's own operator of the same name comes first.
    pub(super) fn after(left: &Exposed, after_not: bool) -> impl Iterator<Item = Self> {
        [Self::Contains, Self::Between, Self::Is].into_iter().filter(move |synonym| {
            let is_taken = left.own_operators().any(|own| own.eq_ignore_ascii_case(synonym.word()));
            let fits = synonym.spelling().is_some_and(|spelling| spelling.fits(left));
            fits && !is_taken && !(after_not && *synonym == Self::Is)
        })
    }
}

impl Spelling {
    /// Whether it asks for a year, a month or a day of `left`.
    pub(super) fn takes_period(&self, left: &Exposed) -> bool {
        self.op == Op::IContains && has_days(left.kind())
    }

    pub(super) fn fits(&self, left: &Exposed) -> bool {
        left.answers_to(if self.takes_period(left) { Op::Range } else { self.op })
    }

    pub(super) fn is_word(&self) -> bool {
        self.word.starts_with(char::is_alphabetic)
    }
}

/// The operators that can follow `left`, without those that start with `not`.
pub(crate) fn words(left: &Exposed, is_counted: bool, after_not: bool) -> Vec<&'static str> {
    let mut words = Vec::new();
    for spelling in SPELLINGS.iter().filter(|own| own.fits(left) && !left.has_own(own.word)) {
        words.push(spelling.word);
        if spelling.negated.starts_with('!') {
            words.push(spelling.negated);
        }
    }
    words.extend(left.own_operators());
    if after_not {
        words.retain(|word| word.starts_with(char::is_alphabetic));
        return words;
    }
    if left.is_relation() && left.expr().path().is_to_many() {
        words.extend(["any", "all", "none"]);
    }
    words.extend(is_counted.then_some("count"));
    words
}

/// Whether "not null" is the complement of "null". Behind a to-many relation both can hold.
pub(super) fn is_null_or_not(expr: &Expr) -> bool {
    let shared = match expr.target() {
        Target::Count | Target::Aggregate(..) => return true,
        Target::Rows => expr.path().len().saturating_sub(1),
        _ => expr.path().len(),
    };
    !expr.path()[..shared].iter().any(|relation| relation.is_to_many())
}
