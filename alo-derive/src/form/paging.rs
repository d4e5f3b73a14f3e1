//! `paging(per_page = 20, max = 100)`.

use proc_macro2::TokenStream;
use quote::quote;

use super::field::{Role, number};
use crate::mistakes::Mistakes;
use crate::options::{Given, Options};

pub fn role(given: Given, mistakes: &Mistakes) -> Role {
    let tokens = match given {
        Given::List(tokens) => tokens,
        Given::Flag => TokenStream::new(),
        Given::Value(value) => {
            mistakes.on(value, "expected something like `paging(per_page = 20, max = 100)`");
            TokenStream::new()
        }
    };
    let mut options = Options::within(tokens, mistakes);
    let per_page = options.tokens("per_page", "50").map(|given| given.value);
    let max = options.tokens("max", "50").map(|given| given.value);
    options.finish();

    let size = per_page.as_ref().and_then(number);
    let limit = max.as_ref().and_then(number);
    if size.is_some_and(|size| size < 1.0 || limit.is_some_and(|limit| size > limit)) {
        mistakes.on(&per_page, "`per_page` must be from 1 to `max`");
    }

    let per_page = per_page.map(as_u32);
    let max = max.map(as_u32).unwrap_or_else(|| match &per_page {
        Some(per_page) => quote!(__p::max(100, #per_page)),
        None => quote!(100),
    });
    Role::Paging { per_page: per_page.unwrap_or_else(|| quote!(__p::min(25, #max))), max }
}

/// A size is used in several places. Checked alike in each, one of a wrong type is reported once.
fn as_u32(size: TokenStream) -> TokenStream {
    quote!({ let __size: __p::u32 = #size; __size })
}
