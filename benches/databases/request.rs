//! One request as an alo query, and as the SQL that one might write by hand. The quickest of those
//! is the peer.

use alo_core::{Model, Query};
use chrono::{DateTime, NaiveDate, Utc};

/// A model whose rows are asked for.
pub trait Listed: Model + Send + Unpin {
    /// The columns that alo selects.
    const COLUMNS: &str;

    fn id(&self) -> i64;
}

/// A value for a `?` of the hand-written SQL.
#[derive(Clone, Copy)]
pub enum Bind {
    Integer(i64),
    Float(f64),
    Text(&'static str),
    Day(NaiveDate),
    Instant(DateTime<Utc>),
}

pub struct Request<M> {
    pub name: &'static str,
    /// It asks how many rows match, and not for a page.
    pub counts: bool,
    pub alo: fn() -> Query<M>,
    /// What follows `FROM table p`, up to the `LIMIT`.
    pub by_hand: Vec<String>,
    pub binds: Vec<Bind>,
}

pub fn page<M>(
    name: &'static str,
    alo: fn() -> Query<M>,
    by_hand: &[&str],
    binds: &[Bind],
) -> Request<M> {
    let by_hand = by_hand.iter().map(|&sql| sql.to_owned()).collect();
    Request { name, counts: false, alo, by_hand, binds: binds.to_vec() }
}

pub fn count<M>(
    name: &'static str,
    alo: fn() -> Query<M>,
    by_hand: &[&str],
    binds: &[Bind],
) -> Request<M> {
    Request { counts: true, ..page(name, alo, by_hand, binds) }
}
