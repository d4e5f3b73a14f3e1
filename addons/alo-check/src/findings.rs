//! What a check reports.

use std::fmt;

/// What a [`Check`](crate::Check) found. It prints as a list for people.
///
/// ```
/// fn start_up(findings: alo_check::Findings) -> Result<(), Box<dyn std::error::Error>> {
///     for advice in findings.advice() {
///         eprintln!("{advice}");
///     }
///     findings.into_result()?;
///     Ok(())
/// }
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
#[must_use = "nothing fails unless the faults are looked at"]
pub struct Findings {
    pub(crate) faults: Vec<Finding>,
    pub(crate) doubts: Vec<Finding>,
    pub(crate) advice: Vec<Finding>,
}

impl Findings {
    /// What gives errors or wrong rows. One mistake gives one fault.
    pub fn faults(&self) -> &[Finding] {
        &self.faults
    }

    /// What is right in the rows that were read, but that the schema does not promise, and what
    /// the check could not try.
    pub fn doubts(&self) -> &[Finding] {
        &self.doubts
    }

    /// The filters, sort keys and relations that no index serves. Each has its remedy, mostly a `CREATE INDEX`.
    pub fn advice(&self) -> &[Finding] {
        &self.advice
    }

    /// Makes the findings an error if there is a fault among them.
    pub fn into_result(self) -> Result<(), Self> {
        if self.faults.is_empty() { Ok(()) } else { Err(self) }
    }
}

impl fmt::Display for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.faults.len() {
            0 => f.write_str("No faults.")?,
            1 => f.write_str("1 fault.")?,
            count => write!(f, "{count} faults.")?,
        }
        let lists = [("fault", &self.faults), ("doubt", &self.doubts), ("advice", &self.advice)];
        for (label, list) in lists {
            for finding in list {
                write!(
                    f,
                    "\n{label}: {}: {}\n    {}",
                    finding.field, finding.found, finding.remedy
                )?;
            }
        }
        Ok(())
    }
}

// An error that leaves `main`, or that is unwrapped, is printed with `Debug`.
impl fmt::Debug for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Findings {}

/// One fault, doubt or piece of advice.
///
/// ```
/// use alo_check::{Cause, Finding};
///
/// fn is_accepted(finding: &Finding) -> bool {
///     finding.cause() == Cause::NoIndex && finding.field() == "BookForm.title"
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    cause: Cause,
    field: String,
    found: String,
    remedy: String,
}

impl Finding {
    /// What kind of finding it is. Unlike the wording, this stays the same between releases.
    pub fn cause(&self) -> Cause {
        self.cause
    }

    /// Where it is in the program: `Book`, `Book.title`, `BookForm.sort`, or `database`.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// What the database has. It may quote the start of a few stored values.
    pub fn found(&self) -> &str {
        &self.found
    }

    /// The attribute or statement that mends it. A `CREATE INDEX` runs as it stands.
    pub fn remedy(&self) -> &str {
        &self.remedy
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {} {}", self.field, self.found, self.remedy)
    }
}

/// The kind of a [`Finding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// A table, view or join table is not there.
    MissingTable,
    /// A column is not there.
    MissingColumn,
    /// A column's type, or a value in it, does not fit the field.
    Type,
    /// A column has or allows NULLs, and its field is no `Option`.
    Null,
    /// Several rows have, or may have, the same key.
    NotUnique,
    /// Values are kept otherwise than `stored` says, or than alo assumes without it.
    Storage,
    /// A column and an enum of `Choices` have different values.
    Choices,
    /// Text is not kept or sent as UTF-8.
    Encoding,
    /// The database refuses a statement that the program would send.
    Refused,
    /// A function of the form could not be called, so its SQL was not tried.
    Untried,
    /// No index serves a filter, a sort key or a relation.
    NoIndex,
}

/// A finding that does not know its field yet.
#[derive(Debug)]
pub(crate) struct Mismatch {
    cause: Cause,
    found: String,
    remedy: String,
}

impl Mismatch {
    pub(crate) fn new(cause: Cause, found: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { cause, found: found.into(), remedy: remedy.into() }
    }

    pub(crate) fn found(&self) -> &str {
        &self.found
    }

    pub(crate) fn at(self, field: &str) -> Finding {
        Finding {
            cause: self.cause,
            field: field.to_owned(),
            found: self.found,
            remedy: self.remedy,
        }
    }
}

/// Writes names as code, with commas between them.
pub(crate) fn listed<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    let quoted: Vec<String> =
        names.into_iter().map(|name| format!("`{}`", name.as_ref())).collect();
    quoted.join(", ")
}
