//! The pages, asked through axum and through actix-web.

mod actions;
mod client;
mod list;
mod shop;
mod site;
