//! The report builder.

mod criteria;
mod languages;
mod preview;
mod saving;

use alo_core::{Cleaning, DateTime};
use alo_pages::{ReportBuilder, Site, Visitor};
use alo_report::Catalog;
use alo_tests::Db;
use alo_tests::library::{self, Author, Book};

use crate::client::{Answer, Framework, Request, get};
use crate::shop::{Clerk, database};

/// The builder, with its clock at noon on `today`.
fn builder_on(db: &Db, today: &str) -> ReportBuilder<Clerk> {
    let now: DateTime = format!("{today}T12:00:00Z").parse().unwrap();
    let catalog = move |clerk: &Clerk| {
        Catalog::new(clerk.scope())
            .with_cleaning(Cleaning::new().with_now(now))
            .with_model("books", clerk.exposure::<Book>())
            .with_model("authors", clerk.exposure::<Author>())
    };
    ReportBuilder::new(database(db), catalog, |clerk| clerk.role.clone())
}

fn site_on(db: &Db, today: &str) -> Site<Clerk> {
    Site::new("Shop").page("/reports", builder_on(db, today))
}

async fn site(db: &Db) -> Site<Clerk> {
    library::load(db).await;
    site_on(db, "2024-03-01")
}

/// The page of a draft. `query` may have spaces.
fn draft(query: &str) -> Request {
    get(&format!("/reports?{}", query.replace(' ', "+")))
}

/// Sends a request through one framework, where the other would show nothing more.
async fn send(request: Request, site: &Site<Clerk>) -> Answer {
    request.through(Framework::Axum, site).await
}

/// Where a redirect leads, without the place on that page.
fn location(answer: &Answer) -> &str {
    assert_eq!(answer.status, 303, "{}", answer.body);
    answer.header("location").split('#').next().unwrap()
}

/// The preview's rows and then its totals, each as its cells with `|` between them.
#[track_caller]
fn rows(page: &Answer) -> Vec<String> {
    assert_eq!(page.status, 200, "{:?}", page.texts(".alo-problems, .alo-dialog"));
    let width = page.texts("#preview thead th").len().saturating_sub(1).max(1);
    page.texts("#preview td").chunks(width).map(|cells| cells.join("|")).collect()
}
