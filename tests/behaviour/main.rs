//! alo-core through its public API.

mod check;
mod db;
mod forms;
mod production;
mod values;
