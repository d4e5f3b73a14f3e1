//! alo-check against schemas with known faults.
