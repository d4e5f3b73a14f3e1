//! The report builder, and the reports that visitors have saved.

mod axis;
mod chart;
mod comparison;
mod controls;
mod criterion;
mod draft;
mod fields;
mod form;
mod labels;
mod numbers;
mod page;
mod preview;
mod routes;
mod spelling;
mod store;
mod values;

use std::fmt;

use alo_i18n::Language;
use alo_report::Catalog;
use futures_util::FutureExt;
use futures_util::future::BoxFuture;

use crate::embed::embed;
use crate::failure::Failure;
use crate::page::{Respond, Visit};
use crate::response::Response;
use crate::{COST_BUDGET, Database, Visitor};
use routes::Session;
use store::Store;

pub(crate) const ASSETS: &[(&str, &str)] = embed!("assets": "builder.css", "builder.js");

/// A page on which visitors build, chart, export and save reports. Mount it on a
/// [`Site`](crate::Site).
///
/// It keeps the saved reports in the table `alo_report`, which it makes if that is missing.
///
/// ```
/// use alo_core::Model;
/// use alo_pages::{Database, ReportBuilder, Visitor};
/// use alo_report::Catalog;
///
/// #[derive(Model)]
/// struct Book {
///     id: i64,
///     title: String,
/// }
///
/// fn builder<V: Visitor>(database: Database, owner: fn(&V) -> String) -> ReportBuilder<V> {
///     let catalog = |visitor: &V| {
///         Catalog::new(visitor.scope()).with_model("books", visitor.exposure::<Book>())
///     };
///     ReportBuilder::new(database, catalog, owner)
/// }
/// ```
#[must_use = "a page does nothing until a site mounts it"]
pub struct ReportBuilder<V> {
    database: Database,
    store: Store,
    catalog: Box<dyn Fn(&V) -> Catalog + Send + Sync>,
    owner: Box<dyn Fn(&V) -> String + Send + Sync>,
    title: Option<String>,
}

impl<V: Visitor> ReportBuilder<V> {
    /// `catalog` gives the models, names and rows that a visitor may report on. Every report is
    /// checked against it whenever it runs, whoever saved it. If its limits have no cost budget,
    /// they get one of 1,000.
    ///
    /// `owner` gives the name that a visitor's reports are saved under. It must be theirs alone,
    /// and never change.
    pub fn new(
        database: impl Into<Database>,
        catalog: impl Fn(&V) -> Catalog + Send + Sync + 'static,
        owner: impl Fn(&V) -> String + Send + Sync + 'static,
    ) -> Self {
        let database = database.into();
        Self {
            store: Store::new(database.clone()),
            database,
            catalog: Box::new(catalog),
            owner: Box::new(owner),
            title: None,
        }
    }

    /// Its name in the site's menu, in place of "Reports". It is translated as a label.
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// Keeps the saved reports in another database, as when the reports run on a read-only copy.
    pub fn saved_in(self, database: impl Into<Database>) -> Self {
        Self { store: Store::new(database.into()), ..self }
    }
}

impl<V: Visitor> Respond<V> for ReportBuilder<V> {
    fn title(&self, language: &Language) -> String {
        match &self.title {
            Some(title) => language.label(title),
            None => language.text("builder-title"),
        }
    }

    fn respond<'a>(&'a self, visit: &'a Visit<V>) -> BoxFuture<'a, Result<Response, Failure>> {
        let session = Session {
            database: &self.database,
            store: &self.store,
            catalog: with_a_budget((self.catalog)(&visit.visitor)),
            owner: (self.owner)(&visit.visitor),
            request: &visit.request,
            language: &visit.language,
        };
        async move { session.respond().await }.boxed()
    }
}

fn with_a_budget(catalog: Catalog) -> Catalog {
    let cleaning = catalog.cleaning().clone();
    let limits = *cleaning.limits();
    match limits.cost() {
        usize::MAX => catalog.with_cleaning(cleaning.with_limits(limits.with_cost(COST_BUDGET))),
        _ => catalog,
    }
}

impl<V> fmt::Debug for ReportBuilder<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReportBuilder").field("database", &self.database).finish_non_exhaustive()
    }
}

#[cfg(all(doctest, feature = "postgres"))]
#[doc = include_str!("../../../../docs/report-builder.md")]
mod manual {}
