//! alo-core through its public API.

mod values;
