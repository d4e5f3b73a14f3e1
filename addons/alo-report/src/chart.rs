use serde::{Deserialize, Serialize};

/// How a page is to draw a grouped report. It changes no row and no export.
///
/// ```
/// use alo_report::{Chart, Definition};
///
/// let definition = Definition::new("invoices").with_chart(Chart::Line);
/// assert!(definition.to_json().ends_with(r#""chart":"line"}"#));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Chart {
    /// Whichever suits the columns.
    #[default]
    Automatic,
    /// A bar for each group.
    Bar,
    /// A line through the groups.
    Line,
    /// No chart.
    Hidden,
}

impl Chart {
    pub(crate) fn is_automatic(&self) -> bool {
        *self == Self::Automatic
    }
}
