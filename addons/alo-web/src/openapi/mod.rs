//! A form in an OpenAPI document.

mod description;
mod key;
mod lookup;
mod schema;

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use alo_core::QueryForm;
use alo_core::form::Shape;
use utoipa::openapi::path::{Operation, Parameter, ParameterBuilder, ParameterIn, ParameterStyle};
use utoipa::openapi::schema::{AdditionalProperties, Schema};
use utoipa::openapi::{Content, ObjectBuilder, RefOr, Required, Response, ResponseBuilder};
use utoipa::{IntoParams, IntoResponses, PartialSchema, ToSchema};

use key::{FormKey, Location};

/// The form `F` for utoipa: its query parameters, its 400 response, and its schema as a body.
///
/// ```
/// use alo_core::QueryForm;
/// use alo_web::Documented;
///
/// #[derive(QueryForm)]
/// struct BookForm {
///     /// The year of the first edition.
///     #[alo(min = 1800)]
///     year: Option<i32>,
/// }
///
/// #[utoipa::path(
///     get,
///     path = "/books",
///     params(Documented<BookForm>),
///     responses((status = 200, description = "The books"), Documented<BookForm>),
/// )]
/// async fn books() {}
///
/// // utoipa takes the `<…>` of a body for a schema of its own, so a body needs an alias.
/// type BookBody = Documented<BookForm>;
///
/// #[utoipa::path(post, path = "/books", request_body = inline(BookBody), responses(BookBody))]
/// async fn books_by_post() {}
/// ```
pub struct Documented<F>(PhantomData<fn() -> F>);

impl<F: QueryForm> Documented<F> {
    /// Adds the parameters and the 400 response to an operation that is built by hand.
    pub fn add_to(operation: &mut Operation) {
        let parameters = Self::into_params(|| None).into_iter().map(RefOr::T);
        operation.parameters.get_or_insert_default().extend(parameters);
        operation.responses.responses.extend(Self::responses());
    }
}

impl<F: QueryForm> IntoParams for Documented<F> {
    fn into_params(_: impl Fn() -> Option<ParameterIn>) -> Vec<Parameter> {
        FormKey::all(F::info(), Location::Query).map(|key| parameter(&key)).collect()
    }
}

impl<F: QueryForm> IntoResponses for Documented<F> {
    fn responses() -> BTreeMap<String, RefOr<Response>> {
        let response = ResponseBuilder::new()
            .description("The input is refused. `errors` has the causes, by key.")
            .content(crate::PROBLEM_JSON, Content::new(Some(schema::of_rejection())));
        BTreeMap::from([("400".to_owned(), response.build().into())])
    }
}

impl<F: QueryForm> PartialSchema for Documented<F> {
    fn schema() -> RefOr<Schema> {
        let closed = F::info().denies_unknown().then_some(AdditionalProperties::FreeForm(false));
        let mut body = ObjectBuilder::new().additional_properties(closed);
        for key in FormKey::all(F::info(), Location::Body) {
            body = body.property(&key.name, schema::of_key(&key));
            if key.is_required() {
                body = body.required(&key.name);
            }
        }
        body.into()
    }
}

impl<F: QueryForm> ToSchema for Documented<F> {
    fn name() -> std::borrow::Cow<'static, str> {
        F::info().name().into()
    }
}

impl<F> fmt::Debug for Documented<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Documented")
    }
}

fn parameter(key: &FormKey) -> Parameter {
    // `explode: false` promises that an encoded comma stays inside its item, but alo splits there
    // too, since browsers encode every comma. Only sort keys are sure to have none.
    let explode = key.field.shape() != Shape::Sort;
    ParameterBuilder::new()
        .name(&key.name)
        .parameter_in(ParameterIn::Query)
        .required(if key.is_required() { Required::True } else { Required::False })
        .description(Some(description::of_key(key)))
        .schema(Some(schema::of_key(key)))
        .style(key.is_list().then_some(ParameterStyle::Form))
        .explode(key.is_list().then_some(explode))
        .build()
}
