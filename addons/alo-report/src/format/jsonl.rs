use std::fs::File;
use std::io::{self, BufWriter, Write};

use alo_core::Value;
use serde::Serializer;

use crate::{Encoder, Error, Format, Heading};

/// JSON Lines: an object for each row, with the headings as its keys.
///
/// Decimals are strings, which keeps them exact. Dates and instants are ISO 8601 strings.
///
/// ```
/// use alo_report::{Format, JsonLines};
///
/// assert_eq!(JsonLines::new().extension(), "jsonl");
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct JsonLines;

impl JsonLines {
    /// It has no options.
    pub const fn new() -> Self {
        Self
    }
}

impl Format for JsonLines {
    fn extension(&self) -> &'static str {
        "jsonl"
    }

    fn media_type(&self) -> &'static str {
        "application/jsonl"
    }

    fn start(&self, headings: &[Heading], file: File) -> Result<Box<dyn Encoder>, Error> {
        let keys = headings.iter().map(|heading| heading.name().to_owned()).collect();
        Ok(Box::new(Lines { out: BufWriter::new(file), keys }))
    }
}

struct Lines {
    out: BufWriter<File>,
    keys: Vec<String>,
}

impl Encoder for Lines {
    fn row(&mut self, values: &[Value]) -> Result<(), Error> {
        let mut json = serde_json::Serializer::new(&mut self.out);
        json.collect_map(self.keys.iter().zip(values)).map_err(io::Error::from)?;
        Ok(self.out.write_all(b"\n")?)
    }

    fn finish(mut self: Box<Self>) -> Result<(), Error> {
        Ok(self.out.flush()?)
    }
}
