//! The pages, asked through axum and through actix-web.

mod actions;
mod builder;
mod client;
mod list;
mod shop;
mod site;
