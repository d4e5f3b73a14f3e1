//! A resource in the OpenAPI document. Its parameters and its 400 response come from its form.

use alo_core::QueryForm;
use alo_report::formats;
use alo_web::Documented;
use utoipa::openapi::path::{OperationBuilder, ParameterBuilder, ParameterIn};
use utoipa::openapi::schema::{ArrayBuilder, SchemaType};
use utoipa::openapi::{
    Content, HttpMethod, ObjectBuilder, PathItem, Required, Response, ResponseBuilder, Type,
};
use utoipa::{PartialSchema, ToSchema};

use crate::visitor::SUPPORT_REP;

pub fn list<F: QueryForm<Model: ToSchema>>(name: &str) -> PathItem {
    let page = ResponseBuilder::new()
        .description("One page. `count` is of all pages, and `next` is null on the last.")
        .content("application/json", Content::new(Some(page_of::<F::Model>())));
    let operation = OperationBuilder::new()
        .operation_id(Some(format!("list_{name}")))
        .summary(Some(format!("Lists {name}")))
        .response("200", page.build());
    taking::<F>(operation)
}

pub fn export<F: QueryForm>(name: &str) -> PathItem {
    let extensions = formats().iter().map(|format| format.extension());
    let extension = ParameterBuilder::new()
        .name("extension")
        .parameter_in(ParameterIn::Path)
        .required(Required::True)
        .schema(Some(ObjectBuilder::new().schema_type(Type::String).enum_values(Some(extensions))));
    let file = ResponseBuilder::new().description("Every matching row, whatever the page.");
    let file = formats()
        .iter()
        .fold(file, |file, format| file.content(format.media_type(), Content::default()));
    let operation = OperationBuilder::new()
        .operation_id(Some(format!("export_{name}")))
        .summary(Some(format!("Exports {name}")))
        .parameter(extension.build())
        .response("200", file.build())
        .response("404", Response::new("There is no such format."));
    taking::<F>(operation)
}

/// A GET that takes the form `F` and the login header.
fn taking<F: QueryForm>(operation: OperationBuilder) -> PathItem {
    let login = ParameterBuilder::new()
        .name(SUPPORT_REP)
        .parameter_in(ParameterIn::Header)
        .description(Some(
            "Stands in for a login: only this employee's customers and their invoices are seen.",
        ))
        .schema(Some(i32::schema()));
    let mut operation = operation
        .parameter(login.build())
        .response("414", Response::new("The address is longer than 64 KiB."))
        .response("503", Response::new("The database did not answer in time, or is busy."))
        .build();
    Documented::<F>::add_to(&mut operation);
    PathItem::new(HttpMethod::Get, operation)
}

fn page_of<M: ToSchema>() -> ObjectBuilder {
    let link =
        || ObjectBuilder::new().schema_type(SchemaType::from_iter([Type::String, Type::Null]));
    ObjectBuilder::new()
        .property("count", u64::schema())
        .property("results", ArrayBuilder::new().items(M::schema()))
        .property("next", link())
        .property("previous", link())
        .required("count")
        .required("results")
        .required("next")
}
