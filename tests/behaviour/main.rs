//! alo-core through its public API.

mod db;
mod forms;
mod values;
