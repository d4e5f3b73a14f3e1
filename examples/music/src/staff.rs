//! Who may use the reports and change prices.

use alo_core::{Error, Model};
use alo_web::Rejection;
use axum::extract::FromRequestParts;
use axum::http::request::Parts;

use crate::db::{Db, guarded};
use crate::models::Employee;
use crate::pages::ErrorPage;
use crate::visitor::Visitor;

/// The one place that decides. This shop admits its employees and, since it has no login, the
/// visitor without a header, who stands for its administrator. Put your own rule here.
pub async fn is_staff(visitor: &Visitor, db: &Db) -> Result<bool, Error> {
    let Some(id) = visitor.support_rep else { return Ok(true) };
    let employee = Employee::find(&id);
    guarded!(db, connection => employee.exists(connection).await)
}

/// A visitor who is admitted. A handler that takes it answers all others with a 403.
pub struct Staff(pub Visitor);

impl Staff {
    pub async fn admit(visitor: Visitor, db: &Db) -> Result<Self, Rejection> {
        if is_staff(&visitor, db).await? {
            Ok(Self(visitor))
        } else {
            Err(Rejection::forbidden("This is for the shop's staff only."))
        }
    }

    /// The owner of the reports that they save.
    pub fn name(&self) -> String {
        self.0.support_rep.map_or_else(|| "administrator".to_owned(), |id| format!("employee:{id}"))
    }
}

impl FromRequestParts<Db> for Staff {
    type Rejection = ErrorPage;

    async fn from_request_parts(parts: &mut Parts, db: &Db) -> Result<Self, ErrorPage> {
        Ok(Self::admit(Visitor::from_request_parts(parts, db).await?, db).await?)
    }
}
