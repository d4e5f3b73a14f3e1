//! The report builder, and `music export <id> <file>`: a saved report as a file, for scripts.

use std::error::Error;
use std::path::Path;

use alo_core::Cleaning;
use alo_pages::ReportBuilder;
use alo_report::{Catalog, SavedReport, format_for};

use crate::db::{Db, guarded};
use crate::forms::LIMITS;
use crate::models::{Album, Artist, City, Customer, Employee, Invoice, InvoiceLine, Play, Track};
use crate::staff::Guest;
use crate::visitor::{Visitor, exposure};

const USAGE: &str =
    "usage: music [export <report id> <file.csv|.xlsx|.jsonl> [--as <employee id>]]";

pub fn builder(db: &Db) -> ReportBuilder<Guest> {
    ReportBuilder::new(db.for_pages(), catalog, Guest::name)
}

/// Every report is checked against this whenever it runs, whoever saved it.
fn catalog(guest: &Guest) -> Catalog {
    Catalog::new(guest.visitor.scope())
        .with_cleaning(Cleaning::new().with_limits(LIMITS))
        .with_model("tracks", exposure::<Track>())
        .with_model("albums", exposure::<Album>())
        .with_model("artists", exposure::<Artist>())
        .with_model("invoices", exposure::<Invoice>())
        .with_model("invoice_lines", exposure::<InvoiceLine>())
        .with_model("customers", exposure::<Customer>())
        .with_model("employees", exposure::<Employee>())
        .with_model("plays", exposure::<Play>())
        .with_model("cities", exposure::<City>())
}

/// Runs as the administrator, or with `--as` within one employee's scope.
pub async fn command(db: &Db, arguments: &[&str]) -> Result<(), Box<dyn Error>> {
    let (id, file, support_rep) = match *arguments {
        ["export", id, file] => (id, file, None),
        ["export", id, file, "--as", employee] => {
            (id, file, Some(employee.parse().map_err(|_| "--as takes an employee's number")?))
        }
        _ => return Err(USAGE.into()),
    };
    let format = Path::new(file).extension().and_then(|end| format_for(end.to_str()?));
    let format = format.ok_or("the file's name must end with .csv, .xlsx or .jsonl")?;
    let guest = Guest::identify(Visitor { support_rep }, db).await?;
    if !guest.is_staff {
        return Err("This is for the shop's staff only.".into());
    }
    guarded!(db, connection => SavedReport::create_table(connection).await)?;
    let saved = guarded!(db, connection => SavedReport::find(id, connection).await)?;
    let saved = saved.ok_or_else(|| format!("no saved report has the id {id}"))?;
    let report = saved.report(&catalog(&guest))?;
    let export = guarded!(db, connection => report.export(format, connection).await)?;
    let rows = export.row_count();
    export.save(file).await.map_err(|error| format!("cannot write {file}: {error}"))?;
    println!("Wrote {rows} rows of \"{}\" to {file}", saved.name());
    Ok(())
}
