//! What one user may report on.

use std::fmt;
use std::sync::Arc;

use alo_core::{Cleaning, Errors, Message, Model, Problem, Scope, nearest};
use alo_ql::{Exposed, Exposure};

use crate::check::Checker;
use crate::exposure::AnyExposure;
use crate::{Definition, Report};

/// The models, names and rows that one user may report on. Make one for each request.
///
/// ```
/// use alo_core::{Model, Scope};
/// use alo_ql::Exposure;
/// use alo_report::{Catalog, Definition, Pick};
///
/// #[derive(Model)]
/// struct Customer {
///     id: i64,
///     country: String,
///     email: String,
/// }
///
/// let exposure = Exposure::<Customer>::new().allow(Customer::fields().country());
/// let catalog = Catalog::new(Scope::new()).with_model("customers", exposure);
///
/// let of = |path| Definition::new("customers").with_column(Pick::new(path));
/// assert!(catalog.report(&of("country")).is_ok());
/// assert_eq!(catalog.report(&of("email")).unwrap_err().get("columns.0")[0].code(), "unknown_name");
/// ```
#[derive(Clone)]
#[must_use]
pub struct Catalog {
    models: Vec<(String, Arc<dyn AnyExposure>)>,
    scope: Scope,
    cleaning: Cleaning,
}

impl Catalog {
    /// A catalog that has no model yet. Every report is held within `scope`.
    pub fn new(scope: Scope) -> Self {
        Self { models: Vec::new(), scope, cleaning: Cleaning::new() }
    }

    /// Offers reports on `M`, in place of an earlier model of this name. Saved reports hold the
    /// name, so it should outlast that of the struct.
    pub fn with_model<M: Model>(mut self, name: impl Into<String>, exposure: Exposure<M>) -> Self {
        let name = name.into();
        self.models.retain(|(earlier, _)| *earlier != name);
        self.models.push((name, Arc::new(exposure)));
        self
    }

    /// Gives the user's time zone, the clock and the limits of filters.
    pub fn with_cleaning(self, cleaning: Cleaning) -> Self {
        Self { cleaning, ..self }
    }

    /// The time zone, the clock and the limits that its reports are read with.
    pub fn cleaning(&self) -> &Cleaning {
        &self.cleaning
    }

    /// The models' names.
    pub fn models(&self) -> impl Iterator<Item = &str> {
        self.models.iter().map(|(name, _)| name.as_str())
    }

    /// What a builder can offer on `model`: the exposed names up to `hops` relations away, nearest
    /// first. Ways that go back to a model that they have left are not among them.
    pub fn names(&self, model: &str, hops: usize) -> Vec<Exposed> {
        let Ok(exposure) = self.exposure(model) else { return Vec::new() };
        let mut names = exposure.members(None);
        // The list grows while it is walked, so nearer names come first.
        let mut next = 0;
        while let Some(name) = names.get(next) {
            next += 1;
            let [earlier @ .., last] = &name.expr().path()[..] else { continue };
            let goes_back = earlier.iter().any(|relation| relation.source() == last.target());
            if name.is_relation() && earlier.len() < hops && !goes_back {
                names.extend(exposure.members(Some(name)));
            }
        }
        names
    }

    /// The exposed sums, averages, minimums and maximums of a column that is behind a to-many
    /// relation, such as `invoices.total.sum`. Each has one value in a row of `model`.
    pub fn aggregates(&self, model: &str, column: &Exposed) -> Vec<Exposed> {
        self.exposure(model).map(|exposure| exposure.aggregates_of(column)).unwrap_or_default()
    }

    /// What a path names on `model`.
    ///
    /// # Errors
    ///
    /// `unknown_model`, or those of [`Exposure::resolve`].
    pub fn resolve(&self, model: &str, path: &str) -> Result<Exposed, Problem> {
        self.exposure(model)?.resolve(path)
    }

    /// Checks a definition against what is exposed now.
    ///
    /// # Errors
    ///
    /// All that is wrong, under `model`, `zone`, `filter`, `columns`, `columns.0`, `sort.0` and so on.
    pub fn report(&self, definition: &Definition) -> Result<Report, Errors> {
        let exposure = self.exposure(definition.model()).map_err(|why| Errors::on("model", why))?;
        Checker::new(exposure, definition).report(&self.scope, &self.cleaning)
    }

    fn exposure(&self, model: &str) -> Result<&dyn AnyExposure, Problem> {
        let found = self.models.iter().find(|(name, _)| name == model);
        found.map(|(_, exposure)| &**exposure).ok_or_else(|| {
            let mut message =
                Message::new("report-unknown-model", "There are no reports on \"{model}\".")
                    .with("model", format!("{model:.40}"));
            if let Some(name) = nearest(model, self.models()) {
                let hint = Message::new("report-did-you-mean", "Did you mean {name}?");
                message = message.then(hint.with("name", name));
            }
            let names: Vec<_> = self.models().collect();
            Problem::of("unknown_model", message).with("expected", &names[..])
        })
    }
}

impl fmt::Debug for Catalog {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Catalog")
            .field("models", &self.models().collect::<Vec<_>>())
            .field("scope", &self.scope)
            .finish_non_exhaustive()
    }
}
