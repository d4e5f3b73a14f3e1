//! Holds alo's models and forms against the real database, in a test or at start-up.
//!
//! The compiler checks a form against its model, and [`Check`] checks both against the tables. It
//! follows relations, changes nothing, and reads only samples of large tables.
//!
//! Name your database as a feature: `sqlite`, `postgres` or `mysql`. Without one the crate is empty.
#![cfg(feature = "_sqlx")]

mod binds;
mod catalog;
mod check;
mod findings;
mod fit;
mod forms;
mod indexes;
mod inspection;
mod quoting;
mod sample;
mod session;

pub use check::Check;
pub use findings::{Cause, Finding, Findings};
pub use session::Database;
