//! What a `Sort` and a `Paging` add to `__declare`, and the method `__arrange`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::conditions::in_model;
use super::{Emitter, method};
use crate::form::arrange::paging::Paging;
use crate::form::arrange::sort::{Sort, SortColumn, SortKey};
use crate::form::calls::Calls;
use crate::form::field::{Field, Role};
use crate::mistakes::pointing_at;

impl SortColumn {
    /// What rows are sorted by. `argument` is the centre of a distance, or the text of a rank.
    fn subject(&self, argument: TokenStream) -> TokenStream {
        let calls = self.path.calls();
        let span = pointing_at(calls.span);
        let subject = match (&self.path.column, calls.names.split_last()) {
            _ if self.path.full_text.is_some() && self.is_rank() => {
                let full_text = &self.path.full_text;
                quote_spanned!(span=> #full_text.rank(#argument))
            }
            (Some(name), None) => quote_spanned!(span=> __p::sorted_column(#name)),
            (Some(name), _) if self.is_own_text() => {
                calls.on(quote_spanned!(span=> __alo::column::<__p::String>(#name)))
            }
            (Some(name), _) => calls.on(quote_spanned!(span=> __p::dated_column(#name))),
            (None, Some((measure, names))) if self.from.is_some() => {
                let measured = in_model(Calls { names, ..calls }, None);
                let mut measure = measure.clone();
                measure.set_span(span);
                quote_spanned!(span=> #measured.#measure(#argument))
            }
            (None, _) => in_model(calls, None),
        };
        let Some(mark) = &self.mark else { return subject };
        let marked = Calls { names: std::slice::from_ref(mark), ..calls }.on(subject);
        quote_spanned!(span=> __p::identity({ use __p::SortMarks as _; #marked }))
    }

    /// Whether the column descends where its key ascends.
    fn is_reversed(&self) -> bool {
        self.descending != self.is_rank()
    }

    fn declare(&self, key: &str) -> TokenStream {
        let span = pointing_at(self.path.span);
        let stand_in = match self.is_rank() {
            true => quote_spanned!(span=> ""),
            false => quote_spanned!(span=> __p::origin()),
        };
        let subject = self.subject(stand_in);
        let descending = self.is_reversed();
        quote_spanned!(span=> .sort_column(#key, #subject, #descending))
    }
}

impl Paging {
    pub(super) fn declare(&self, name: &str) -> TokenStream {
        let Self { per_page, max, .. } = self;
        let start = if self.is_by_offset { quote!(page_offset) } else { quote!(page_number) };
        let start_key = &self.start.text;
        let size_key = &self.size.text;
        let cursor_key = self.cursor.iter().map(|key| &key.text);
        quote! {
            __form.#start(#name, #start_key);
            __form.page_size(#name, #size_key, #per_page, #max);
            #(__form.page_cursor(#name, #cursor_key);)*
        }
    }
}

impl Emitter<'_> {
    pub(super) fn declare_sort(&self, field: &Field<'_>, sort: &Sort) -> TokenStream {
        let Field { name, key, label, help, aliases, .. } = field;
        let key_names = sort.keys.iter().map(|key| &key.name);
        let default = sort.default.iter();
        // A rank without a text is skipped, but a distance needs its centre.
        let needs = sort.keys.iter().flat_map(|SortKey { name, columns }| {
            let distances = columns.iter().filter(|column| !column.is_rank());
            let from = distances.filter_map(|column| self.named(column.from.as_ref()?));
            from.map(move |(_, index)| quote!(.sort_needs(#name, #index)))
        });
        let columns = sort.keys.iter().flat_map(|SortKey { name, columns }| {
            columns.iter().map(move |column| column.declare(name))
        });
        let direction = sort.direction.iter();
        quote! {
            __form.sort([#name, #key, #label, #help], &[#(#key_names),*])
                .aliases(&[#(#aliases),*]) #(.initial_text(#default))* #(#needs)* #(#columns)*;
            #(__form.sort_direction(#name, #direction);)*
        }
    }

    pub(super) fn arrange(&self) -> TokenStream {
        let steps = self.form.fields.iter().map(|field| {
            let ident = field.ident;
            match &field.role {
                Role::Flatten => {
                    let form = field.as_form();
                    quote!(#form::__arrange(&self.#ident, __out);)
                }
                Role::Paging(paging) => {
                    let bound = paging.count_bound.iter();
                    quote!(__out.page(&self.#ident); #(__out.count_up_to(#bound);)*)
                }
                Role::Sort(sort) => self.arrange_sort(field, sort),
                _ => TokenStream::new(),
            }
        });
        method(quote!(fn __arrange(&self, __out: &mut __p::Arrangement<'_>)), steps.collect())
    }

    fn arrange_sort(&self, field: &Field<'_>, sort: &Sort) -> TokenStream {
        let ident = field.ident;
        let Sort { keys, unique, direction, .. } = sort;
        let unique = unique.first().map(|_| quote!(__out.unique(&[#(#unique),*]);));
        let direction = direction.as_ref().map(|_| quote!(__out.direction_of(&self.#ident);));
        let arms = keys.iter().map(|SortKey { name, columns }| {
            let columns = columns.iter().map(|column| self.sort_column(column));
            quote!(#name => { #(#columns)* })
        });
        quote! {
            #unique
            #direction
            for (__key, __descending) in self.#ident.keys() { match __key { #(#arms)* _ => {} } }
        }
    }

    fn sort_column(&self, column: &SortColumn) -> TokenStream {
        let span = pointing_at(column.path.span);
        let subject = column.subject(quote_spanned!(span=> __from));
        let not = column.is_reversed().then(|| quote!(!));
        let sort = quote_spanned!(span=> __out.by(#subject, #not __descending););
        let Some((from, _)) = column.from.as_ref().and_then(|name| self.named(name)) else {
            return sort;
        };
        let present = from.present();
        let argument = match column.is_rank() {
            true => {
                quote_spanned!(span=> #present.and_then(|__value| __p::RankedText::text(__value)))
            }
            false => quote_spanned!(span=> #present.map(|__value| __p::Centered::center(__value))),
        };
        quote_spanned!(span=> if let __p::Some(__from) = #argument { #sort })
    }
}
