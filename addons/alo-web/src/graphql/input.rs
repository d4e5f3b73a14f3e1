use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use alo_core::{Errors, Input, QueryForm, Translate};
use async_graphql::indexmap::IndexMap;
use async_graphql::registry::{MetaTypeId, Registry};
use async_graphql::{Error, InputType, InputValueError, InputValueResult, Name, Value};

use super::members::Member;
use super::{error, types};

/// The form `F` as an input object, which is called `BookFormInput` for a `BookForm`.
///
/// It holds what was sent until the resolver [parses](Self::parse) it, since only the resolver has
/// the form's context. Its `Default` is an empty form, for `#[graphql(default)]`.
pub struct FormInput<F> {
    sent: IndexMap<Name, Value>,
    form: PhantomData<fn() -> F>,
}

impl<F: QueryForm> FormInput<F> {
    /// The form, or an [`error`] that has the problems under the names of the input's fields.
    pub fn parse(&self) -> Result<F, Error>
    where
        F: QueryForm<Context = ()>,
    {
        self.parse_with(&())
    }

    /// [`parse`](Self::parse), for a form that has a context.
    pub fn parse_with(&self, context: &F::Context) -> Result<F, Error> {
        self.read(context).map_err(error)
    }

    /// [`parse_with`](Self::parse_with), whose error speaks the visitor's language.
    pub fn parse_in(&self, context: &F::Context, language: &impl Translate) -> Result<F, Error> {
        self.read(context).map_err(|mut errors| {
            errors.translate_into(language);
            error(errors)
        })
    }

    fn read(&self, context: &F::Context) -> Result<F, Errors> {
        let members = Member::all(F::info());
        let by_key = self.sent.iter().map(|(name, value)| {
            match members.iter().find(|member| member.name == name.as_str()) {
                Some(member) => (Name::new(&member.key), as_form_reads(member, value)),
                None => (name.clone(), value.clone()),
            }
        });
        let body = serde_json::to_vec(&Value::Object(by_key.collect()));
        let body = body.map_err(|fault| Errors::on(Errors::FORM, fault.to_string()))?;
        F::parse_with(Input::json(&body), context).map_err(|errors| renamed(&errors, &members))
    }
}

/// The value, with the form's own text in the place of each value of an enum.
fn as_form_reads(member: &Member, value: &Value) -> Value {
    // In a variable, the value of an enum is a string.
    let name = match value {
        Value::List(items) => return items.iter().map(|one| as_form_reads(member, one)).collect(),
        Value::Enum(name) => name.as_str(),
        Value::String(name) => name,
        _ => return value.clone(),
    };
    let known = member.enum_values().iter().find(|known| known.name == name);
    known.map_or(name, |known| &known.text).into()
}

/// The same problems, under the names that the client knows the fields by.
fn renamed(errors: &Errors, members: &[Member]) -> Errors {
    let mut by_name = Errors::default();
    for (key, problem) in errors.iter() {
        let member = members.iter().find(|member| member.key == key);
        by_name.add(member.map_or(key, |member| &member.name), problem.clone());
    }
    by_name
}

impl<F: QueryForm> InputType for FormInput<F> {
    type RawValueType = Self;

    fn type_name() -> Cow<'static, str> {
        types::object_name(F::info()).into()
    }

    fn create_type_info(registry: &mut Registry) -> String {
        registry.create_input_type::<Self, _>(MetaTypeId::InputObject, |registry| {
            types::object(registry, F::info(), std::any::type_name::<Self>())
        })
    }

    fn parse(value: Option<Value>) -> InputValueResult<Self> {
        match value.unwrap_or_default() {
            Value::Object(sent) => Ok(Self { sent, form: PhantomData }),
            other => Err(InputValueError::expected_type(other)),
        }
    }

    fn to_value(&self) -> Value {
        Value::Object(self.sent.clone())
    }

    fn as_raw_value(&self) -> Option<&Self> {
        Some(self)
    }
}

impl<F> Default for FormInput<F> {
    fn default() -> Self {
        Self { sent: IndexMap::new(), form: PhantomData }
    }
}

impl<F> Clone for FormInput<F> {
    fn clone(&self) -> Self {
        Self { sent: self.sent.clone(), form: PhantomData }
    }
}

impl<F> fmt::Debug for FormInput<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FormInput").field(&self.sent).finish()
    }
}
