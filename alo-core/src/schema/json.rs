//! Columns that are values inside a JSON column.

use super::{Column, Formula};

impl Column {
    /// The column that has the document, if this one is declared with `json(…)`.
    pub fn json_source(&self) -> Option<&'static Column> {
        self.json_path().map(|(source, _)| source)
    }

    /// That column, and the path in its documents.
    pub(crate) fn json_path(&self) -> Option<(&'static Column, &'static str)> {
        match *self.formula? {
            Formula::Json { source, path } => Some((&self.table().columns()[source], path)),
            Formula::Sql(_) => None,
        }
    }
}
