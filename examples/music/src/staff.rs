//! Who may use the reports and change prices.

use alo_core::{Error, Model, Scope};
use alo_ql::Exposure;
use alo_web::Rejection;
use axum::extract::FromRequestParts;
use axum::http::request::Parts;

use crate::db::{Db, guarded};
use crate::models::Employee;
use crate::visitor::{Visitor, exposure};

/// The one place that decides. This shop admits its employees and, since it has no login, the
/// visitor without a header, who stands for its administrator. Put your own rule here.
async fn is_staff(visitor: &Visitor, db: &Db) -> Result<bool, Error> {
    let Some(id) = visitor.support_rep else { return Ok(true) };
    let employee = Employee::find(&id);
    guarded!(db, connection => employee.exists(connection).await)
}

/// A visitor of the pages.
pub struct Guest {
    pub visitor: Visitor,
    pub is_staff: bool,
}

impl Guest {
    pub async fn identify(visitor: Visitor, db: &Db) -> Result<Self, Error> {
        let is_staff = is_staff(&visitor, db).await?;
        Ok(Self { visitor, is_staff })
    }

    /// The owner of the reports that they save.
    pub fn name(&self) -> String {
        let employee = self.visitor.support_rep.map(|id| format!("employee:{id}"));
        employee.unwrap_or_else(|| "administrator".to_owned())
    }
}

impl alo_pages::Visitor for Guest {
    fn may_enter(&self, page: &str) -> bool {
        page == "/tracks" || self.is_staff
    }

    fn may_run(&self, _action: &str) -> bool {
        self.is_staff
    }

    fn scope(&self) -> Scope {
        self.visitor.scope()
    }

    fn exposure<M: Model>(&self) -> Exposure<M> {
        exposure()
    }
}

impl FromRequestParts<Db> for Guest {
    type Rejection = Rejection;

    async fn from_request_parts(parts: &mut Parts, db: &Db) -> Result<Self, Rejection> {
        let visitor = Visitor::from_request_parts(parts, db).await?;
        Ok(Self::identify(visitor, db).await?)
    }
}
