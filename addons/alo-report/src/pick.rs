use alo_core::rows::Aggregate;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// One column of a [`Definition`](crate::Definition).
///
/// ```
/// use alo_core::rows::Aggregate;
/// use alo_report::Pick;
///
/// assert_eq!(Pick::new("album.artist.name").heading(), "Album artist name");
/// assert_eq!(Pick::new("unit_price").with_aggregate(Aggregate::Sum).heading(), "Sum of unit price");
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[must_use]
pub struct Pick {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    path: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    aggregate: Option<NamedAggregate>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    alias: Option<String>,
}

/// An aggregate that is stored as its name.
#[derive(Clone, Copy, Debug, PartialEq)]
struct NamedAggregate(Aggregate);

impl Serialize for NamedAggregate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0.name())
    }
}

impl<'de> Deserialize<'de> for NamedAggregate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        let found = Aggregate::ALL.iter().find(|function| function.name() == name);
        found.copied().map(Self).ok_or_else(|| {
            let names: Vec<_> = Aggregate::ALL.iter().map(|function| function.name()).collect();
            D::Error::custom(format_args!("an aggregate must be one of {}", names.join(", ")))
        })
    }
}

impl Pick {
    /// The values at a path of exposed names: `album.artist.name` or `invoice_date.year`.
    pub fn new(path: impl Into<String>) -> Self {
        Self { path: Some(path.into()), aggregate: None, alias: None }
    }

    /// The number of rows in each group.
    pub fn count() -> Self {
        Self { path: None, aggregate: Some(NamedAggregate(Aggregate::Count)), alias: None }
    }

    /// A function of the values in each group.
    pub fn with_aggregate(self, function: Aggregate) -> Self {
        Self { aggregate: Some(NamedAggregate(function)), ..self }
    }

    /// A heading of the user's own.
    pub fn with_alias(self, alias: impl Into<String>) -> Self {
        Self { alias: Some(alias.into()), ..self }
    }

    /// The path; none for [`count`](Self::count).
    pub fn path(&self) -> Option<&str> {
        self.path.as_deref()
    }

    /// The aggregate, if it has one.
    pub fn aggregate(&self) -> Option<Aggregate> {
        self.aggregate.map(|function| function.0)
    }

    /// The alias, unless there is none or it is blank.
    pub fn alias(&self) -> Option<&str> {
        self.alias.as_deref().map(str::trim).filter(|alias| !alias.is_empty())
    }

    /// The alias, or else the path and the aggregate in words.
    pub fn heading(&self) -> String {
        if let Some(alias) = self.alias() {
            return alias.to_owned();
        }
        let Some(path) = self.path() else { return "Count".to_owned() };
        let opening = match self.aggregate() {
            None => "",
            Some(Aggregate::Count) => "count of",
            Some(Aggregate::CountDistinct) => "count of different",
            Some(Aggregate::Sum) => "sum of",
            Some(Aggregate::Min) => "lowest",
            Some(Aggregate::Max) => "highest",
            Some(other) => other.name(),
        };
        let words = [opening].into_iter().chain(path.split(['.', '_']));
        let text = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
        let mut letters = text.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
    }
}
