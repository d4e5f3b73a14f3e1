//! A model's relations.

use proc_macro2::{Ident, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::{Token, Type};

use super::columns::{self, Column};
use super::sql_name;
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
    BelongsTo(Ident),
    HasOne(Ident),
    HasMany(Ident),
    ManyToMany { through: String, from: String, to: String },
}

const KINDS: [(&str, &str); 4] = [
    ("belongs_to", "author: Author, key = author_id"),
    ("has_one", "cover: Cover, key = book_id"),
    ("has_many", "books: Book, key = author_id"),
    (
        "many_to_many",
        "genres: Genre, through = \"book_genre\", from = \"book_id\", to = \"genre_id\"",
    ),
];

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
    for (kind, example) in KINDS {
        for list in options.lists(kind, example) {
            let Ok((name, mut target, rest)) = head.parse2(list.value) else {
                mistakes.on(list.key, format!("expected something like `{kind}({example})`"));
                continue;
            };
            if let Some(inner) =
                ["Vec", "Option", "Box"].iter().find_map(|name| inside(name, &target))
            {
                mistakes.on(&target, format!("name the model alone: `{kind}({example})`"));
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
                mistakes.on(
                    list.key,
                    format!("the columns that join are missing: `{kind}({example})`"),
                );
            }
            relations.push(Relation { name, target, to_many: kind.ends_with("many"), link });
        }
    }
    relations
}

fn link(kind: &str, options: &mut Options<'_>, columns: &[Column<'_>]) -> Option<Link> {
    if kind == "many_to_many" {
        let [through, from, to] = ["through", "from", "to"].map(|key| sql_name(options, key));
        return Some(Link::ManyToMany { through: through?, from: from?, to: to? });
    }
    let key = options.value::<Ident>("key", "author_id")?.value;
    Some(match kind {
        "belongs_to" => {
            columns::named(&key, columns, options.mistakes)?;
            Link::BelongsTo(key)
        }
        "has_one" => Link::HasOne(key),
        _ => Link::HasMany(key),
    })
}
