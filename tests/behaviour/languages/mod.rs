//! Messages in other languages, and forms that read a locale.

mod catalogs;
mod choosing;
mod locales;
mod messages;
