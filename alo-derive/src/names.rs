//! Spellings of names.

use proc_macro2::{Ident, Span};
use syn::LitStr;

use crate::mistakes::{Mistakes, remedy};

/// Declares an enum whose variants each have a name in attributes.
macro_rules! named_enum {
    ($(#[$doc:meta])* pub enum $enum:ident { $($variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $enum {
            $($variant,)*
        }

        #[allow(dead_code, reason = "each enum needs only some of these")]
        impl $enum {
            /// The names of all variants.
            pub const NAMES: &[&str] = &[$($name),*];

            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// The variant's identifier, for generated code that names its twin in alo-core.
            pub fn variant(self) -> proc_macro2::Ident {
                quote::format_ident!("{}", format!("{self:?}"))
            }
        }

        impl std::fmt::Display for $enum {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.name())
            }
        }
    };
}

pub(crate) use named_enum;

/// The words that are an identifier only with `r#` before them.
#[rustfmt::skip]
const KEYWORDS: [&str; 48] = [
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// The name without `r#`.
pub fn plain(ident: &Ident) -> String {
    let name = ident.to_string();
    name.strip_prefix("r#").map(str::to_owned).unwrap_or(name)
}

/// An identifier that may be a keyword, if `name` can be one.
pub fn identifier(name: &str, span: Span) -> Option<Ident> {
    let is_word = name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    if !is_word || matches!(name, "_" | "self" | "Self" | "super" | "crate") {
        None
    } else if KEYWORDS.contains(&name) {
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

/// The name for people: `min_price` becomes "Min price".
pub fn label(snake: &str) -> String {
    let words: Vec<&str> = snake.split('_').filter(|word| !word.is_empty()).collect();
    capitalised(&words.join(" "))
}

named_enum! {
    /// A value of `rename_all`.
    pub enum Case {
        Lower = "lowercase",
        Upper = "UPPERCASE",
        Pascal = "PascalCase",
        Camel = "camelCase",
        Snake = "snake_case",
        ScreamingSnake = "SCREAMING_SNAKE_CASE",
        Kebab = "kebab-case",
        ScreamingKebab = "SCREAMING-KEBAB-CASE",
    }
}

impl Case {
    /// The case of names where no option says otherwise.
    pub const SNAKE: Self = Self::Snake;

    pub fn read(name: Option<LitStr>, mistakes: &Mistakes) -> Self {
        let Some(name) = name else { return Self::SNAKE };
        Self::named(&name.value()).unwrap_or_else(|| {
            mistakes.on(&name, format!("unknown case; {}", remedy(&name.value(), Self::NAMES)));
            Self::SNAKE
        })
    }

    pub fn of_field(self, snake: &str) -> String {
        let words = || snake.split('_');
        match self {
            Self::Upper | Self::ScreamingSnake => snake.to_uppercase(),
            Self::Pascal => words().map(capitalised).collect(),
            Self::Camel => {
                words().take(1).map(String::from).chain(words().skip(1).map(capitalised)).collect()
            }
            Self::Kebab => snake.replace('_', "-"),
            Self::ScreamingKebab => snake.replace('_', "-").to_uppercase(),
            Self::Lower | Self::Snake => snake.to_owned(),
        }
    }

    pub fn of_variant(self, pascal: &str) -> String {
        match self {
            Self::Lower => pascal.to_lowercase(),
            Self::Upper => pascal.to_uppercase(),
            _ => self.of_field(&snake_case(pascal)),
        }
    }
}

/// A hash of a column's name. A const generic can be a number but not text, so types use this.
pub fn member_id(name: &str) -> u64 {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    name.bytes().fold(0xcbf2_9ce4_8422_2325, mix)
}
