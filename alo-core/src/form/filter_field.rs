use super::Spelling;
use crate::{Cleaning, Filter, Problem};

/// A field's type that is a whole filter, written by the end user. alo-ql has three.
///
/// The field's `#[alo(filter = …)]` gives the configuration, and may use `context`.
///
/// ```
/// use alo_core::{Cleaning, Filter, FilterField, NoModel, Problem, QueryForm, column};
///
/// struct Preset(String, Filter);
///
/// impl FilterField<NoModel> for Preset {
///     type Config = i32;
///
///     fn parse(text: &str, long: &i32, _: &Cleaning) -> Result<Self, Problem> {
///         match text.trim() {
///             "long" => Ok(Self("long".into(), column::<i32>("pages").gt(long))),
///             _ => Err("Must be long.".into()),
///         }
///     }
///
///     fn filter(&self) -> Filter {
///         self.1.clone()
///     }
///
///     fn to_text(&self) -> String {
///         self.0.clone()
///     }
/// }
///
/// #[derive(QueryForm)]
/// struct Form {
///     #[alo(filter = 400)]
///     preset: Option<Preset>,
/// }
///
/// assert_eq!(Form::parse("preset=long")?.parameters().to_string(), "preset: pages__gt: 400");
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a filter over `{M}`",
    label = "not a filter for this form",
    note = "`filter = …` is for the field types of alo-ql, with the form's model"
)]
pub trait FilterField<M>: Sized {
    /// What the developer allows.
    type Config;

    /// Whether its text is JSON, which a JSON body may hold without quoting it.
    const IS_JSON: bool = false;

    /// Reads an input that is not blank. It is as typed, so that errors can point into it.
    fn parse(text: &str, config: &Self::Config, cleaning: &Cleaning) -> Result<Self, Problem>;

    /// Respells the values in an input that was typed in a locale, before it is parsed.
    fn neutral(
        text: &str,
        _: &Self::Config,
        _: &dyn Spelling,
        _: &Cleaning,
    ) -> Result<String, Problem> {
        Ok(text.to_owned())
    }

    /// The condition. The form adds no zone to it: that is in the `Cleaning` given to `parse`.
    fn filter(&self) -> Filter<M>;

    /// Text that [`parse`](Self::parse) reads back as an equal value.
    fn to_text(&self) -> String;
}
