//! The names of the options that a form's struct and its fields take.

use crate::names::named_enum;
use crate::options::OptionName;

named_enum! {
    /// An option on a form's struct.
    pub enum StructOption {
        Model = "model",
        Tables = "tables",
        FullText = "fulltext",
        Logic = "logic",
        Multifield = "multifield",
        AnyOf = "any_of",
        Required = "required",
        Ignore = "ignore",
        NoDefaults = "no_defaults",
        Validate = "validate",
        Warn = "warn",
        Confirm = "confirm",
        Context = "context",
        Zone = "zone",
        Now = "now",
        Locale = "locale",
        DenyUnknown = "deny_unknown",
        Limits = "limits",
        Deserialize = "deserialize",
        RenameAll = "rename_all",
        Crate = "crate",
    }
}

named_enum! {
    /// An option on a form's field.
    pub enum FieldOption {
        Lookup = "lookup",
        Op = "op",
        Operators = "operators",
        ColumnType = "column_type",
        Stored = "stored",
        Path = "path",
        With = "with",
        Search = "search",
        Unaccent = "unaccent",
        Filter = "filter",
        Exclude = "exclude",
        MatchAll = "match_all",
        Ignore = "ignore",
        Required = "required",
        Default = "default",
        Value = "value",
        Min = "min",
        Max = "max",
        MinLen = "min_len",
        MaxLen = "max_len",
        Clean = "clean",
        Raw = "raw",
        Csv = "csv",
        Null = "null",
        Empty = "empty",
        LatitudeFirst = "latitude_first",
        Radius = "radius",
        Rename = "rename",
        Alias = "alias",
        Label = "label",
        Sort = "sort",
        Unique = "unique",
        Direction = "direction",
        Paging = "paging",
        Zone = "zone",
        Flatten = "flatten",
    }
}

impl FieldOption {
    /// The options that decide what a field does. Of several, the first in this list counts.
    pub const ROLES: [Self; 7] = [
        Self::Flatten,
        Self::Paging,
        Self::Sort,
        Self::Filter,
        Self::Zone,
        Self::Search,
        Self::With,
    ];

    /// Whether `other` can stand beside this option, which is one of the `ROLES` or `Value`.
    pub fn goes_with(self, other: Self) -> bool {
        use FieldOption::*;
        let is_name = matches!(other, Rename | Alias | Label);
        let is_common = is_name || matches!(other, Required | Ignore);
        let is_for_text = matches!(other, Default | Clean | MinLen | MaxLen);
        let is_for_reading = is_for_text
            || matches!(other, Min | Max | Raw | Csv | Null | Empty | LatitudeFirst | Radius);
        match self {
            _ if other == self => true,
            Flatten | Paging => false,
            Sort => is_name || matches!(other, Default | Unique | Direction),
            Filter => is_common,
            Zone => is_common || matches!(other, Default | Clean | Value),
            Search => is_common || is_for_text || matches!(other, Exclude | Unaccent),
            With => is_common || is_for_reading || matches!(other, Exclude | Value | Operators),
            Value => other.is_part_of_lookup() || matches!(other, With | Zone | Exclude | Ignore),
            _ => true,
        }
    }

    /// Whether it says how the field filters by itself.
    pub fn makes_condition(self) -> bool {
        self.is_part_of_lookup()
            || matches!(
                self,
                Self::With | Self::Search | Self::Filter | Self::Exclude | Self::Operators
            )
    }

    fn is_part_of_lookup(self) -> bool {
        matches!(
            self,
            Self::Lookup | Self::Op | Self::ColumnType | Self::Stored | Self::Path | Self::MatchAll
        )
    }
}

impl OptionName for StructOption {
    fn as_str(self) -> &'static str {
        self.name()
    }
}

impl OptionName for FieldOption {
    fn as_str(self) -> &'static str {
        self.name()
    }
}
