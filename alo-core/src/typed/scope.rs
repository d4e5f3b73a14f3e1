use super::operands::{Borrowed, Other, Owned};
use crate::tree::Node;
use crate::{Filter, Model, Scalar, Scope, Value};

impl Scope {
    /// Shows only the rows of `M` that match `filter`, and any earlier filter for `M`.
    pub fn only<M: Model>(self, filter: Filter<M>) -> Self {
        self.narrowed(M::table(), filter.into_node())
    }

    /// Names `M` without narrowing it.
    pub fn all<M: Model>(self) -> Self {
        self.narrowed(M::table(), Node::EVERYTHING)
    }

    /// Gives `{name}` in a model's `select` its value for this request.
    ///
    /// ```
    /// use alo_core::{Dialect, Model, Scope};
    ///
    /// #[derive(Model)]
    /// #[alo(select = "SELECT id, owner = {viewer} AS is_own FROM note", binds(viewer: i64))]
    /// struct Note {
    ///     id: i64,
    ///     is_own: bool,
    /// }
    ///
    /// assert!(Note::query().statement(Dialect::Sqlite).is_err());
    ///
    /// let scope = Scope::new().bind("viewer", 7);
    /// assert!(Note::query().scope(&scope).statement(Dialect::Sqlite).is_ok());
    /// ```
    pub fn bind<How>(self, name: &'static str, value: impl Bindable<How>) -> Self {
        self.with_value(name, value.into_value())
    }
}

/// What [`Scope::bind`] takes: a [`Scalar`], a `&str` or a [`Value`], or an `Option` of one.
pub trait Bindable<How> {
    #[doc(hidden)]
    fn into_value(self) -> Value;
}

impl<T: Scalar> Bindable<Owned> for T {
    fn into_value(self) -> Value {
        self.to_value()
    }
}

impl<T: Scalar> Bindable<Borrowed> for &T {
    fn into_value(self) -> Value {
        self.to_value()
    }
}

impl Bindable<Other> for &str {
    fn into_value(self) -> Value {
        self.into()
    }
}

impl Bindable<Other> for Value {
    fn into_value(self) -> Value {
        self
    }
}

impl<How, T: Bindable<How>> Bindable<(How,)> for Option<T> {
    fn into_value(self) -> Value {
        self.map_or(Value::Null, T::into_value)
    }
}
