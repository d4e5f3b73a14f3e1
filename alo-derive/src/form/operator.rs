//! The operators that a lookup can end in.

use crate::names::named_enum;

named_enum! {
    /// A built-in operator. Each variant has the name of its twin in alo-core's `Op`.
    pub enum Operator {
        Exact = "exact",
        IExact = "iexact",
        Contains = "contains",
        IContains = "icontains",
        StartsWith = "startswith",
        IStartsWith = "istartswith",
        EndsWith = "endswith",
        IEndsWith = "iendswith",
        Regex = "regex",
        IRegex = "iregex",
        Gt = "gt",
        Gte = "gte",
        Lt = "lt",
        Lte = "lte",
        In = "in",
        Range = "range",
        IsNull = "isnull",
        DistanceLte = "distance_lte",
        DistanceGte = "distance_gte",
        Contained = "contained",
    }
}

impl Operator {
    /// Whether it takes nothing but text. `contains` also takes a place.
    pub fn takes_only_text(self) -> bool {
        use Operator::*;
        matches!(
            self,
            IExact | IContains | StartsWith | IStartsWith | EndsWith | IEndsWith | Regex | IRegex
        )
    }

    pub fn takes_only_places(self) -> bool {
        matches!(self, Self::DistanceLte | Self::DistanceGte | Self::Contained)
    }
}
