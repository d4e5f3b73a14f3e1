//! Tests of the running app: over HTTP, and in headless Chromium.

mod api;
mod harness;
mod search_page;
