//! Tests of the running app: over HTTP, and in headless Chromium.

mod addresses;
mod api;
mod databases;
mod harness;
mod reports;
mod reprice;
mod search_page;
