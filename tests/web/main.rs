//! alo-web, through in-process requests to both frameworks and on the three databases.

mod apps;
mod browser;
mod client;
mod columns;
mod extractors;
mod facets;
mod forms;
mod graphql;
mod html;
mod keys;
mod languages;
mod links;
mod openapi;
mod remembered;
