use std::fmt::Write as _;
use std::fs::File;
use std::io::{self, BufWriter, Write};

use alo_core::Value;

use crate::{Encoder, Error, Format, Heading};

/// A spreadsheet may split at any of these, whichever one the file was written with. The `csv`
/// crate quotes only for the file's own separator, which is why the records are written here.
const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

/// Spreadsheets for East Asian languages take the full-width forms too.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// Comma-separated values in UTF-8, as in RFC 4180, made safe to open in a spreadsheet.
///
/// The file starts with a byte order mark, from which Excel knows its encoding. Text that would
/// be taken for a formula gets a `'` in front, and text with any common separator in it is quoted.
/// NULL is an empty field.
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

    fn start(&self, headings: &[Heading], file: File) -> Result<Box<dyn Encoder>, Error> {
        let mut out = BufWriter::new(file);
        if self.for_spreadsheets {
            out.write_all("\u{feff}".as_bytes())?;
        }
        let mut records = Records { out, options: *self, field: String::new() };
        let names: Vec<Value> = headings.iter().map(|heading| heading.name().into()).collect();
        records.row(&names)?;
        Ok(Box::new(records))
    }
}

struct Records {
    out: BufWriter<File>,
    options: Csv,
    /// The text of the field that is being written. Each field uses the same buffer.
    field: String,
}

impl Records {
    fn write_field(&mut self, value: &Value, is_alone: bool) -> io::Result<()> {
        let field = &mut self.field;
        field.clear();
        if *value != Value::Null {
            write!(field, "{value}").map_err(io::Error::other)?;
        }
        if self.options.for_spreadsheets && !is_number(value) && looks_like_a_formula(field) {
            field.insert(0, '\'');
        }
        // Readers skip a blank line, so a record of one empty field needs quotes too.
        let would_be_blank = is_alone && field.is_empty();
        if would_be_blank || field.contains(SEPARATORS) || field.contains(['"', '\r', '\n']) {
            write!(self.out, "\"{}\"", field.replace('"', "\"\""))
        } else {
            self.out.write_all(field.as_bytes())
        }
    }
}

impl Encoder for Records {
    fn row(&mut self, values: &[Value]) -> Result<(), Error> {
        for (index, value) in values.iter().enumerate() {
            if index > 0 {
                self.out.write_all(&[self.options.delimiter])?;
            }
            self.write_field(value, values.len() == 1)?;
        }
        Ok(self.out.write_all(b"\r\n")?)
    }

    fn finish(mut self: Box<Self>) -> Result<(), Error> {
        Ok(self.out.flush()?)
    }
}

/// Whether a spreadsheet reads the value as a number. Only then is a leading minus harmless.
fn is_number(value: &Value) -> bool {
    match value {
        Value::Integer(_) | Value::Decimal(_) => true,
        Value::Float(number) => number.is_finite(),
        _ => false,
    }
}

/// White space is passed over, since some programs trim it. So are the text's own `'`s, which lets
/// a reader tell them from the one that is added.
fn looks_like_a_formula(text: &str) -> bool {
    let start = text.trim_start_matches(|letter: char| letter == '\'' || letter.is_whitespace());
    start.starts_with(FORMULA_STARTS)
}
