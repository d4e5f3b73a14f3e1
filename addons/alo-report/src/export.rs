//! Rows on their way into a file.
//!
//! The file is whole before anyone sees a byte of it. So a failure is an error and never a short
//! file, and a slow download holds no database connection.

use std::fmt::Write;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use alo_core::Value;
use blocking::unblock;
use futures_util::stream::{self, BoxStream};
use futures_util::{StreamExt, TryStreamExt};

use crate::{Error, Format, Heading};

/// The rows that are held at a time, and handed to the encoder's thread together.
const BATCH_ROWS: usize = 256;
const CHUNK_BYTES: u64 = 64 * 1024;

/// A complete export, in a temporary file that goes when this is dropped.
///
/// ```
/// # fn respond(export: alo_report::Export) {
/// let headers = [
///     ("content-type", export.media_type().to_owned()),
///     ("content-length", export.byte_count().to_string()),
///     ("content-disposition", export.content_disposition("Revenue 2024")),
/// ];
/// let body = export.into_stream();
/// # }
/// ```
#[derive(Debug)]
#[must_use = "an export is lost unless it is saved or sent"]
pub struct Export {
    file: File,
    rows: u64,
    bytes: u64,
    extension: &'static str,
    media_type: &'static str,
}

impl Export {
    pub(crate) async fn write(
        format: &dyn Format,
        headings: &[Heading],
        mut source: BoxStream<'_, Result<Vec<Value>, alo_core::Error>>,
    ) -> Result<Self, Error> {
        refuse_repeats(headings)?;
        let mut file = tempfile::tempfile()?;
        let mut encoder = format.start(headings, file.try_clone()?)?;
        let mut rows = 0;
        loop {
            let mut batch = Vec::with_capacity(BATCH_ROWS);
            while batch.len() < BATCH_ROWS
                && let Some(row) = source.try_next().await?
            {
                batch.push(row);
            }
            rows += batch.len() as u64;
            let is_last = batch.len() < BATCH_ROWS;
            encoder = encode(move || {
                batch.iter().try_for_each(|row| encoder.row(row))?;
                Ok(encoder)
            })
            .await?;
            if is_last {
                break;
            }
        }
        drop(source);
        encode(move || encoder.finish()).await?;
        file.rewind()?;
        let (extension, media_type) = (format.extension(), format.media_type());
        Ok(Self { bytes: file.metadata()?.len(), file, rows, extension, media_type })
    }

    /// How many rows it holds, besides the headings.
    pub fn row_count(&self) -> u64 {
        self.rows
    }

    /// Its length, for `Content-Length`, by which a client notices a download that broke off.
    pub fn byte_count(&self) -> u64 {
        self.bytes
    }

    /// The value of `Content-Type`.
    pub fn media_type(&self) -> &'static str {
        self.media_type
    }

    /// The value of `Content-Disposition` for a download called `name`, which may be any text.
    /// The format's extension is added.
    pub fn content_disposition(&self, name: &str) -> String {
        let is_safe = |letter: char| letter.is_alphanumeric() || " -_.,()&+".contains(letter);
        let stem: String =
            name.chars().take(100).map(|c| if is_safe(c) { c } else { '_' }).collect();
        let stem = Some(stem.trim_matches([' ', '.'])).filter(|stem| !stem.is_empty());
        let name = format!("{}.{}", stem.unwrap_or("export"), self.extension);
        let mut header =
            format!("attachment; filename=\"{}\"", name.replace(|c: char| !c.is_ascii(), "_"));
        if !name.is_ascii() {
            header.push_str("; filename*=UTF-8''");
            for byte in name.bytes() {
                let _ = match byte {
                    b'.' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => {
                        header.write_char(byte.into())
                    }
                    _ => write!(header, "%{byte:02X}"),
                };
            }
        }
        header
    }

    /// Its bytes in pieces, for the body of a response.
    pub fn into_stream(self) -> BoxStream<'static, io::Result<Vec<u8>>> {
        let next = |file: File| {
            unblock(move || {
                let mut chunk = Vec::with_capacity(CHUNK_BYTES as usize);
                (&file).take(CHUNK_BYTES).read_to_end(&mut chunk)?;
                Ok((!chunk.is_empty()).then_some((chunk, file)))
            })
        };
        stream::try_unfold(self.file, next).boxed()
    }

    /// The file, to be read from its start.
    pub fn into_file(self) -> File {
        self.file
    }

    /// Puts it at `path` in one step: until then, and after a failure, what was there stays.
    pub async fn save(mut self, path: impl AsRef<Path>) -> io::Result<()> {
        let path = std::path::absolute(path)?;
        unblock(move || {
            let folder = path.parent().ok_or(io::ErrorKind::IsADirectory)?;
            // Made as any other new file is, and not for its owner's eyes only.
            let mut copy = tempfile::Builder::new().make_in(folder, |at| File::create_new(at))?;
            if let Ok(earlier) = path.metadata() {
                if !earlier.is_file() {
                    return Err(io::Error::other(format!("{} is not a file", path.display())));
                }
                copy.as_file().set_permissions(earlier.permissions())?;
            }
            io::copy(&mut self.file, copy.as_file_mut())?;
            copy.as_file().sync_all()?;
            copy.persist(&path).map(drop).map_err(|failure| failure.error)
        })
        .await
    }
}

/// A reader that goes by name would lose one of the two columns.
fn refuse_repeats(headings: &[Heading]) -> Result<(), alo_core::Error> {
    for (index, Heading { name, .. }) in headings.iter().enumerate() {
        if headings[..index].iter().any(|earlier| earlier.name == *name) {
            return Err(alo_core::Error::Invalid(format!("two columns are called `{name}`")));
        }
    }
    Ok(())
}

/// Keeps compression and disk writes off the async threads. The XLSX writer panics when the disk
/// is full, which is an error like any other here.
async fn encode<T: Send + 'static>(
    work: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> Result<T, Error> {
    unblock(|| catch_unwind(AssertUnwindSafe(work))).await.unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        let message = message.or(panic.downcast_ref::<&str>().copied());
        Err(io::Error::other(message.unwrap_or("the encoder panicked")).into())
    })
}
