use std::fs::File;
use std::io::{self, BufWriter, Write};

use alo_core::schema::Kind;
use alo_core::{Date, DateTime, Decimal, Errors, Problem, Time, Value};
use rust_xlsxwriter::{Format as Style, Workbook, XlsxError};

use crate::{Encoder, Error, Format, Heading};

/// What a sheet holds under its row of headings.
const MOST_ROWS: u32 = 1_048_575;
const MOST_CHARACTERS: usize = 32_767;
/// Excel keeps 15 digits of a number.
const EXACT_BELOW: u128 = 10u128.pow(15);
const DAY_MICROS: f64 = 86_400e6;
/// Excel's number for 1970-01-01.
const UNIX_EPOCH: f64 = 25_569.0;
/// Excel's number for 1900-03-01. It has the calendar wrong before that day.
const FIRST_DAY: f64 = 61.0;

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
    /// On all sheets.
    rows: u64,
}

impl Sheets {
    fn add_sheet(&mut self) -> Result<(), XlsxError> {
        let sheet = self.book.add_worksheet_with_constant_memory()?;
        sheet.set_freeze_panes(1, 0)?;
        for (column, heading) in (0..).zip(&self.headings) {
            // Rows are gone once written, so widths cannot be fitted to them.
            let usual = match heading.kind() {
                Kind::Text | Kind::Uuid => 36,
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
        let (index, above) = (self.rows / self.rows_per_sheet, self.rows % self.rows_per_sheet);
        if index > 0 && above == 0 {
            self.add_sheet()?;
        }
        let (sheet, row) = (self.book.worksheet_from_index(index as usize)?, above as u32 + 1);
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
        let message = format!(
            "The text under \"{}\" in row {} is longer than the 32,767 characters that an Excel \
             cell holds. Choose another format.",
            self.headings[column.unwrap_or_default()].name(),
            self.rows + 1,
        );
        Problem::new("cell_too_long", message).into()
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

struct Styles {
    heading: Style,
    general: Style,
    quoted: Style,
    /// By the places after the point.
    fixed: Vec<Style>,
    date: Style,
    time: Style,
    naive: Style,
    instant: Style,
    duration: Style,
}

impl Styles {
    fn new() -> Self {
        let shown = |pattern: &str| Style::new().set_num_format(pattern);
        let fixed = |places| shown(format!("0.{}", "0".repeat(places)).trim_end_matches('.'));
        Self {
            heading: Style::new().set_bold().set_quote_prefix(),
            general: Style::new(),
            quoted: Style::new().set_quote_prefix(),
            fixed: (0..=15).map(fixed).collect(),
            date: shown("yyyy-mm-dd"),
            time: shown("hh:mm:ss"),
            naive: shown("yyyy-mm-dd hh:mm:ss"),
            instant: shown("yyyy-mm-dd hh:mm:ss \"UTC\""),
            duration: shown("[h]:mm:ss"),
        }
    }

    /// The quote prefix keeps a text from becoming a formula or a number when someone edits it.
    fn text(&self, value: &Value) -> &Style {
        let is_word = value.as_str().is_some_and(|text| text.starts_with(char::is_alphabetic));
        if is_word { &self.general } else { &self.quoted }
    }

    /// The number that stands for `value`, if one does exactly.
    fn number(&self, value: &Value, kind: Kind) -> Option<(f64, &Style)> {
        match *value {
            Value::Integer(number) => self.exact(number.into()),
            Value::Decimal(number) => self.exact(number),
            Value::Float(number) => number.is_finite().then_some((number, &self.general)),
            Value::Date(date) => {
                Some((days(DateTime::utc(date, Time::new(0, 0, 0)?))?, &self.date))
            }
            Value::DateTime(at) if kind == Kind::NaiveDateTime => Some((days(at)?, &self.naive)),
            Value::DateTime(at) => Some((days(at)?, &self.instant)),
            Value::Time(time) => {
                let micros = DateTime::utc(Date::new(1970, 1, 1)?, time).unix_micros();
                Some((micros as f64 / DAY_MICROS, &self.time))
            }
            Value::Duration(length) if length.micros() >= 0 => {
                Some((length.micros() as f64 / DAY_MICROS, &self.duration))
            }
            _ => None,
        }
    }

    fn exact(&self, number: Decimal) -> Option<(f64, &Style)> {
        let style = self.fixed.get(number.scale() as usize).unwrap_or(&self.general);
        let fits = number.normalize().mantissa().unsigned_abs() < EXACT_BELOW;
        fits.then(|| (number.to_f64(), style))
    }
}

fn days(at: DateTime) -> Option<f64> {
    // The last instants of the year 9999 would round into a year that Excel does not have.
    let after_last = DateTime::MAX.unix_micros() as f64 / DAY_MICROS + UNIX_EPOCH - 1e-5;
    let days = at.unix_micros() as f64 / DAY_MICROS + UNIX_EPOCH;
    (FIRST_DAY..after_last).contains(&days).then_some(days)
}
