//! The user's functions, which may take the form's context or leave it out.

use std::borrow::Borrow;
use std::marker::PhantomData;

use super::values::FieldValue;
use crate::{Errors, Model, NoModel, Problem};

#[derive(Debug)]
pub enum Alone {}
#[derive(Debug)]
pub enum WithContext {}

#[diagnostic::on_unimplemented(
    message = "this function cannot clean a field of `{V}`",
    label = "expected `fn(T) -> Result<{V}, E>` or `fn(T, &{Context}) -> Result<{V}, E>`",
    note = "it takes the value itself, not a reference, and `E` is a `Problem`, a `String` or a `&str`",
    note = "`T` is read from the same keys as the field: a list for a list, a range for a range"
)]
pub trait Cleaner<I, V, Context, How> {
    fn clean(self, input: I, context: &Context) -> Result<V, Problem>;
}

#[diagnostic::do_not_recommend]
impl<I, V, C, E: Into<Problem>, F: FnOnce(I) -> Result<V, E>> Cleaner<I, V, C, Alone> for F
where
    I: FieldValue<Keys = V::Keys>,
    V: FieldValue,
{
    fn clean(self, input: I, _: &C) -> Result<V, Problem> {
        self(input).map_err(Into::into)
    }
}

#[diagnostic::do_not_recommend]
impl<I, V, C, E: Into<Problem>, F: FnOnce(I, &C) -> Result<V, E>> Cleaner<I, V, C, WithContext>
    for F
where
    I: FieldValue<Keys = V::Keys>,
    V: FieldValue,
{
    fn clean(self, input: I, context: &C) -> Result<V, Problem> {
        self(input, context).map_err(Into::into)
    }
}

/// A `clean` function that is known to fit, and so causes no further errors where it is passed.
#[derive(Debug)]
pub struct Checked<F, I, V, C>(F, fn(F, I, &C) -> Result<V, Problem>);

#[inline]
pub fn cleaner<V, C, I, How, F: Cleaner<I, V, C, How>>(function: F) -> Checked<F, I, V, C> {
    Checked(function, F::clean)
}

#[diagnostic::do_not_recommend]
impl<F, I, V, C> Cleaner<I, V, C, ()> for Checked<F, I, V, C> {
    #[inline]
    fn clean(self, input: I, context: &C) -> Result<V, Problem> {
        self.1(self.0, input, context)
    }
}

#[diagnostic::on_unimplemented(
    message = "this function cannot check a `{Form}`",
    label = "expected `fn(&{Form}) -> Result<(), E>` or `fn(&{Form}, &{Context}) -> Result<(), E>`",
    note = "`E` is `Errors`, a `Problem`, a `String` or a `&str`"
)]
pub trait Validator<Form, Context, How> {
    fn validate(self, form: &Form, context: &Context) -> Result<(), Errors>;
}

#[diagnostic::do_not_recommend]
impl<T, C, E: Into<Errors>, F: FnOnce(&T) -> Result<(), E>> Validator<T, C, Alone> for F {
    fn validate(self, form: &T, _: &C) -> Result<(), Errors> {
        self(form).map_err(Into::into)
    }
}

#[diagnostic::do_not_recommend]
impl<T, C, E: Into<Errors>, F: FnOnce(&T, &C) -> Result<(), E>> Validator<T, C, WithContext> for F {
    fn validate(self, form: &T, context: &C) -> Result<(), Errors> {
        self(form, context).map_err(Into::into)
    }
}

#[diagnostic::on_unimplemented(
    message = "this `filter` needs a `{Config}` or a reference to one",
    label = "this is `{Self}`"
)]
pub trait Configures<Config> {
    fn config(&self) -> &Config;
}

#[diagnostic::do_not_recommend]
impl<Config, T: Borrow<Config>> Configures<Config> for T {
    fn config(&self) -> &Config {
        self.borrow()
    }
}

/// Tells a closure the type of its argument.
#[inline]
pub fn apply<T, R>(value: &T, closure: impl FnOnce(&T) -> R) -> R {
    closure(value)
}

#[diagnostic::on_unimplemented(
    message = "this form needs a context, a `{Self}`",
    label = "call `parse_with(input, &context)` or `bind(input, &context)`"
)]
pub trait NoContext: 'static {
    const NONE: &'static Self;
}

#[diagnostic::do_not_recommend]
impl NoContext for () {
    const NONE: &'static Self = &();
}

/// Gives a flattened form its context: none if it needs none, and otherwise the outer form's.
///
/// The compiler prefers the inherent `pick` to that of [`SameContext`].
#[derive(Debug)]
pub struct InnerContext<C>(pub PhantomData<C>);

impl InnerContext<()> {
    pub fn pick<Outer>(self, _: &Outer) -> &'static () {
        &()
    }
}

pub trait SameContext<C>: Sized {
    fn pick(self, outer: &impl Supplies<C>) -> &C {
        outer.itself()
    }
}

#[diagnostic::on_unimplemented(
    message = "this form needs a context of `{Inner}`, and the outer form's is `{Self}`",
    label = "give the outer form `#[alo(context = {Inner})]`"
)]
pub trait Supplies<Inner> {
    fn itself(&self) -> &Inner;
}

#[diagnostic::do_not_recommend]
impl<C> Supplies<C> for C {
    fn itself(&self) -> &C {
        self
    }
}

impl<C> SameContext<C> for InnerContext<C> {}

#[diagnostic::on_unimplemented(
    message = "a form over `{Self}` cannot be flattened into one over `{Outer}`",
    label = "give both forms the same `model`, or the inner one none"
)]
pub trait FitsIn<Outer, How> {}

#[diagnostic::do_not_recommend]
impl<M> FitsIn<M, ()> for M {}
#[diagnostic::do_not_recommend]
impl<M: Model> FitsIn<M, NoModel> for NoModel {}
