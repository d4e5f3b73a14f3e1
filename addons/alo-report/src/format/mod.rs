//! The kinds of file that a report can become.

#[cfg(feature = "csv")]
mod csv;
#[cfg(feature = "jsonl")]
mod jsonl;
#[cfg(feature = "xlsx")]
mod xlsx;

use std::fs::File;

use alo_core::Value;

#[cfg(feature = "csv")]
pub use self::csv::Csv;
#[cfg(feature = "jsonl")]
pub use self::jsonl::JsonLines;
#[cfg(feature = "xlsx")]
pub use self::xlsx::Xlsx;
use crate::{Error, Heading};

/// A kind of file. Implement it to export to one more.
///
/// ```
/// use std::fs::File;
/// use std::io::{BufWriter, Write};
///
/// use alo_core::Value;
/// use alo_report::{Encoder, Error, Format, Heading};
///
/// struct Dump;
/// struct Lines(BufWriter<File>);
///
/// impl Format for Dump {
///     fn extension(&self) -> &'static str {
///         "txt"
///     }
///
///     fn media_type(&self) -> &'static str {
///         "text/plain; charset=utf-8"
///     }
///
///     fn start(&self, _: &[Heading], file: File) -> Result<Box<dyn Encoder>, Error> {
///         Ok(Box::new(Lines(BufWriter::new(file))))
///     }
/// }
///
/// impl Encoder for Lines {
///     fn row(&mut self, values: &[Value]) -> Result<(), Error> {
///         Ok(writeln!(self.0, "{values:?}")?)
///     }
///
///     fn finish(mut self: Box<Self>) -> Result<(), Error> {
///         Ok(self.0.flush()?)
///     }
/// }
/// ```
pub trait Format: Sync {
    /// The end of a file's name, without the dot.
    fn extension(&self) -> &'static str;

    /// The value of `Content-Type`.
    fn media_type(&self) -> &'static str;

    /// Begins to write the empty `file`.
    fn start(&self, headings: &[Heading], file: File) -> Result<Box<dyn Encoder>, Error>;
}

/// One file that is being written. Its methods are called on a thread where they may block.
pub trait Encoder: Send {
    /// Writes a row, which has a value for each heading.
    fn row(&mut self, values: &[Value]) -> Result<(), Error>;

    /// Ends the file, and flushes it.
    fn finish(self: Box<Self>) -> Result<(), Error>;
}

/// The formats whose features are on, with their default options.
pub fn formats() -> &'static [&'static dyn Format] {
    const ALL: &[&dyn Format] = &[
        #[cfg(feature = "csv")]
        &Csv::new(),
        #[cfg(feature = "xlsx")]
        &Xlsx::new(),
        #[cfg(feature = "jsonl")]
        &JsonLines::new(),
    ];
    ALL
}

/// The one of [`formats`] that has this extension, in any letter case.
pub fn format_for(extension: &str) -> Option<&'static dyn Format> {
    formats().iter().copied().find(|format| format.extension().eq_ignore_ascii_case(extension))
}
