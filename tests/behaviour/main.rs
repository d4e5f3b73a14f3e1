//! alo-core through its public API.

mod check;
mod db;
mod forms;
mod languages;
mod production;
mod values;
