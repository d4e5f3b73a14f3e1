use alo_i18n::{Language, Locale};

use crate::Visitor;

/// A form's context that a page can make for each request.
///
/// These are one already: `()`, the visitor if it is `Clone`, and their [`Language`] or [`Locale`].
///
/// ```
/// use alo_i18n::Language;
/// use alo_pages::FormContext;
///
/// struct Clerk {
///     shop_id: i64,
/// }
///
/// struct Shop(i64);
///
/// impl FormContext<Clerk> for Shop {
///     fn of(clerk: &Clerk, _: &Language) -> Self {
///         Self(clerk.shop_id)
///     }
/// }
/// ```
pub trait FormContext<V>: Send + Sync + 'static {
    /// The context for one request.
    fn of(visitor: &V, language: &Language) -> Self;
}

impl<V: Visitor> FormContext<V> for () {
    fn of(_: &V, _: &Language) -> Self {}
}

impl<V: Visitor + Clone> FormContext<V> for V {
    fn of(visitor: &V, _: &Language) -> Self {
        visitor.clone()
    }
}

impl<V: Visitor> FormContext<V> for Language {
    fn of(_: &V, language: &Language) -> Self {
        language.clone()
    }
}

impl<V: Visitor> FormContext<V> for Locale {
    fn of(_: &V, language: &Language) -> Self {
        language.locale()
    }
}
