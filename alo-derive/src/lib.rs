//! The derive macros of alo. Use them through alo-core.
//!
//! Each macro reads its attributes, checks them, and emits code for whatever was sound, so that
//! one mistake gives one message and several mistakes show in one compile.

mod choices;
mod form;
mod gate;
mod mistakes;
mod model;
mod model_form;
mod names;
mod options;
mod scalar;
mod stored;
mod types;

use proc_macro::TokenStream;
use syn::DeriveInput;

use mistakes::Mistakes;

fn derive(
    input: TokenStream,
    expand: fn(&DeriveInput, &Mistakes) -> proc_macro2::TokenStream,
) -> TokenStream {
    let mistakes = Mistakes::default();
    let code = mistakes.keep(syn::parse(input)).map(|input| expand(&input, &mistakes));
    mistakes.beside(code).into()
}

/// Implements `QueryForm` for a struct of cleaned values.
///
/// A field of type `T` is required, an `Option<T>` is optional and a `Vec<T>` is a list. Each one
/// filters by the column of its own name, unless its options say otherwise.
///
/// ```
/// use alo_core::QueryForm;
///
/// #[derive(Debug, QueryForm)]
/// #[alo(logic(or(title, year), required))]
/// struct BookForm {
///     /// Words from the title.
///     #[alo(lookup = title__icontains)]
///     title: Option<String>,
///     #[alo(lookup = published__year, min = 1800)]
///     year: Option<i32>,
///     #[alo(csv)]
///     genre: Vec<String>,
/// }
///
/// let form = BookForm::parse("year=1965&genre=a,b")?;
/// assert_eq!(form.parameters().to_string(), r#"published__year: 1965, genre__in: ["a", "b"]"#);
/// assert_eq!(BookForm::parse("year=1").unwrap_err().to_string(), "year: Must be 1800 or more.");
/// # Ok::<(), alo_core::Errors>(())
/// ```
///
/// | `#[alo(…)]` on a field | Meaning |
/// |---|---|
/// | `lookup = a__b__op` | Relations, column, transforms and operator: `exact` by default, `in` for a list. |
/// | `op = name` | Ends the lookup with an operator of your own. |
/// | `stored = unix_seconds` | Without a model, how the column keeps its values. |
/// | `column_type = T` | Without a model, the type of the column. |
/// | `with = f` | `fn(&T) -> Filter<M>` makes the condition. |
/// | `search(a, b__c)` | Each word or "phrase" is in one of these columns; `-word` is in none. |
/// | `unaccent` | Beside `search`, accents are ignored. |
/// | `path = "a.b"` | The lookup reads this place in a JSON column. |
/// | `null = "none"`, `empty = "blank"` | The words that ask for NULL, and for the empty text. |
/// | `operators(exact, lt)` | On a `form::Comparison`, the operators that the user picks from. |
/// | `filter = config` | The field is a filter that the end user writes. |
/// | `exclude`, `ignore` | The rows that do not match; cleaned, but no condition. |
/// | `csv`, `match_all` | Commas split a text list or a `Range`; every item is needed among the related rows. |
/// | `required` | An `Option` or a `Vec` must be given. |
/// | `default`, `default = expr` | The value when it is absent or blank. |
/// | `value = expr` | The value, which no request can set. |
/// | `min`, `max`, `min_len`, `max_len` | Bounds; lengths count characters or items. |
/// | `clean = f` | `fn(T) -> Result<U, E>` checks or changes the value. |
/// | `raw` | No trimming or normalising. |
/// | `rename`, `alias`, `label`, doc comment | Its key, further keys, and its name and help for people. |
/// | `sort(a, key = b__c)` | The keys of a `Sort`. |
/// | `unique = b__id`, `direction = "order"` | Without a model, the column that breaks its ties; a key for its direction. |
/// | `paging(per_page = 25, max = 100)` | The sizes of a `Paging`. `keys(page = "p")` renames its keys, and `offset` reads `limit` and `offset`. |
/// | `zone` | This `Zone` is the form's time zone. |
/// | `latitude_first`, `radius = distance` | How a place is read; a `Circle`'s radius. |
/// | `flatten` | Embeds another form. |
///
/// | `#[alo(…)]` on the struct | Meaning |
/// |---|---|
/// | `model = M` | Lookups are checked against `M`, and `query()` writes the SELECT. |
/// | `tables(a, b)` | Without a model, the aliases in your own SQL that a lookup may start with. |
/// | `logic(rule)`, `logic(rule, required)` | Which fields go together: `and`, `or`, `first` and `one`, nested freely. |
/// | `any_of(a, b)` | A row needs to meet only one of these fields' conditions. |
/// | `fulltext(text, columns(a, b))` | Without a model, a full text in your own SQL. |
/// | `locale = expr` | How the user spells numbers and dates. |
/// | `multifield(a, b, with = f)` | `fn(&A, &B) -> Filter<M>` stands for the fields, when all are present. |
/// | `required(a, b)`, `ignore(a, b)`, `no_defaults` | The field options as lists; no `default` applies. |
/// | `validate = f`, `warn = f` | `fn(&Self) -> Result<(), E>` gives errors, or warnings. |
/// | `confirm` | A warning blocks, until `ignore_warnings` is sent. |
/// | `context = T` | Per-request data: `context` in expressions, and a last argument of `clean`, `validate` and `warn`. |
/// | `zone = "Europe/Paris"`, `now = expr` | The time zone and the clock. |
/// | `deny_unknown`, `deny_unknown(allow("utm_*"))` | An unknown key is an error, not a warning. |
/// | `limits = expr` | Other `Limits` on the input. |
/// | `deserialize` | Implements serde's `Deserialize`. |
/// | `rename_all = "camelCase"`, `crate = path` | As in serde. |
#[proc_macro_derive(QueryForm, attributes(alo))]
pub fn query_form(input: TokenStream) -> TokenStream {
    derive(input, form::expand)
}

/// Declares a form whose fields take their types from a model.
///
/// A field is a lookup, with a list of operators or none for `exact`, or `name: Type` as in any
/// form. All attributes of [`QueryForm`](macro@QueryForm) apply, and `model` is needed.
///
/// The first of `exact`, `in` and `range` that is listed gives a field of the lookup's name; each
/// other operator gives one named `lookup__operator`. `in` is a `Vec`, `range` an optional `Range`
/// with the keys `_min` and `_max`, and the rest are `Option`s.
///
/// ```
/// use alo_core::{Date, Model, QueryForm, model_form};
///
/// #[derive(Model)]
/// struct Book {
///     id: i64,
///     title: String,
///     pages: i32,
///     published: Date,
/// }
///
/// model_form! {
///     #[derive(Debug)]
///     #[alo(model = Book)]
///     struct BookForm {
///         title: [exact, icontains],
///         pages: [range],
///         #[alo(min = 1800)]
///         published__year,
///     }
/// }
///
/// let form = BookForm::parse("title__icontains=dune&pages_min=300&published__year=1965")?;
/// assert_eq!(form.published__year, Some(1965));
/// assert_eq!(
///     form.parameters().to_string(),
///     r#"title__icontains: "dune", pages__gte: 300, published__year: 1965"#,
/// );
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[proc_macro]
pub fn model_form(input: TokenStream) -> TokenStream {
    let mistakes = Mistakes::default();
    let code =
        mistakes.keep(syn::parse(input)).and_then(|form| model_form::expand(form, &mistakes));
    mistakes.beside(code).into()
}

/// Implements `Model` for a struct that stands for a table's rows.
///
/// Each field is a column, and an `Option` if that can be NULL. `fields()` gets a method for each
/// column and relation, and forms check their lookups against those.
///
/// ```
/// use alo_core::Model;
///
/// #[derive(Model)]
/// #[alo(table = "books", belongs_to(author: Author, key = author_id))]
/// struct Book {
///     id: i64,
///     #[alo(column = "page_count")]
///     pages: Option<i32>,
///     author_id: i64,
/// }
///
/// #[derive(Model)]
/// #[alo(has_many(books: Book, key = author_id))]
/// struct Author {
///     id: i64,
/// }
///
/// assert_eq!(Author::fields().books().pages().gt(400).to_string(), "books__pages__gt: 400");
/// ```
///
/// | `#[alo(…)]` on the struct | Meaning |
/// |---|---|
/// | `table = "book"` | The table; by default the struct's name in snake case. |
/// | `select = "SELECT …"` | A SELECT in place of a table. `select(mysql = "…")` gives other SQL for one database. |
/// | `binds(viewer: i64)` | The values that the SELECT takes as `{viewer}`, from `Scope::bind` or `Query::bind`. |
/// | `belongs_to(author: Author, key = author_id)` | To one row, by a field of this model. |
/// | `has_many(books: Book, key = author_id)` | To the rows whose field points here. |
/// | `has_one(cover: Cover, key = book_id)` | The same, where that field is unique. |
/// | `many_to_many(genres: Genre, through = "t", from = "a", to = "b")` | Through a join table. |
/// | `key = (a, b)`, `from = ("a", "b")` in a relation | Several columns, for a composite key. |
/// | `references = code` in a relation | The key points to this unique field, not to the primary key. |
/// | `point(location, longitude = x, latitude = y)` | Two fields as one place. |
/// | `geometry(area)`, `geography(area, column = "geog")` | A PostGIS column, which is not fetched. |
/// | `json(width: i64, column = attrs, path = "size.width")` | A place in a JSON column, as a nullable column. |
/// | `fulltext(text, columns(title, body))` | Columns that the database's own engine searches; see `schema::FullText`. |
/// | `scoped` | No query reaches the table without a `Scope`. |
/// | `crate = path` | alo-core under another name. |
///
/// | `#[alo(…)]` on a field | Meaning |
/// |---|---|
/// | `primary_key` | Identifies a row; by default the field `id`. On several fields, a composite key. |
/// | `stored = unix_seconds` | How the column keeps its values; see `schema::Stored`. |
/// | `collation = "utf8mb4_general_ci"` | Its collation on MySQL and MariaDB, which lets an index serve more lookups. |
/// | `column = "page_count"` | Its name in the database. |
/// | `sql = "{cents} * {quantity}"` | It is computed from other fields. `sql(mysql = "…")` gives other SQL for one database. |
/// | `scale = 2` | A decimal's digits after the point, which keeps its sums exact on SQLite. |
/// | `opaque` | Of a type that alo does not know: fetched, and only tested for NULL. |
/// | `skip` | Not a column. |
///
/// sqlx's `rename`, `rename_all`, `skip` and `json` are followed too.
#[proc_macro_derive(Model, attributes(alo, sqlx))]
pub fn model(input: TokenStream) -> TokenStream {
    derive(input, model::expand)
}

/// Implements `Choices` for an enum of unit variants, so that it can be a field or a column.
///
/// A variant is written in snake case in URLs, and is read in any letter case. If the enum is also
/// a `sqlx::Type`, the database holds what sqlx writes for it, and that spelling is read too.
/// Otherwise the database holds the name.
///
/// ```
/// use alo_core::{Choices, QueryForm};
///
/// #[derive(Choices, Debug, PartialEq)]
/// #[alo(rename_all = "kebab-case")]
/// enum Binding {
///     Paperback,
///     HardCover,
/// }
///
/// #[derive(QueryForm)]
/// struct Form {
///     binding: Vec<Binding>,
/// }
///
/// assert_eq!(Form::parse("binding=Hard-Cover")?.binding, [Binding::HardCover]);
/// # Ok::<(), alo_core::Errors>(())
/// ```
///
/// | `#[alo(…)]` | Meaning |
/// |---|---|
/// | `rename_all = "kebab-case"` | The case of the names, as in serde. |
/// | `ordered` | It sorts and compares in the order of its variants. |
/// | `integer` | The column holds the discriminant; URLs still hold the name. |
/// | `crate = path` | alo-core under another name. |
/// | `rename = "…"`, `label = "…"` on a variant | Its name, and its name for people. |
#[proc_macro_derive(Choices, attributes(alo))]
pub fn choices(input: TokenStream) -> TokenStream {
    derive(input, choices::expand)
}

/// Implements `Scalar` for a newtype, which is then read and compared as the type inside it.
///
/// ```
/// use alo_core::{QueryForm, Scalar};
///
/// #[derive(Debug, PartialEq, Scalar)]
/// struct UserId(i64);
///
/// #[derive(QueryForm)]
/// struct Form {
///     owner: Option<UserId>,
/// }
///
/// assert_eq!(Form::parse("owner=7")?.owner, Some(UserId(7)));
/// # Ok::<(), alo_core::Errors>(())
/// ```
///
/// To fetch it too, add `#[derive(sqlx::Type)]` and `#[sqlx(transparent)]`. The one option is
/// `#[alo(crate = path)]`, for alo-core under another name.
#[proc_macro_derive(Scalar, attributes(alo))]
pub fn scalar(input: TokenStream) -> TokenStream {
    derive(input, scalar::expand)
}
