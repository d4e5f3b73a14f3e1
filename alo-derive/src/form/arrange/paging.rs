//! `paging(offset, per_page = 20, max = 100, count_up_to = 10_000, keys(limit = "size"))`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::LitStr;

use crate::form::field::number;
use crate::mistakes::Mistakes;
use crate::options::{Given, Options};

pub struct Paging {
    pub per_page: TokenStream,
    pub max: TokenStream,
    pub count_bound: Option<TokenStream>,
    /// Whether `start` reads an offset rather than a page's number.
    pub is_by_offset: bool,
    pub start: PagingKey,
    pub size: PagingKey,
    pub cursor: Option<PagingKey>,
}

pub struct PagingKey {
    pub text: String,
    /// Where `keys(…)` has named it.
    pub written: Option<LitStr>,
}

impl PagingKey {
    fn read(name: &'static str, keys: &mut Options<'_>) -> Self {
        let written = keys.value::<LitStr>(name, "\"key\"").map(|given| given.value);
        Self { text: written.as_ref().map_or_else(|| name.to_owned(), LitStr::value), written }
    }
}

impl Paging {
    pub fn read(given: Given, mistakes: &Mistakes) -> Self {
        let tokens = match given {
            Given::List(tokens) => tokens,
            Given::Flag => TokenStream::new(),
            Given::Value(value) => {
                mistakes.on(value, "expected something like `paging(per_page = 20, max = 100)`");
                TokenStream::new()
            }
        };
        let mut options = Options::within(tokens, mistakes);
        let (per_page, max) = sizes(&mut options);
        let count_bound = options.tokens("count_up_to", "10_000").map(|given| given.value);
        let is_by_offset = options.flag("offset").is_some();
        let numbered = options.flag("numbered");
        let keys = options.list("keys", "page = \"p\"").map(|given| given.value);
        options.finish();
        if let Some(numbered) = numbered.as_ref().filter(|_| is_by_offset) {
            mistakes.on(numbered, "`numbered` does not go with `offset`; remove one of them");
        }

        let mut keys = Options::within(keys.unwrap_or_default(), mistakes);
        let start = PagingKey::read(if is_by_offset { "offset" } else { "page" }, &mut keys);
        let size = PagingKey::read(if is_by_offset { "limit" } else { "per_page" }, &mut keys);
        let cursor = numbered.is_none().then(|| PagingKey::read("after", &mut keys));
        keys.finish();
        // Beside an offset, a cursor is read only under a key that the form names.
        let cursor = cursor.filter(|key| !is_by_offset || key.written.is_some());

        let paging = Self { per_page, max, count_bound, is_by_offset, start, size, cursor };
        paging.refuse_repeated_keys(mistakes);
        paging
    }

    fn all_keys(&self) -> impl Iterator<Item = &PagingKey> {
        [&self.start, &self.size].into_iter().chain(&self.cursor)
    }

    /// The keys that it reads, one for each of its `FieldInfo`s.
    pub fn keys(&self) -> Vec<String> {
        self.all_keys().map(|key| key.text.clone()).collect()
    }

    fn refuse_repeated_keys(&self, mistakes: &Mistakes) {
        let uses = |key: &PagingKey| self.all_keys().filter(|own| own.text == key.text).count();
        let mut repeated = self.all_keys().filter(|key| uses(key) > 1);
        if let Some(written) = repeated.find_map(|key| key.written.as_ref()) {
            mistakes.on(written, "`paging` has this key twice; choose another");
        }
    }
}

/// The usual size of a page, and the largest.
fn sizes(options: &mut Options<'_>) -> (TokenStream, TokenStream) {
    let per_page = options.tokens("per_page", "50").map(|given| given.value);
    let max = options.tokens("max", "50").map(|given| given.value);

    let size = per_page.as_ref().and_then(number);
    let limit = max.as_ref().and_then(number);
    if size.is_some_and(|size| size < 1.0 || limit.is_some_and(|limit| size > limit)) {
        options.mistakes.on(&per_page, "`per_page` must be from 1 to `max`");
    }

    let per_page = per_page.map(as_u32);
    let max = max.map(as_u32).unwrap_or_else(|| match &per_page {
        Some(per_page) => quote!(__p::max(100, #per_page)),
        None => quote!(100),
    });
    (per_page.unwrap_or_else(|| quote!(__p::min(25, #max))), max)
}

/// A size is used in several places. Checked alike in each, one of a wrong type is reported once.
fn as_u32(size: TokenStream) -> TokenStream {
    quote!({ let __size: __p::u32 = #size; __size })
}
