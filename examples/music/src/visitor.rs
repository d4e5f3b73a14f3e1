//! Who is asking, and what they may see.

use std::convert::Infallible;
use std::sync::LazyLock;

use alo_core::{Errors, Model, Scope};
use alo_i18n::{Language, Locale};
use alo_pages::FormContext;
use alo_ql::Exposure;
use alo_web::Rejection;
use axum::extract::FromRequestParts;
use axum::http::request::Parts;

use crate::models::{
    Album, Artist, City, Customer, Employee, Genre, Invoice, InvoiceLine, Play, Playlist, Track,
};

/// This header stands in for a login. A real app reads its session instead.
pub const SUPPORT_REP: &str = "X-Support-Rep";

pub struct Visitor {
    /// The employee who is logged in. Without one, every row can be seen.
    pub support_rep: Option<i32>,
}

impl Visitor {
    /// A support rep sees only their own customers, and those customers' invoices.
    pub fn scope(&self) -> Scope {
        let Some(id) = self.support_rep else { return Scope::unrestricted() };
        Scope::new()
            .only(Customer::fields().support_rep_id().exact(id))
            .only(Invoice::fields().customer().support_rep_id().exact(id))
    }
}

impl<S: Sync> FromRequestParts<S> for Visitor {
    type Rejection = Rejection;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Rejection> {
        let support_rep = parts.headers.get(SUPPORT_REP).map(|header| {
            let id = header.to_str().ok().and_then(|text| text.parse().ok());
            id.ok_or_else(|| Errors::on(SUPPORT_REP, "Enter an employee's number."))
        });
        Ok(Self { support_rep: support_rep.transpose()? })
    }
}

/// How numbers are written: in the visitor's way on the pages, and in one way for all in the API.
#[derive(Default)]
pub struct Spelling(pub Locale);

impl<V> FormContext<V> for Spelling {
    fn of(_: &V, language: &Language) -> Self {
        Self(language.locale())
    }
}

impl<S: Sync> FromRequestParts<S> for Spelling {
    type Rejection = Infallible;

    async fn from_request_parts(_: &mut Parts, _: &S) -> Result<Self, Infallible> {
        Ok(Self::default())
    }
}

/// What filters that visitors write may name: everything but the customers' e-mail addresses.
pub fn exposure<M: Model>() -> Exposure<M> {
    static EXPOSURE: LazyLock<Exposure<Track>> = LazyLock::new(|| {
        Exposure::new()
            .allow_all::<Artist>()
            .allow_all::<Album>()
            .allow_all::<Genre>()
            .allow_all::<Playlist>()
            .allow_all::<Track>()
            .allow_all::<Employee>()
            .allow_all::<Customer>()
            .allow_all::<Invoice>()
            .allow_all::<InvoiceLine>()
            .allow_all::<Play>()
            .allow_all::<City>()
            .hide(Customer::fields().email())
    });
    EXPOSURE.for_model()
}
