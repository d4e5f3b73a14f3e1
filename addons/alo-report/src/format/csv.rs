use std::fmt::Write as _;
use std::fs::File;
use std::io::{self, Write};

use alo_core::Value;

use crate::{Encoder, Error, Format, Heading};

/// Comma-separated values in UTF-8, as in RFC 4180, made safe to open in a spreadsheet.
///
/// The file starts with a byte order mark, from which Excel knows its encoding. Text that would
/// be taken for a formula gets a `'` in front. NULL is an empty field.
///
/// ```
/// let for_a_program = alo_report::Csv::new().verbatim();
/// let for_european_excel = alo_report::Csv::new().semicolons();
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Csv {
    delimiter: u8,
    for_spreadsheets: bool,
}

impl Csv {
    /// With commas, for spreadsheets.
    pub const fn new() -> Self {
        Self { delimiter: b',', for_spreadsheets: true }
    }

    /// Separates the fields with semicolons.
    pub const fn semicolons(self) -> Self {
        Self { delimiter: b';', ..self }
    }

    /// Leaves out the byte order mark and the `'`. Such a file is not safe in a spreadsheet.
    pub const fn verbatim(self) -> Self {
        Self { for_spreadsheets: false, ..self }
    }
}

impl Default for Csv {
    fn default() -> Self {
        Self::new()
    }
}

impl Format for Csv {
    fn extension(&self) -> &'static str {
        "csv"
    }

    fn media_type(&self) -> &'static str {
        "text/csv; charset=utf-8"
    }

    fn start(&self, headings: &[Heading], mut file: File) -> Result<Box<dyn Encoder>, Error> {
        if self.for_spreadsheets {
            file.write_all("\u{feff}".as_bytes())?;
        }
        let writer = csv::WriterBuilder::new()
            .delimiter(self.delimiter)
            .terminator(csv::Terminator::CRLF)
            .from_writer(file);
        let mut records = Records { writer, guards: self.for_spreadsheets, field: String::new() };
        records.row(&headings.iter().map(|heading| heading.name().into()).collect::<Vec<_>>())?;
        Ok(Box::new(records))
    }
}

struct Records {
    writer: csv::Writer<File>,
    guards: bool,
    field: String,
}

/// Looks past white space, which some programs trim, and past earlier `'`s, so that a reader can
/// tell ours from them.
fn looks_like_a_formula(text: &str) -> bool {
    let start = text.trim_start_matches(|letter: char| letter == '\'' || letter.is_whitespace());
    start.starts_with(['=', '+', '-', '@'])
}

impl Encoder for Records {
    fn row(&mut self, values: &[Value]) -> Result<(), Error> {
        for value in values {
            self.field.clear();
            if self.guards && value.as_str().is_some_and(looks_like_a_formula) {
                self.field.push('\'');
            }
            if *value != Value::Null {
                write!(self.field, "{value}").map_err(io::Error::other)?;
            }
            self.writer.write_field(&self.field).map_err(io::Error::from)?;
        }
        Ok(self.writer.write_record(None::<&[u8]>).map_err(io::Error::from)?)
    }

    fn finish(mut self: Box<Self>) -> Result<(), Error> {
        Ok(self.writer.flush()?)
    }
}
