//! Writes a model's table and the methods that lookups expand to.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::Model;
use super::relations::{Link, Relation};
use crate::mistakes::pointing_at;
use crate::names::{member_id, plain};
use crate::types::enclosed;

/// One column or relation: its entry in the table, its method, and its types for model forms.
struct Member<'a> {
    name: &'a Ident,
    entry: TokenStream,
    returns: TokenStream,
    body: TokenStream,
    target: TokenStream,
    value: TokenStream,
}

pub fn model(model: &Model<'_>) -> TokenStream {
    let Model { name, table, scoped, .. } = model;
    let fields = format_ident!("{}Fields", plain(name), span = Span::call_site());
    let columns = columns(model);
    let relations: Vec<_> =
        model.relations.iter().enumerate().map(|(at, own)| relation(name, at, own)).collect();
    let (column_count, relation_count) = (columns.len(), relations.len());
    let column_entries = columns.iter().map(|member| &member.entry);
    let relation_entries = relations.iter().map(|member| &member.entry);
    let methods = columns.iter().chain(&relations).map(|Member { name, returns, body, .. }| {
        let name = Ident::new_raw(&plain(name), pointing_at(name.span()));
        quote!(#[inline] pub fn #name(&self) -> #returns { #body })
    });
    let members =
        columns.iter().chain(&relations).map(|Member { name: own, target, value, .. }| {
            let id = member_id(&plain(own));
            quote! {
                #[diagnostic::do_not_recommend]
                impl __p::Member<#id> for #name { type Target = #target; type Value = #value; }
            }
        });
    let declared = model.columns.iter().map(|column| column.name);
    let key_index = model.primary_key.unwrap_or_default();
    let key = model.primary_key.map(|index| model.columns[index].ty);
    let key = key.map_or_else(|| quote!(__p::i64), |ty| quote!(#ty));
    let (model_name, fields_name) = (plain(name), fields.to_string());
    enclosed(
        &model.core,
        quote! {
            static __COLUMNS: [__p::Column; #column_count] = [#(#column_entries),*];
            static __RELATIONS: [__p::Relation; #relation_count] = [#(#relation_entries),*];
            static __TABLE: __p::Table =
                __p::Table::new(#model_name, #table, &__COLUMNS, &__RELATIONS, #key_index, #scoped);

            pub struct #fields<__R, __Reach>(__p::Path, __p::PhantomData<fn(__R, __Reach)>);

            impl<__R, __Reach> #fields<__R, __Reach> {
                #(#methods)*
            }

            #[automatically_derived]
            impl<__R, __Reach> __p::fmt::Debug for #fields<__R, __Reach> {
                fn fmt(&self, __out: &mut __p::fmt::Formatter<'_>) -> __p::fmt::Result {
                    __out.write_str(#fields_name)
                }
            }

            #[automatically_derived]
            impl __alo::Model for #name {
                type Key = #key;
                type Fields<__R, __Reach> = #fields<__R, __Reach>;

                #[inline]
                fn table() -> &'static __p::Table {
                    // A field that is only filtered by is not dead code.
                    let _ = |__row: &Self| { #(let _ = &__row.#declared;)* };
                    &__TABLE
                }

                #[inline]
                fn fields_at<__R, __Reach>(__path: __p::Path) -> #fields<__R, __Reach> {
                    #fields(__path, __p::PhantomData)
                }

                #[inline]
                fn path_of<__R, __Reach>(__fields: &#fields<__R, __Reach>) -> &__p::Path {
                    &__fields.0
                }
            }

            #(#members)*
        },
    )
}

fn columns<'a>(model: &'a Model<'_>) -> Vec<Member<'a>> {
    let mut members = Vec::new();
    let mut add = |name, entry, family, value| {
        let index = members.len();
        members.push(Member {
            name,
            entry,
            returns: quote!(__alo::Field<__R, #family, __Reach>),
            body: quote!(__alo::Field::new(__p::Expr::column(self.0.copy(), &__COLUMNS[#index]))),
            target: quote!(__p::Transforms),
            value,
        });
    };
    for column in &model.columns {
        let (ty, name) = (column.ty, plain(column.name));
        let (sql_name, fetched_as, nullable) =
            (&column.sql_name, &column.fetched_as, column.nullable);
        let scale =
            column.scale.map_or_else(|| quote!(__p::None), |scale| quote!(__p::Some(#scale)));
        let (kind, family, value): (_, TokenStream, _) = if column.opaque {
            (quote!(__p::Kind::Opaque), quote!(__alo::family::Opaque), quote!(()))
        } else {
            let scalar = quote_spanned!(ty.span()=> <#ty as __alo::Scalar>);
            (quote!(#scalar::KIND), quote_spanned!(ty.span()=> #scalar::Family), quote!(#ty))
        };
        let entry =
            quote!(__p::Column::new(#name, #sql_name, #fetched_as, #kind, #nullable, #scale));
        add(column.name, entry, family, value);
    }
    for place in &model.places {
        let (name, sql_name, latitude) = (plain(&place.name), &place.sql_name, &place.latitude);
        let kind = format_ident!("{}", place.kind);
        let entry = quote!(__p::Column::place(#name, #sql_name, #latitude, __p::Kind::#kind));
        add(&place.name, entry, quote!(__alo::family::Place), quote!(__alo::Coords));
    }
    members
}

fn relation<'a>(model: &Ident, index: usize, relation: &'a Relation) -> Member<'a> {
    let Relation { name, target, to_many, link } = relation;
    let (here, there) = (quote!(#model), quote!(#target));
    let key = |holder: &TokenStream, field: &Ident, pointee: &TokenStream| {
        let column = quote_spanned!(field.span()=> <#holder as __alo::Model>::fields().#field());
        quote!({ key: || __p::foreign_key::<#pointee, _, _>(#column) })
    };
    let (variant, parts) = match link {
        Some(Link::BelongsTo(field)) => (quote!(BelongsTo), key(&here, field, &there)),
        Some(Link::HasOne(field)) => (quote!(HasOne), key(&there, field, &here)),
        Some(Link::HasMany(field)) => (quote!(HasMany), key(&there, field, &here)),
        Some(Link::ManyToMany { through, from, to }) => {
            (quote!(ManyToMany), quote!({ through: #through, from: #from, to: #to }))
        }
        None => (quote!(ManyToMany), quote!({ through: "", from: "", to: "" })),
    };
    let text = plain(name);
    let (handle, reach) =
        if *to_many { (quote!(ToMany), quote!()) } else { (quote!(ToOne), quote!(__Reach)) };
    Member {
        name,
        entry: quote! {
            __p::Relation::new(#text, || &__TABLE, <#target as __alo::Model>::table, __p::Link::#variant #parts)
        },
        returns: quote!(__alo::#handle<__R, #target, #reach>),
        body: quote!(__alo::#handle::new(self.0.then(&__RELATIONS[#index]))),
        value: quote!(<#target as __alo::Model>::Key),
        target: there,
    }
}
