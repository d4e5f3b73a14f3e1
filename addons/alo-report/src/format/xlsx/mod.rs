mod styles;

use std::fs::File;
use std::io::{self, BufWriter, Write};

use alo_core::schema::Kind;
use alo_core::{Errors, Message, Problem, Value};
use rust_xlsxwriter::{Workbook, XlsxError};

use crate::{Encoder, Error, Format, Heading};
use styles::Styles;

/// What a sheet holds under its row of headings.
const MOST_ROWS: u32 = 1_048_575;
const MOST_CHARACTERS: usize = 32_767;

/// An Excel workbook, in which numbers, dates and truth values keep their types, and text is never
/// a formula.
///
/// What Excel cannot hold exactly is written as text: numbers of more than 15 digits, days before
/// March 1900, and negative durations. Rows that do not fit go on further sheets, each with the
/// headings. A text too long for a cell is refused.
///
/// ```
/// let small_sheets = alo_report::Xlsx::new().rows_per_sheet(50_000);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Xlsx {
    rows_per_sheet: u32,
}

impl Xlsx {
    /// Fills each sheet.
    pub const fn new() -> Self {
        Self { rows_per_sheet: MOST_ROWS }
    }

    /// Starts a further sheet after so many rows, from 1 to the 1,048,575 that a sheet holds.
    pub fn rows_per_sheet(self, rows: u32) -> Self {
        Self { rows_per_sheet: rows.clamp(1, MOST_ROWS) }
    }
}

impl Default for Xlsx {
    fn default() -> Self {
        Self::new()
    }
}

impl Format for Xlsx {
    fn extension(&self) -> &'static str {
        "xlsx"
    }

    fn media_type(&self) -> &'static str {
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
    }

    fn start(&self, headings: &[Heading], file: File) -> Result<Box<dyn Encoder>, Error> {
        let mut sheets = Sheets {
            book: Workbook::new(),
            file,
            headings: headings.to_vec(),
            styles: Styles::new(),
            rows_per_sheet: self.rows_per_sheet.into(),
            rows: 0,
        };
        sheets.add_sheet().map_err(io::Error::other)?;
        Ok(Box::new(sheets))
    }
}

struct Sheets {
    book: Workbook,
    file: File,
    headings: Vec<Heading>,
    styles: Styles,
    rows_per_sheet: u64,
    /// The rows that are written so far, on all sheets together.
    rows: u64,
}

impl Sheets {
    fn add_sheet(&mut self) -> Result<(), XlsxError> {
        let sheet = self.book.add_worksheet_with_constant_memory()?;
        sheet.set_freeze_panes(1, 0)?;
        for (column, heading) in (0..).zip(&self.headings) {
            // Rows are gone once written, so widths cannot be fitted to them.
            let usual = match heading.kind() {
                Kind::Text | Kind::Uuid | Kind::IpAddr => 36,
                kind if kind.is_datetime() => 24,
                _ => 14,
            };
            let width = (heading.name().chars().count() + 3).clamp(usual, 60);
            sheet.set_column_width(column, width as f64)?;
            sheet.write_string_with_format(0, column, heading.name(), &self.styles.heading)?;
        }
        Ok(())
    }

    fn write(&mut self, values: &[Value]) -> Result<(), XlsxError> {
        let sheet_index = self.rows / self.rows_per_sheet;
        let rows_above = self.rows % self.rows_per_sheet;
        if sheet_index > 0 && rows_above == 0 {
            self.add_sheet()?;
        }
        let sheet = self.book.worksheet_from_index(sheet_index as usize)?;
        // The headings are in row 0.
        let row = rows_above as u32 + 1;
        for (column, (value, heading)) in (0..).zip(values.iter().zip(&self.headings)) {
            match (value, self.styles.number(value, heading.kind())) {
                (Value::Null, _) => continue,
                (Value::Bool(truth), _) => sheet.write_boolean(row, column, *truth)?,
                (_, Some((number, style))) => {
                    sheet.write_number_with_format(row, column, number, style)?
                }
                _ => sheet.write_string_with_format(
                    row,
                    column,
                    value.to_string(),
                    self.styles.text(value),
                )?,
            };
        }
        self.rows += 1;
        Ok(())
    }

    fn too_long(&self, values: &[Value]) -> Errors {
        let is_long = |text: &str| text.encode_utf16().count() > MOST_CHARACTERS;
        let column = values.iter().position(|value| value.as_str().is_some_and(is_long));
        let message = Message::new(
            "report-cell-too-long",
            "The text under \"{column}\" in row {row} is longer than the 32,767 characters that an \
             Excel cell holds. Choose another format.",
        );
        let message = message.with("column", self.headings[column.unwrap_or_default()].name());
        Problem::of("cell_too_long", message.with("row", (self.rows + 1).to_string())).into()
    }
}

impl Encoder for Sheets {
    fn row(&mut self, values: &[Value]) -> Result<(), Error> {
        self.write(values).map_err(|error| match error {
            XlsxError::MaxStringLengthExceeded => self.too_long(values).into(),
            other => io::Error::other(other).into(),
        })
    }

    fn finish(mut self: Box<Self>) -> Result<(), Error> {
        let mut out = BufWriter::new(self.file);
        self.book.save_to_writer(&mut out).map_err(io::Error::other)?;
        Ok(out.flush()?)
    }
}
