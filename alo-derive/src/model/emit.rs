//! Writes a model's table and the methods that lookups expand to.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::Model;
use super::relations::{Link, Relation};
use crate::gate::{self, name_at};
use crate::mistakes::pointing_at;
use crate::names::{member_id, plain};
use crate::types::{calls, enclosed, is_familiar};

/// One column or relation: its entry in the table, its method, and its types for model forms.
struct Member<'a> {
    name: &'a Ident,
    entry: TokenStream,
    returns: TokenStream,
    body: TokenStream,
    target: TokenStream,
    value: TokenStream,
    /// The declaration of its gated type.
    gate: Option<TokenStream>,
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
            // Named in a bound, a private type can be part of a public model.
            quote! {
                impl<__Target, __Value> __p::Member<#id> for #name
                where
                    (#target, #value): __p::Pair<First = __Target, Second = __Value>,
                {
                    type Target = __Target;
                    type Value = __Value;
                }
            }
        });
    let declared = model.columns.iter().map(|column| column.name);
    let key_index = model.primary_key.unwrap_or_default();
    let key = match model.primary_key.map(|index| (&model.columns[index], &columns[index].value)) {
        Some((column, ty)) if is_familiar(column.ty) => ty.clone(),
        Some((column, _)) => {
            let id = member_id(&plain(column.name));
            quote!(<Self as __p::Member<#id>>::Value)
        }
        None => quote!(__p::i64),
    };
    let gates = columns.iter().chain(&relations).map(|member| &member.gate);
    let coordinates = model.places.iter().flat_map(|place| &place.coordinates).map(|field| {
        let column = column_of(&quote!(Self), field);
        quote_spanned!(pointing_at(field.span())=> __p::coordinate(#column);)
    });
    // Without it, rustc would say that the relation is not an iterator.
    let has_count = columns.iter().chain(&relations).any(|member| plain(member.name) == "count");
    let no_count = (!has_count).then(|| {
        quote! {
            #[doc(hidden)]
            pub fn count(&self) -> __alo::Field<R, __alo::family::Integer, Reach>
            where
                Reach: __p::Counted,
            {
                <Reach as __p::Counted>::count()
            }
        }
    });
    let (model_name, fields_name) = (plain(name), fields.to_string());
    enclosed(
        &model.core,
        quote! {
            #(#gates)*
            static __COLUMNS: [__p::Column; #column_count] = [#(#column_entries),*];
            static __RELATIONS: [__p::Relation; #relation_count] = [#(#relation_entries),*];
            static __TABLE: __p::Table =
                __p::Table::new(#model_name, #table, &__COLUMNS, &__RELATIONS, #key_index, #scoped);

            pub struct #fields<R, Reach>(__p::Path, __p::PhantomData<fn(R, Reach)>);

            impl<R, Reach> #fields<R, Reach> {
                #(#methods)*
                #no_count
            }

            #[automatically_derived]
            impl<R, Reach> __p::fmt::Debug for #fields<R, Reach> {
                fn fmt(&self, __out: &mut __p::fmt::Formatter<'_>) -> __p::fmt::Result {
                    __out.write_str(#fields_name)
                }
            }

            #[automatically_derived]
            impl __alo::Model for #name {
                type Key = #key;
                type Fields<R, Reach> = #fields<R, Reach>;

                #[inline]
                fn table() -> &'static __p::Table {
                    // A field that is only filtered by is not dead code.
                    let _ = |__row: &Self| { #(let _ = &__row.#declared;)* #(#coordinates)* };
                    &__TABLE
                }

                #[inline]
                fn fields_at<R, Reach>(__path: __p::Path) -> #fields<R, Reach> {
                    #fields(__path, __p::PhantomData)
                }

                #[inline]
                fn path_of<R, Reach>(__fields: &#fields<R, Reach>) -> &__p::Path {
                    &__fields.0
                }
            }

            #(#members)*
        },
    )
}

fn columns<'a>(model: &'a Model<'_>) -> Vec<Member<'a>> {
    let mut members = Vec::new();
    let mut add = |name, entry, family, value, gate| {
        let index = members.len();
        members.push(Member {
            name,
            entry,
            returns: quote!(__alo::Field<R, #family, Reach>),
            body: quote!(__alo::Field::new(__p::Expr::column(self.0.copy(), &__COLUMNS[#index]))),
            target: quote!(__p::Transforms),
            value,
            gate,
        });
    };
    for (index, column) in model.columns.iter().enumerate() {
        let (written, name) = (column.ty, plain(column.name));
        let alias = name_at(&format!("__Column{index}"), written.span());
        let gate = (!column.opaque && !is_familiar(written))
            .then(|| gate::alias(&alias, written, quote!(__p::ColumnType), "check"));
        let ty = if gate.is_some() { alias } else { quote!(#written) };
        let (sql_name, fetched_as, nullable) =
            (&column.sql_name, &column.fetched_as, column.nullable);
        let scale =
            column.scale.map_or_else(|| quote!(__p::None), |scale| quote!(__p::Some(#scale)));
        let (kind, family, value): (_, TokenStream, _) = if column.opaque {
            (quote!(__p::Kind::Opaque), quote!(__alo::family::Opaque), quote!(()))
        } else {
            (quote!(<#ty as __alo::Scalar>::KIND), quote!(<#ty as __alo::Scalar>::Family), ty)
        };
        let entry =
            quote!(__p::Column::new(#name, #sql_name, #fetched_as, #kind, #nullable, #scale));
        add(column.name, entry, family, value, gate);
    }
    for place in &model.places {
        let (name, sql_name, latitude) = (plain(&place.name), &place.sql_name, &place.latitude);
        let kind = format_ident!("{}", place.kind);
        let entry = quote!(__p::Column::place(#name, #sql_name, #latitude, __p::Kind::#kind));
        add(&place.name, entry, quote!(__alo::family::Place), quote!(__alo::Coords), None);
    }
    members
}

fn column_of(model: &TokenStream, field: &Ident) -> TokenStream {
    calls(quote!(<#model as __alo::Model>::fields()), std::slice::from_ref(field), field.span())
}

fn relation<'a>(model: &Ident, index: usize, relation: &'a Relation) -> Member<'a> {
    let Relation { name, target, to_many, link } = relation;
    let (here, there) = (quote!(#model), name_at(&format!("__Related{index}"), target.span()));
    let gate = Some(gate::alias(&there, target, quote!(__alo::Model), "table"));
    let target = &there;
    let key = |holder: &TokenStream, field: &Ident, pointee: &TokenStream| {
        let column = column_of(holder, field);
        let key = quote_spanned!(pointing_at(field.span())=> __p::foreign_key::<#pointee>(#column));
        quote!({ key: || #key })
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
        if *to_many { (quote!(ToMany), quote!()) } else { (quote!(ToOne), quote!(Reach)) };
    Member {
        name,
        entry: quote! {
            __p::Relation::new(#text, || &__TABLE, <#target as __alo::Model>::table, __p::Link::#variant #parts)
        },
        returns: quote!(__alo::#handle<R, #target, #reach>),
        body: quote!(__alo::#handle::new(self.0.then(&__RELATIONS[#index]))),
        value: quote!(<#target as __alo::Model>::Key),
        target: there,
        gate,
    }
}
