//! `__declare`: the fields' metadata and the rules.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Lit, LitStr};

use super::Emitter;
use crate::form::field::{Field, Holder, Measure, Role};
use crate::form::lookup::Operator;
use crate::form::option_names::FieldOption;
use crate::form::rules::Rule;
use crate::mistakes::pointing_at;
use crate::options::Keyed;

impl Emitter<'_> {
    pub(super) fn declare(&self) -> TokenStream {
        let settings = &self.form.settings;
        let read = self.form.fields.iter().filter(|field| field.value.is_none());
        let mut steps = TokenStream::new();
        steps.extend(self.constant_zone().map(|zone| quote!(__form.fixed_zone(#zone);)));
        steps.extend(read.map(|field| self.declare_field(field)));
        steps.extend(self.form.fields.iter().filter_map(|field| self.declare_value_lookup(field)));
        for logic in &settings.logic {
            let rule = self.rule(&logic.rule);
            let required = logic.required;
            steps.extend(quote!(__form.rule(#rule, #required);));
        }
        for multifield in &settings.multifields {
            let indexes = self.indexes_of(&multifield.fields);
            steps.extend(quote!(__form.multifield(#indexes);));
        }
        for group in &settings.alternatives {
            let indexes = self.indexes_of(&group.value);
            steps.extend(quote!(__form.any_of(#indexes);));
        }
        let is_own =
            |field: &Field<'_>| matches!(field.role, Role::With(_) | Role::Lookup(_, Some(_)));
        if !settings.multifields.is_empty() || self.form.fields.iter().any(is_own) {
            steps.extend(quote!(__form.has_own_conditions();));
        }
        steps.extend(settings.confirm.then(|| quote!(__form.confirm();)));
        steps.extend(settings.locale.as_ref().map(|_| quote!(__form.has_locale();)));
        steps.extend(settings.warn.first().map(|_| quote!(__form.warns();)));
        quote!(fn __declare(__form: &mut __p::Declaration) { #steps })
    }

    /// A slice of the indexes of those of the fields that a request sets.
    fn indexes_of(&self, names: &[Ident]) -> TokenStream {
        let members = names.iter().filter_map(|name| self.named(name));
        let indexes = members.filter(|(field, _)| field.value.is_none()).map(|(_, index)| index);
        quote!(&[#(#indexes),*])
    }

    fn declare_value_lookup(&self, field: &Field<'_>) -> Option<TokenStream> {
        let Role::Lookup(lookup, None) = &field.role else { return None };
        if field.value.is_none() || field.ignored {
            return None;
        }
        let name = &field.name;
        let subject = self.subject(lookup, field);
        let implied = if field.is_list() { Operator::In } else { Operator::Exact };
        let op = lookup.operator.unwrap_or(implied).variant();
        let method =
            if lookup.may_end_in_operator() { quote!(value_ending) } else { quote!(value_lookup) };
        Some(quote!(__form.#method(#name, #subject, __p::Op::#op);))
    }

    fn rule(&self, rule: &Rule) -> TokenStream {
        match rule {
            Rule::Field(name) => {
                let index = self.named(name).map(|(_, index)| index);
                quote!(__p::Rule::Field(#index))
            }
            Rule::Group(combine, members) => {
                let variant = combine.variant();
                let members = members.iter().map(|member| self.rule(member));
                quote!(__p::Rule::Group(__p::Combine::#variant, &[#(#members),*]))
            }
        }
    }

    fn declare_field(&self, field: &Field<'_>) -> TokenStream {
        let Field { name, key, label, help, aliases, .. } = field;
        let ty = field.value_type();
        let span = pointing_at(field.ty.span());
        let model = &self.model;
        let names = quote!([#name, #key, #label, #help]);
        let mut chain = match (&field.role, &field.clean) {
            (Role::Broken, _) => return TokenStream::new(),
            (Role::Flatten, _) => {
                return quote_spanned! {span=>
                    __p::fits_in::<#ty, #model, _>();
                    __form.flatten::<#ty>();
                };
            }
            (Role::Paging(paging), _) => return paging.declare(name),
            (Role::Sort(sort), _) => return self.declare_sort(field, sort),
            (Role::Filter(_), _) => quote!(__form.filter::<#model, #ty>(#names)),
            (_, Some(clean)) => {
                let clean = field.cleaner(clean);
                quote_spanned!(span=> __form.cleaned::<#ty, Self::Context, _, _>(#names, #clean))
            }
            (_, None) => quote_spanned!(span=> __form.field::<#ty>(#names)),
        };
        chain.extend(aliases.first().map(|_| quote!(.aliases(&[#(#aliases),*]))));
        let flags =
            [FieldOption::Exclude, FieldOption::Csv, FieldOption::Raw, FieldOption::LatitudeFirst];
        for flag in flags.into_iter().filter_map(|flag| field.option(flag)) {
            let is_csv_range = flag == "csv" && field.is_csv_range();
            let name = if is_csv_range { "csv_range".to_owned() } else { flag.to_string() };
            let flag = Ident::new(&name, pointing_at(flag.span()));
            chain.extend(quote_spanned!(flag.span()=> .#flag()));
        }
        for Keyed { key, value } in field.words.null.iter().chain(&field.words.empty) {
            let method = Ident::new(&key.to_string(), pointing_at(key.span()));
            chain.extend(quote_spanned!(method.span()=> .#method(#value)));
        }
        if !field.operators.is_empty() {
            let variants = field.operators.iter().map(|operator| operator.variant());
            chain.extend(quote!(.operators(&[#(__p::Op::#variants),*])));
        }
        chain.extend(field.measures.iter().map(declare_measure));
        chain.extend(self.declare_presence(field));
        chain.extend(self.declare_role(field));
        quote!(#chain;)
    }

    fn declare_presence(&self, field: &Field<'_>) -> TokenStream {
        let has_default = field.default.is_some() && !self.form.settings.no_defaults;
        let mut chain = TokenStream::new();
        if field.required || (field.holder == Holder::Plain && !has_default) {
            chain.extend(quote!(.required()));
        }
        chain.extend(has_default.then(|| quote!(.has_default())));
        let Some(default) = &field.default else { return chain };
        if let Ok(text) = syn::parse2::<LitStr>(default.clone()) {
            chain.extend(quote!(.initial_text(#text)));
        } else if default.is_empty()
            || syn::parse2(default.clone()).is_ok_and(|expr| is_constant(&expr))
        {
            let value = field.default_value(default);
            chain.extend(quote!(.initial(&#value)));
        }
        chain
    }

    fn declare_role(&self, field: &Field<'_>) -> TokenStream {
        match &field.role {
            _ if field.ignored => quote!(.ignore()),
            Role::Zone => quote!(.ignore()),
            Role::Search(columns) => {
                let columns = self.search_columns(columns, field);
                quote!(.search(#columns))
            }
            Role::Lookup(lookup, own) => {
                let subject = self.subject(lookup, field);
                let mut chain = match (own, lookup.operator) {
                    (Some(_), _) => quote!(.subject(#subject)),
                    (None, None) if lookup.may_end_in_operator() => {
                        quote!(.lookup(#subject, __p::None).ending(#subject))
                    }
                    (None, None) => quote!(.lookup(#subject, __p::None)),
                    (None, Some(operator)) => {
                        let variant = operator.variant();
                        quote!(.lookup(#subject, __p::Some(__p::Op::#variant)))
                    }
                };
                let quantifiers = self.quantifiers(lookup, field);
                chain.extend(quote!(#(.quantifier(#quantifiers))*));
                chain.extend(field.option(FieldOption::MatchAll).map(|key| {
                    let span = pointing_at(key.span());
                    match quantifiers[..] {
                        [] => quote_spanned!(span=> .match_all(__p::identity(#subject))),
                        _ => quote_spanned!(span=> .match_all_quantified()),
                    }
                }));
                chain.extend(
                    field
                        .tests_each_item(lookup, own.is_some())
                        .then(|| quote!(.conditions_each(1))),
                );
                chain
            }
            _ => TokenStream::new(),
        }
    }
}

/// Whether it is a literal, a constant, an enum's variant, or a list of those.
fn is_constant(expr: &Expr) -> bool {
    match expr {
        Expr::Lit(_) => true,
        Expr::Path(path) => !path.path.is_ident("context"),
        Expr::Unary(unary) => is_constant(&unary.expr),
        Expr::Group(group) => is_constant(&group.expr),
        Expr::Macro(list) if list.mac.path.is_ident("vec") => {
            let items = &list.mac.tokens;
            syn::parse2::<syn::ExprArray>(quote!([#items]))
                .is_ok_and(|array| array.elems.iter().all(is_constant))
        }
        _ => false,
    }
}

fn declare_measure(Measure { option, key, value }: &Measure) -> TokenStream {
    let span = pointing_at(key.span());
    let method = |suffix: &str| Ident::new(&format!("{key}{suffix}"), span);
    let fixed = method("");
    let computed = method("_with");
    if !matches!(option, FieldOption::Min | FieldOption::Max) {
        return quote_spanned!(span=> .#fixed(#value));
    }
    match syn::parse2(value.clone()) {
        // A literal without a suffix would be an `i32`, which is too small for some bounds.
        Ok(Lit::Int(number))
            if number.suffix().is_empty() && number.base10_parse::<i64>().is_ok() =>
        {
            let mut wide = Literal::i64_suffixed(number.base10_parse().unwrap_or_default());
            wide.set_span(number.span());
            quote_spanned!(span=> .#fixed(#wide))
        }
        // After another error, rustc would not infer the type of the literal, and not check it.
        Ok(Lit::Float(number)) if number.suffix().is_empty() => {
            let typed = syn::LitFloat::new(
                &format!("{}_f64", number.base10_digits().trim_end_matches('.')),
                number.span(),
            );
            quote_spanned!(span=> .#fixed(#typed))
        }
        Ok(_) => quote_spanned!(span=> .#fixed(#value)),
        Err(_) => quote_spanned!(span=> .#computed(|| #value)),
    }
}
