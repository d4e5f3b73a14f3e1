//! The saved reports. Staff can open one another's by link, but change only their own.

use alo_core::{Error, Errors};
use alo_report::SavedReport;
use alo_web::Rejection;
use tokio::sync::OnceCell;

use crate::db::{Db, guarded};

/// The table is made on first use, since the app can start while its database is down.
async fn ready(db: &Db) -> Result<&Db, Error> {
    static MADE: OnceCell<()> = OnceCell::const_new();
    let make = async || guarded!(db, connection => SavedReport::create_table(connection).await);
    MADE.get_or_try_init(make).await?;
    Ok(db)
}

pub async fn lookup(db: &Db, id: &str) -> Result<Option<SavedReport>, Error> {
    guarded!(ready(db).await?, connection => SavedReport::find(id, connection).await)
}

pub async fn find(db: &Db, id: &str) -> Result<SavedReport, Rejection> {
    lookup(db, id).await?.ok_or_else(Rejection::not_found)
}

pub async fn owned_by(db: &Db, owner: &str) -> Result<Vec<SavedReport>, Error> {
    guarded!(ready(db).await?, connection => SavedReport::owned_by(owner, connection).await)
}

/// Replaces the report `id` if it has the same owner, or else stores a new one. Gives its id.
pub async fn keep(db: &Db, report: SavedReport, id: &str) -> Result<String, Rejection> {
    if let Some(mut own) = lookup(db, id).await?.filter(|found| found.owner() == report.owner()) {
        own.edit(report.name(), &report.definition().map_err(Errors::from)?)?;
        if guarded!(db, connection => own.update(connection).await)? {
            return Ok(own.id().to_owned());
        }
    }
    guarded!(db, connection => report.insert(connection).await)?;
    Ok(report.id().to_owned())
}

pub async fn delete(db: &Db, id: &str, owner: &str) -> Result<(), Rejection> {
    let report = find(db, id).await?;
    if report.owner() != owner {
        return Err(Rejection::forbidden("Only its owner can delete a report."));
    }
    guarded!(db, connection => report.delete(connection).await)?;
    Ok(())
}
