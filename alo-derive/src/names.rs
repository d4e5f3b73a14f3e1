//! Spellings of names.

use proc_macro2::{Ident, Span};
use syn::LitStr;

use crate::mistakes::{Mistakes, remedy};

const CASES: [&str; 8] = [
    "lowercase",
    "UPPERCASE",
    "PascalCase",
    "camelCase",
    "snake_case",
    "SCREAMING_SNAKE_CASE",
    "kebab-case",
    "SCREAMING-KEBAB-CASE",
];

/// The name without `r#`.
pub fn plain(ident: &Ident) -> String {
    let name = ident.to_string();
    name.strip_prefix("r#").map(str::to_owned).unwrap_or(name)
}

/// An identifier that may be a keyword, if `name` can be one.
pub fn identifier(name: &str, span: Span) -> Option<Ident> {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else \
        enum extern false final fn for gen if impl in let loop macro match mod move mut override \
        priv pub ref return static struct trait true try type typeof unsafe unsized use virtual \
        where while yield";
    let is_word = name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    if !is_word || matches!(name, "_" | "self" | "Self" | "super" | "crate") {
        None
    } else if name.len() <= 8 && KEYWORDS.split(' ').any(|keyword| keyword == name) {
        Some(Ident::new_raw(name, span))
    } else if name.is_ascii() {
        Some(Ident::new(name, span))
    } else {
        syn::parse_str::<Ident>(name).ok().map(|_| Ident::new(name, span))
    }
}

pub fn snake_case(pascal: &str) -> String {
    let mut snake = String::new();
    for (index, letter) in pascal.char_indices() {
        if index > 0 && letter.is_uppercase() {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
    }
    snake
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// `min_price` as "Min price".
pub fn label(snake: &str) -> String {
    let words: Vec<&str> = snake.split('_').filter(|word| !word.is_empty()).collect();
    capitalised(&words.join(" "))
}

/// A value of `rename_all`.
#[derive(Clone, Copy)]
pub struct Case(&'static str);

impl Case {
    pub const SNAKE: Self = Self("snake_case");

    pub fn named(name: &str) -> Option<Self> {
        CASES.into_iter().find(|case| *case == name).map(Self)
    }

    pub fn read(name: Option<LitStr>, mistakes: &Mistakes) -> Self {
        let Some(name) = name else { return Self::SNAKE };
        Self::named(&name.value()).unwrap_or_else(|| {
            mistakes.on(&name, format!("unknown case; {}", remedy(&name.value(), &CASES)));
            Self::SNAKE
        })
    }

    pub fn of_field(self, snake: &str) -> String {
        let words = || snake.split('_');
        match self.0 {
            "UPPERCASE" | "SCREAMING_SNAKE_CASE" => snake.to_uppercase(),
            "PascalCase" => words().map(capitalised).collect(),
            "camelCase" => {
                words().take(1).map(String::from).chain(words().skip(1).map(capitalised)).collect()
            }
            "kebab-case" => snake.replace('_', "-"),
            "SCREAMING-KEBAB-CASE" => snake.replace('_', "-").to_uppercase(),
            _ => snake.to_owned(),
        }
    }

    pub fn of_variant(self, pascal: &str) -> String {
        match self.0 {
            "lowercase" => pascal.to_lowercase(),
            "UPPERCASE" => pascal.to_uppercase(),
            _ => self.of_field(&snake_case(pascal)),
        }
    }
}

/// Stands for a column's name among types, where text cannot.
pub fn member_id(name: &str) -> u64 {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    name.bytes().fold(0xcbf2_9ce4_8422_2325, mix)
}
