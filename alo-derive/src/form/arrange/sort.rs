//! `sort(name, price = unit_price, newest = [-year, title])`, with `unique` and `direction`.

use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{LitStr, Token, bracketed, parenthesized};

use crate::form::Settings;
use crate::form::lookup::{Lookup, Spelling};
use crate::form::option_names::FieldOption;
use crate::mistakes::{Mistakes, remedy};
use crate::names::plain;
use crate::options::{Keyed, Options, comma_list};

/// The words that say where a key's NULLs are. They are methods of alo-core's `SortMarks`.
const MARKS: [&str; 2] = ["nulls_first", "not_null"];

/// The transforms that show a column of the user's own SQL to be text.
const TEXT_TRANSFORMS: [&str; 2] = ["lower", "unaccent"];

pub struct Sort {
    pub keys: Vec<SortKey>,
    pub default: Option<String>,
    /// The key that reads `asc` or `desc`.
    pub direction: Option<String>,
    /// The columns of the user's own SQL that break ties.
    pub unique: Vec<String>,
}

pub struct SortKey {
    pub name: String,
    pub columns: Vec<SortColumn>,
}

pub struct SortColumn {
    pub path: Lookup,
    pub descending: bool,
    /// The field in `distance_to(field)` or `rank(field)`.
    pub from: Option<Ident>,
    /// One of the [`MARKS`].
    pub mark: Option<Ident>,
}

struct WrittenColumn {
    path: Spelling,
    descending: bool,
    from: Option<Ident>,
}

impl Sort {
    /// `None` if the field has no `sort`. `default` is its option of that name.
    pub fn read(
        options: &mut Options<'_>,
        default: Option<&TokenStream>,
        settings: &Settings,
    ) -> Option<Self> {
        let mistakes = options.mistakes;
        let Some(list) = options.list(FieldOption::Sort, "name, price = unit_price") else {
            for option in [FieldOption::Unique, FieldOption::Direction] {
                if let Some(given) = options.once(option) {
                    mistakes.on(given.key, format!("`{option}` belongs beside `sort(…)`"));
                }
            }
            return None;
        };
        let keys = keys(list.value, settings, mistakes);
        let default = default.and_then(|tokens| default_text(tokens, &keys, mistakes));
        let direction = options.value::<LitStr>(FieldOption::Direction, "\"order\"");
        let before = mistakes.count();
        let unique = options.tokens(FieldOption::Unique, "id");
        if unique.is_none() && settings.model.is_none() && mistakes.count() == before {
            let message = "without a `model`, a sort needs a column that breaks ties, or pages \
                           could repeat rows; add `unique = id`";
            mistakes.on(list.key, message);
        }
        Some(Self {
            keys,
            default,
            direction: direction.map(|given| given.value.value()),
            unique: unique.map_or_else(Vec::new, |given| unique_columns(given, settings, mistakes)),
        })
    }
}

impl SortColumn {
    /// Whether it is the rank of a full-text search, which sorts the highest first.
    pub fn is_rank(&self) -> bool {
        self.from.is_some() && self.path.methods.last().is_some_and(|last| last == "rank")
    }

    /// Whether it is a column of the user's own SQL that its first transform shows to be text.
    pub fn is_own_text(&self) -> bool {
        let first = self.path.methods.first();
        first.is_some_and(|first| TEXT_TRANSFORMS.iter().any(|name| first == name))
    }

    fn read(written: WrittenColumn, settings: &Settings, mistakes: &Mistakes) -> Option<Self> {
        let WrittenColumn { mut path, descending, from } = written;
        let mark = take_last(&mut path, &MARKS, settings);
        let mut text_transforms = Vec::new();
        if settings.model.is_none() {
            if let Some(from) = from.as_ref().filter(|_| !path.text.ends_with("__rank")) {
                mistakes.on(from, "a distance needs a `model` on the struct");
                return None;
            }
            while let Some(transform) = take_last(&mut path, &TEXT_TRANSFORMS, settings) {
                text_transforms.insert(0, transform);
            }
        }
        let mut path = Lookup::read_path(&path, "`sort`", settings, mistakes)?;
        path.methods.extend(text_transforms);
        Some(Self { path, descending, from, mark })
    }
}

/// Takes the last name off `path`, if it is one of `words` and follows a column.
fn take_last(path: &mut Spelling, words: &[&str], settings: &Settings) -> Option<Ident> {
    let (rest, last) = path.text.rsplit_once("__")?;
    if !words.contains(&last) || settings.tables.iter().any(|table| table == rest) {
        return None;
    }
    let word = Ident::new(last, path.span);
    path.text = rest.to_owned();
    Some(word)
}

fn column(input: ParseStream<'_>) -> syn::Result<WrittenColumn> {
    let descending = input.parse::<Option<Token![-]>>()?.is_some();
    let path: Spelling = input.parse()?;
    // Without an argument, `rank` is the name of a column.
    let is_rank = path.text.ends_with("__rank") && input.peek(syn::token::Paren);
    let mut from = None;
    if is_rank || path.text.ends_with("__distance_to") {
        let argument;
        parenthesized!(argument in input);
        from = Some(argument.parse()?);
    }
    Ok(WrittenColumn { path, descending, from })
}

fn key(input: ParseStream<'_>) -> syn::Result<(Ident, Vec<WrittenColumn>)> {
    let name =
        Ident::parse_any(input).map_err(|_| input.error("expected a column, or `key = path`"))?;
    let columns = if input.parse::<Option<Token![=]>>()?.is_none() {
        vec![WrittenColumn { path: Spelling::of(&name), descending: false, from: None }]
    } else if input.peek(syn::token::Bracket) {
        let list;
        bracketed!(list in input);
        list.parse_terminated(column, Token![,])?.into_iter().collect()
    } else {
        vec![column(input)?]
    };
    Ok((name, columns))
}

fn keys(tokens: TokenStream, settings: &Settings, mistakes: &Mistakes) -> Vec<SortKey> {
    let mut keys: Vec<SortKey> = Vec::new();
    for (ident, columns) in comma_list(tokens, key, mistakes) {
        let name = settings.case.of_field(&plain(&ident));
        if keys.iter().any(|key| key.name == name) {
            mistakes.on(ident, format!("the sort key `{name}` is declared twice; remove one"));
            continue;
        }
        if columns.is_empty() {
            mistakes.on(ident, "a sort key needs at least one column");
        }
        let checked = |written| SortColumn::read(written, settings, mistakes);
        keys.push(SortKey { name, columns: columns.into_iter().filter_map(checked).collect() });
    }
    keys
}

/// `b__id`, or several columns in parentheses.
fn one_or_several(input: ParseStream<'_>) -> syn::Result<Vec<Spelling>> {
    if !input.peek(syn::token::Paren) {
        return Ok(vec![input.parse()?]);
    }
    let list;
    parenthesized!(list in input);
    let columns = syn::punctuated::Punctuated::<_, Token![,]>::parse_separated_nonempty_with(
        &list,
        Spelling::parse,
    )?;
    Ok(columns.into_iter().collect())
}

fn unique_columns(
    given: Keyed<TokenStream>,
    settings: &Settings,
    mistakes: &Mistakes,
) -> Vec<String> {
    if settings.model.is_some() {
        mistakes.on(given.key, "the model's primary key breaks ties; remove `unique`");
        return Vec::new();
    }
    let column = |spelling: Spelling| {
        let lookup = Lookup::read_path(&spelling, "`unique`", settings, mistakes)?;
        if !lookup.methods.is_empty() {
            mistakes.at(spelling.span, "`unique` takes columns without a transform");
        }
        lookup.column
    };
    let spellings = mistakes.keep(one_or_several.parse2(given.value));
    spellings.into_iter().flatten().filter_map(column).collect()
}

/// The default in its one spelling.
fn default_text(tokens: &TokenStream, keys: &[SortKey], mistakes: &Mistakes) -> Option<String> {
    let Ok(text) = syn::parse2::<LitStr>(tokens.clone()) else {
        mistakes.on(tokens, "a sort's default is written as in a URL: `default = \"-year,title\"`");
        return None;
    };
    let text = text.value();
    let names: Vec<_> = keys.iter().map(|key| &key.name).collect();
    let items: Vec<&str> = text.split(',').map(str::trim).collect();
    for name in items.iter().map(|item| item.strip_prefix('-').unwrap_or(item)) {
        if !names.is_empty() && !names.iter().any(|own| *own == name) {
            mistakes.on(
                tokens,
                format!("`{name}` is not a key of this sort; {}", remedy(name, &names)),
            );
        }
    }
    Some(items.join(","))
}
