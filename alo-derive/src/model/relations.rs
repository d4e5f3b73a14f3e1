//! A model's relations.

use proc_macro2::{Ident, TokenStream};
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{LitStr, Token, Type};

use super::columns::{self, Column, MOST_KEY_COLUMNS};
use super::{sql_name, unquoted};
use crate::options::Options;
use crate::types::inside;

pub struct Relation {
    pub name: Ident,
    pub target: Type,
    pub to_many: bool,
    /// `None` after a mistake.
    pub link: Option<Link>,
}

pub enum Link {
    BelongsTo(ForeignKey),
    HasOne(ForeignKey),
    HasMany(ForeignKey),
    ManyToMany { through: String, from: Vec<LitStr>, to: Vec<LitStr> },
}

/// Fields of one model that point to the other.
pub struct ForeignKey {
    pub fields: Vec<Ident>,
    /// The fields that they point to, unless those are the primary key.
    pub references: Option<Vec<Ident>>,
}

#[derive(Clone, Copy, PartialEq)]
enum RelationKind {
    BelongsTo,
    HasOne,
    HasMany,
    ManyToMany,
}

impl RelationKind {
    const ALL: [Self; 4] = [Self::BelongsTo, Self::HasOne, Self::HasMany, Self::ManyToMany];

    fn option(self) -> &'static str {
        match self {
            Self::BelongsTo => "belongs_to",
            Self::HasOne => "has_one",
            Self::HasMany => "has_many",
            Self::ManyToMany => "many_to_many",
        }
    }

    fn example(self) -> &'static str {
        match self {
            Self::BelongsTo => "author: Author, key = author_id",
            Self::HasOne => "cover: Cover, key = book_id",
            Self::HasMany => "books: Book, key = author_id",
            Self::ManyToMany => {
                r#"genres: Genre, through = "book_genre", from = "book_id", to = "genre_id""#
            }
        }
    }
}

/// `a`, or `(a, b)`.
struct OneOrSeveral<T>(Vec<T>);

impl<T: Parse> Parse for OneOrSeveral<T> {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if !input.peek(syn::token::Paren) {
            return Ok(Self(vec![input.parse()?]));
        }
        let inside;
        syn::parenthesized!(inside in input);
        let items = Punctuated::<T, Token![,]>::parse_terminated(&inside)?;
        if !(1..=MOST_KEY_COLUMNS).contains(&items.len()) {
            return Err(inside.error("too few or too many columns"));
        }
        Ok(Self(items.into_iter().collect()))
    }
}

fn head(input: ParseStream<'_>) -> syn::Result<(Ident, Type, TokenStream)> {
    let name = input.parse()?;
    input.parse::<Token![:]>()?;
    let target = input.parse()?;
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    Ok((name, target, input.parse()?))
}

pub fn read(options: &mut Options<'_>, model: &Ident, columns: &[Column<'_>]) -> Vec<Relation> {
    let mistakes = options.mistakes;
    let mut relations = Vec::new();
    for kind in RelationKind::ALL {
        let usage = format!("{}({})", kind.option(), kind.example());
        for list in options.lists(kind.option(), kind.example()) {
            let Ok((name, mut target, rest)) = head.parse2(list.value) else {
                mistakes.on(list.key, format!("expected something like `{usage}`"));
                continue;
            };
            if let Some(inner) =
                ["Vec", "Option", "Box"].iter().find_map(|name| inside(name, &target))
            {
                mistakes.on(&target, format!("name the model alone: `{usage}`"));
                target = inner.clone();
            }
            if matches!(&target, Type::Path(path) if path.path.is_ident("Self")) {
                target = syn::parse_quote!(#model);
            }
            let before = mistakes.count();
            let mut options = Options::within(rest, mistakes);
            let link = link(kind, &mut options, columns);
            options.finish();
            if link.is_none() && mistakes.count() == before {
                mistakes.on(list.key, format!("the columns that join are missing: `{usage}`"));
            }
            let to_many = matches!(kind, RelationKind::HasMany | RelationKind::ManyToMany);
            relations.push(Relation { name, target, to_many, link });
        }
    }
    relations
}

fn link(kind: RelationKind, options: &mut Options<'_>, columns: &[Column<'_>]) -> Option<Link> {
    if kind == RelationKind::ManyToMany {
        let through = sql_name(options, "through");
        let from = join_columns(options, "from");
        let to = join_columns(options, "to");
        return Some(Link::ManyToMany { through: through?, from: from?, to: to? });
    }
    let fields = options.value::<OneOrSeveral<Ident>>("key", "author_id");
    let references = options.value::<OneOrSeveral<Ident>>("references", "code");
    let key =
        ForeignKey { fields: fields?.value.0, references: references.map(|option| option.value.0) };
    // rustc checks the fields of the other model.
    let own_fields = match kind {
        RelationKind::BelongsTo => &key.fields[..],
        _ => key.references.as_deref().unwrap_or_default(),
    };
    for field in own_fields {
        columns::named(field, columns, options.mistakes)?;
    }
    Some(match kind {
        RelationKind::BelongsTo => Link::BelongsTo(key),
        RelationKind::HasOne => Link::HasOne(key),
        _ => Link::HasMany(key),
    })
}

fn join_columns(options: &mut Options<'_>, key: &'static str) -> Option<Vec<LitStr>> {
    let names = options.value::<OneOrSeveral<LitStr>>(key, "\"name\"")?.value.0;
    for name in &names {
        unquoted(name, options.mistakes);
    }
    Some(names)
}
