//! A form in an OpenAPI document.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use alo_core::form::{FieldInfo, FormInfo, Shape};
use alo_core::schema::Kind;
use alo_core::{Cleaning, QueryForm, Value};
use serde_json::Value as Json;
use utoipa::openapi::path::{Operation, Parameter, ParameterBuilder, ParameterIn, ParameterStyle};
use utoipa::openapi::schema::{AdditionalProperties, AnyOfBuilder, ArrayBuilder, Schema};
use utoipa::openapi::{
    Content, KnownFormat, ObjectBuilder, RefOr, Required, Response, ResponseBuilder, SchemaFormat,
    Type,
};
use utoipa::{IntoParams, IntoResponses, Number, PartialSchema, ToSchema};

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
        keys(F::info()).map(|key| key.parameter()).collect()
    }
}

impl<F: QueryForm> IntoResponses for Documented<F> {
    fn responses() -> BTreeMap<String, RefOr<Response>> {
        let response = ResponseBuilder::new()
            .description("The input is refused. `errors` has the causes, by key.")
            .content(crate::PROBLEM_JSON, Content::new(Some(problem_schema())));
        BTreeMap::from([("400".to_owned(), response.build().into())])
    }
}

impl<F: QueryForm> PartialSchema for Documented<F> {
    fn schema() -> RefOr<Schema> {
        let closed = F::info().denies_unknown().then_some(AdditionalProperties::FreeForm(false));
        let mut body = ObjectBuilder::new().additional_properties(closed);
        for key in keys(F::info()) {
            body = body.property(&key.name, key.schema(Place::Body));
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

/// An item that commas do not split: it has none, or it stands in quotes.
const ONE_ITEM: &str = r#"^(?:[^,"][^,]*|"(?:[^"]|"")*")$"#;
const QUOTING: &str = " A comma separates items, even as `%2C`. An item that has a comma or starts \
    with a quote goes in double quotes, in which `\"\"` is a quote.";

/// Where a key is sent.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Query,
    Body,
}

/// One key of a field, and its place among that field's keys.
struct Key {
    form: &'static FormInfo,
    field: &'static FieldInfo,
    name: String,
    part: usize,
}

fn keys(form: &'static FormInfo) -> impl Iterator<Item = Key> {
    form.fields().iter().flat_map(move |field| {
        field.keys().enumerate().map(move |(part, name)| Key { form, field, name, part })
    })
}

impl Key {
    fn parameter(&self) -> Parameter {
        let is_list = self.is_list();
        let mut description = self.description();
        if self.needs_quotes(Place::Query) {
            description.push_str(QUOTING);
        }
        // `explode: false` promises that an encoded comma stays inside its item, but alo splits
        // there too, since browsers encode every comma. Only sort keys are sure to have none.
        let explode = self.field.shape() != Shape::Sort;
        ParameterBuilder::new()
            .name(&self.name)
            .parameter_in(ParameterIn::Query)
            .required(if self.is_required() { Required::True } else { Required::False })
            .description(Some(description))
            .schema(Some(self.schema(Place::Query)))
            .style(is_list.then_some(ParameterStyle::Form))
            .explode(is_list.then_some(explode))
            .build()
    }

    fn is_list(&self) -> bool {
        matches!(self.field.shape(), Shape::List | Shape::Sort)
    }

    /// Whether an item's own comma needs quotes. The items of a JSON array are never split.
    fn needs_quotes(&self, place: Place) -> bool {
        let is_text_list = self.field.shape() == Shape::List && self.field.kind() == Kind::Text;
        place == Place::Query && is_text_list && self.field.splits_on_commas()
    }

    /// Where a field has several keys, none is needed by itself.
    fn is_required(&self) -> bool {
        self.field.is_required() && !self.field.has_default() && self.field.keys().count() == 1
    }

    fn kind(&self) -> Kind {
        if (self.field.shape(), self.part) == (Shape::Range, 2) {
            Kind::Bool
        } else {
            self.field.kind()
        }
    }

    fn description(&self) -> String {
        let field = self.field;
        let point =
            if field.is_latitude_first() { "latitude,longitude" } else { "longitude,latitude" };
        let how = match (field.shape(), self.part) {
            (Shape::Range, 0) => "The lowest value, included.".to_owned(),
            (Shape::Range, 1) => "The highest value, included.".to_owned(),
            (Shape::Range, _) => "Also takes the rows that have no value.".to_owned(),
            (Shape::BoundingBox, 0) if field.is_latitude_first() => {
                "Written `south,west,north,east`.".to_owned()
            }
            (Shape::BoundingBox, 0) => "Written `west,south,east,north`.".to_owned(),
            (Shape::BoundingBox, _) => format!("One of two opposite corners, written `{point}`."),
            (Shape::Coords, _) => format!("Written `{point}`."),
            (Shape::Circle, _) => {
                let radius = field.radius().map(|radius| radius.to_string()).unwrap_or_default();
                format!("The centre of a circle with a radius of {radius}, written `{point}`.")
            }
            (Shape::Period, _) => "A period, such as `today` or `last 7 days`.".to_owned(),
            (Shape::Zone, _) => "A time zone, such as `Europe/Paris`.".to_owned(),
            (Shape::Search, _) => {
                "Words and \"phrases\" to find; `-word` must not be found.".to_owned()
            }
            (Shape::Sort, _) => "A `-` before a key reverses its order.".to_owned(),
            _ if field.matches_all() => "Every item must match.".to_owned(),
            _ => String::new(),
        };
        let bounds = [("At least", field.min()), ("At most", field.max())].into_iter();
        // JSON Schema has bounds for numbers only.
        let bounds = bounds.filter(|_| !field.kind().is_number() && self.kind() != Kind::Bool);
        let bounds = bounds.filter_map(|(words, bound)| Some(format!("{words} {}.", bound?)));
        let suffix = &self.name[field.key().len()..];
        let aliases =
            field.aliases().iter().map(|alias| format!("Also read as `{alias}{suffix}`."));
        let what = if field.help().is_empty() {
            format!("{}.", field.label())
        } else {
            field.help().into()
        };
        let excludes = field.excludes().then(|| "Leaves out the rows that match.".to_owned());
        let sentences = [what, how].into_iter().chain(excludes).chain(bounds).chain(aliases);
        sentences.filter(|sentence| !sentence.is_empty()).collect::<Vec<_>>().join(" ")
    }

    fn default(&self) -> Option<Json> {
        let field = self.field;
        let texts = field.initial().iter().filter(|(key, _)| *key == self.name);
        let mut items = texts
            .flat_map(|(_, text)| field.items(text))
            .map(|text| to_json(self.kind(), text))
            .peekable();
        items.peek()?;
        if self.is_list() { Some(items.collect()) } else { items.next() }
    }

    fn schema(&self, place: Place) -> Schema {
        let field = self.field;
        let default = self.default();
        // A parameter has its description beside its schema.
        let description = (place == Place::Body).then(|| self.description());
        if self.is_list() {
            let most = self.form.limits().list_items();
            let items: RefOr<Schema> = if self.needs_quotes(place) {
                self.text().pattern(Some(ONE_ITEM)).into()
            } else {
                self.value(None, None).into()
            };
            let list = ArrayBuilder::new().items(items).default(default).description(description);
            let list = list.min_items(field.min_len().or(self.is_required().then_some(1)));
            return Schema::Array(
                list.max_items(Some(field.max_len().unwrap_or(most).min(most))).build(),
            );
        }
        self.value(default, description)
    }

    fn value(&self, default: Option<Json>, description: Option<String>) -> Schema {
        let (field, kind) = (self.field, self.kind());
        let text = |format| of_type(Type::String).format(Some(SchemaFormat::KnownFormat(format)));
        let object = match kind {
            Kind::Bool => of_type(Type::Boolean),
            Kind::Integer => {
                let (min, max) = field.integer_range().unzip();
                of_type(Type::Integer)
                    .format(number_format(field))
                    .minimum(field.min().and_then(number).or(min.map(Number::from)))
                    .maximum(field.max().and_then(number).or(max.map(Number::from)))
            }
            _ if kind.is_number() => of_type(Type::Number)
                .format(number_format(field))
                .minimum(field.min().and_then(number))
                .maximum(field.max().and_then(number)),
            _ if kind.is_datetime() && field.takes_dates() => {
                let either = AnyOfBuilder::new()
                    .item(text(KnownFormat::DateTime))
                    .item(text(KnownFormat::Date));
                return Schema::AnyOf(either.default(default).description(description).build());
            }
            _ if kind.is_datetime() => text(KnownFormat::DateTime),
            Kind::Date => text(KnownFormat::Date),
            Kind::Duration => text(KnownFormat::Duration),
            // The format `time` would need an offset.
            Kind::Time => custom("time-local"),
            Kind::Uuid => custom("uuid"),
            Kind::Choice(all) => {
                of_type(Type::String).enum_values(Some(all.iter().map(|one| one.name())))
            }
            _ => self.text(),
        };
        Schema::Object(object.default(default).description(description).build())
    }

    fn text(&self) -> ObjectBuilder {
        let (field, text) = (self.field, of_type(Type::String));
        let is_pattern = field.op().is_some_and(|op| op.is_pattern());
        let pattern_chars = is_pattern.then_some(self.form.limits().pattern_chars());
        match field.shape() {
            Shape::Sort => {
                let both_ways = |key: &&str| [(*key).to_owned(), format!("-{key}")];
                text.enum_values(Some(field.sort_keys().iter().flat_map(both_ways)))
            }
            Shape::JsonFilter => text.content_media_type("application/json"),
            Shape::List => text.max_length(pattern_chars),
            _ => text
                .min_length(field.min_len())
                .max_length(field.max_len().into_iter().chain(pattern_chars).min()),
        }
    }
}

fn of_type(name: Type) -> ObjectBuilder {
    ObjectBuilder::new().schema_type(name)
}

fn custom(format: &str) -> ObjectBuilder {
    of_type(Type::String).format(Some(SchemaFormat::Custom(format.to_owned())))
}

/// The narrowest of OpenAPI's formats that holds every value of the field's type. Decimals have
/// none, since a client would round them to it.
fn number_format(field: &FieldInfo) -> Option<SchemaFormat> {
    let fits_32_bits = |(min, max)| i32::try_from(min).is_ok() && i32::try_from(max).is_ok();
    let format = match field.kind() {
        Kind::Integer if field.integer_range().is_some_and(fits_32_bits) => KnownFormat::Int32,
        Kind::Integer => KnownFormat::Int64,
        Kind::Float32 => KnownFormat::Float,
        Kind::Float => KnownFormat::Double,
        _ => return None,
    };
    Some(SchemaFormat::KnownFormat(format))
}

fn number(value: Value) -> Option<Number> {
    match value {
        Value::Integer(whole) => Some(whole.into()),
        other => other.to_string().parse::<f64>().ok().map(Number::from),
    }
}

fn to_json(kind: Kind, text: String) -> Json {
    match kind.parse(&text, &Cleaning::new()) {
        Ok(Value::Bool(flag)) => flag.into(),
        Ok(value) if kind.is_number() => value.to_string().parse().unwrap_or(Json::Null),
        _ => text.into(),
    }
}

fn problem_schema() -> ObjectBuilder {
    let with_all = |members: Vec<(&str, ObjectBuilder)>| {
        let add =
            |object: ObjectBuilder, (name, schema)| object.property(name, schema).required(name);
        members.into_iter().fold(ObjectBuilder::new(), add)
    };
    let text = || of_type(Type::String);
    let problem = with_all(vec![("code", text()), ("message", text())]);
    let problems = Schema::Array(ArrayBuilder::new().items(problem).build());
    let errors = ObjectBuilder::new()
        .description(Some(
            "The problems under each key. Those of the whole request are under `__all__`.",
        ))
        .additional_properties(Some(RefOr::T(problems)));
    let status = of_type(Type::Integer);
    with_all(vec![
        ("type", text()),
        ("title", text()),
        ("status", status),
        ("detail", text()),
        ("errors", errors),
    ])
}
