//! The saved reports. Visitors can open one another's by link, but change only their own.

use std::sync::atomic::{AtomicBool, Ordering};

use alo_core::{Error, Errors, Message};
use alo_report::SavedReport;

use crate::Database;
use crate::database::guarded;
use crate::failure::Failure;

pub(super) struct Store {
    database: Database,
    has_table: AtomicBool,
}

impl Store {
    pub(super) fn new(database: Database) -> Self {
        Self { database, has_table: AtomicBool::new(false) }
    }

    /// The table is made on first use, since an app can start while its database is down.
    async fn ready(&self) -> Result<&Database, Error> {
        let database = &self.database;
        if !self.has_table.load(Ordering::Relaxed) {
            // The statement also fails where the table is there: for a user who may not make
            // tables, and when another request makes it at the same moment.
            let made =
                guarded!(database, connection => SavedReport::create_table(connection).await);
            if let Err(error) = made {
                let read =
                    guarded!(database, connection => SavedReport::find("", connection).await);
                read.map_err(|_| error)?;
            }
            self.has_table.store(true, Ordering::Relaxed);
        }
        Ok(database)
    }

    pub(super) async fn find(&self, id: &str) -> Result<Option<SavedReport>, Error> {
        guarded!(self.ready().await?, connection => SavedReport::find(id, connection).await)
    }

    pub(super) async fn get(&self, id: &str) -> Result<SavedReport, Failure> {
        self.find(id).await?.ok_or_else(Failure::not_found)
    }

    pub(super) async fn owned_by(&self, owner: &str) -> Result<Vec<SavedReport>, Error> {
        guarded!(self.ready().await?, connection => SavedReport::owned_by(owner, connection).await)
    }

    /// Stores `report`, and gives its id. It takes the place of the report `opened` if that has
    /// the same owner, and either has the same name or is to be renamed.
    pub(super) async fn keep(
        &self,
        report: SavedReport,
        opened: &str,
        renames: bool,
    ) -> Result<String, Failure> {
        let database = self.ready().await?;
        let is_replaced = |found: &SavedReport| {
            found.owner() == report.owner() && (renames || found.name() == report.name())
        };
        if let Some(mut own) = self.find(opened).await?.filter(is_replaced) {
            own.edit(report.name(), &report.definition().map_err(Errors::from)?)?;
            if guarded!(database, connection => own.update(connection).await)? {
                return Ok(own.id().to_owned());
            }
        }
        guarded!(database, connection => report.insert(connection).await)?;
        Ok(report.id().to_owned())
    }

    pub(super) async fn delete(&self, id: &str, owner: &str) -> Result<(), Failure> {
        let report = self.get(id).await?;
        if report.owner() != owner {
            let message = Message::new("builder-not-owner", "Only its owner can delete a report.");
            return Err(Failure::forbidden(message));
        }
        guarded!(self.database, connection => report.delete(connection).await)?;
        Ok(())
    }
}
