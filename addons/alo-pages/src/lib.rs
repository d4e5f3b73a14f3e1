//! A search page and a report builder.
