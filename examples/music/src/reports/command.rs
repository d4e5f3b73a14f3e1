//! `music export <id> <file>`: a saved report as a file, for cron and scripts.

use std::error::Error;
use std::path::Path;

use alo_report::format_for;

use super::{catalog, store};
use crate::db::{Db, guarded};
use crate::staff::Staff;
use crate::visitor::Visitor;

const USAGE: &str =
    "usage: music [export <report id> <file.csv|.xlsx|.jsonl> [--as <employee id>]]";

/// Runs as the administrator, or with `--as` within one employee's scope.
pub async fn run(db: &Db, arguments: &[&str]) -> Result<(), Box<dyn Error>> {
    let (id, file, support_rep) = match *arguments {
        ["export", id, file] => (id, file, None),
        ["export", id, file, "--as", employee] => {
            (id, file, Some(employee.parse().map_err(|_| "--as takes an employee's number")?))
        }
        _ => return Err(USAGE.into()),
    };
    let format = Path::new(file).extension().and_then(|end| format_for(end.to_str()?));
    let format = format.ok_or("the file's name must end with .csv, .xlsx or .jsonl")?;
    let staff = Staff::admit(Visitor { support_rep }, db).await?;
    let saved = store::lookup(db, id).await?;
    let saved = saved.ok_or_else(|| format!("no saved report has the id {id}"))?;
    let report = saved.report(&catalog(&staff))?;
    let export = guarded!(db, connection => report.export(format, connection).await)?;
    let rows = export.row_count();
    export.save(file).await.map_err(|error| format!("cannot write {file}: {error}"))?;
    println!("Wrote {rows} rows of \"{}\" to {file}", saved.name());
    Ok(())
}
