//! Rows on their way into a file.
//!
//! The file is whole before anyone sees a byte of it. So a failure is an error and never a short
//! file, and a slow download holds no database connection.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use alo_core::Value;
use blocking::unblock;
use futures_util::stream::{self, BoxStream};
use futures_util::{StreamExt, TryStreamExt};

use crate::download_name::content_disposition;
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
        mut row_stream: BoxStream<'_, Result<Vec<Value>, alo_core::Error>>,
    ) -> Result<Self, Error> {
        refuse_repeated_headings(headings)?;
        let mut file = tempfile::tempfile()?;
        let mut encoder = format.start(headings, file.try_clone()?)?;
        let mut rows = 0;
        loop {
            let mut batch = Vec::with_capacity(BATCH_ROWS);
            while batch.len() < BATCH_ROWS
                && let Some(row) = row_stream.try_next().await?
            {
                batch.push(row);
            }
            rows += batch.len() as u64;
            let is_last = batch.len() < BATCH_ROWS;
            encoder = on_blocking_thread(move || {
                batch.iter().try_for_each(|row| encoder.row(row))?;
                Ok(encoder)
            })
            .await?;
            if is_last {
                break;
            }
        }
        // This frees the connection before the slow end of a workbook is written.
        drop(row_stream);
        on_blocking_thread(move || encoder.finish()).await?;
        file.rewind()?;
        let bytes = file.metadata()?.len();
        Ok(Self {
            file,
            rows,
            bytes,
            extension: format.extension(),
            media_type: format.media_type(),
        })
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
        content_disposition(name, self.extension)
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
            // A temporary file is readable only by its owner, so this one is made as a plain file.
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

/// Refuses two columns with one heading, since a reader that goes by name would lose one.
fn refuse_repeated_headings(headings: &[Heading]) -> Result<(), alo_core::Error> {
    for (index, Heading { name, .. }) in headings.iter().enumerate() {
        if headings[..index].iter().any(|earlier| earlier.name == *name) {
            return Err(alo_core::Error::Invalid(format!("two columns are called `{name}`")));
        }
    }
    Ok(())
}

/// Keeps compression and disk writes off the async threads. The XLSX writer panics when the disk
/// is full, which is an error like any other here.
async fn on_blocking_thread<T: Send + 'static>(
    work: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> Result<T, Error> {
    unblock(|| catch_unwind(AssertUnwindSafe(work))).await.unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        let message = message.or(panic.downcast_ref::<&str>().copied());
        Err(io::Error::other(message.unwrap_or("the encoder panicked")).into())
    })
}
