//! Writes a model's table and the methods that lookups expand to.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::LitStr;
use syn::spanned::Spanned;

use super::Model;
use super::columns::Column;
use super::fulltext::FullText;
use super::json::JsonColumn;
use super::places::Place;
use super::relations::{ForeignKey, Link, Relation};
use crate::gate::{self, name_at};
use crate::mistakes::pointing_at;
use crate::names::{member_id, plain};
use crate::stored::Stored;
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
    let Model { name, table, select, scoped, .. } = model;
    let is_computed = |column: &Column<'_>| column.formula.is_some();
    let computed = model.columns.iter().any(is_computed).then(|| quote!(.with_computed_columns()));
    let fields = format_ident!("{}Fields", plain(name), span = Span::call_site());
    let columns = columns(model);
    let relations: Vec<_> =
        model.relations.iter().enumerate().map(|(at, own)| relation(name, at, own)).collect();
    let column_count = columns.len();
    let relation_count = relations.len();
    let column_entries = columns.iter().map(|member| &member.entry);
    let relation_entries = relations.iter().map(|member| &member.entry);
    let full_texts: Vec<_> = model.full_texts.iter().enumerate().map(full_text).collect();
    let full_text_entries = full_texts.iter().map(|member| &member.entry);
    let with_full_texts = (!full_texts.is_empty())
        .then(|| quote!(.with_full_texts(const { &[#(#full_text_entries),*] })));
    let searched = model.full_texts.iter().map(FullText::checks);
    let documents = model.json_columns.iter().map(JsonColumn::check);
    let all_members = || columns.iter().chain(&relations).chain(&full_texts);
    let methods = all_members().map(|Member { name, returns, body, .. }| {
        let name = Ident::new_raw(&plain(name), pointing_at(name.span()));
        quote!(#[inline] pub fn #name(&self) -> #returns { #body })
    });
    let members = all_members().map(|Member { name: own, target, value, .. }| {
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
    let key_positions = if model.primary_key.is_empty() { &[0][..] } else { &model.primary_key };
    let key = key_type(model, &columns);
    let gates = columns.iter().chain(&relations).map(|member| &member.gate);
    let coordinates = model.places.iter().flat_map(|place| &place.coordinates).map(|field| {
        let column = column_of(&quote!(Self), field);
        quote_spanned!(pointing_at(field.span())=> __p::coordinate(#column);)
    });
    // Without it, rustc would say that the relation is not an iterator.
    let has_count = all_members().any(|member| plain(member.name) == "count");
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
    let model_name = plain(name);
    let fields_name = fields.to_string();
    enclosed(
        &model.core,
        quote! {
            #(#gates)*
            static __COLUMNS: [__p::Column; #column_count] = [#(#column_entries),*];
            static __RELATIONS: [__p::Relation; #relation_count] = [#(#relation_entries),*];
            static __TABLE: __p::Table =
                __p::Table::new(#model_name, #table, &__COLUMNS, &__RELATIONS, &[#(#key_positions),*], #scoped)
                    #select #computed #with_full_texts;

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
                    let _ = |__row: &Self| { #(let _ = &__row.#declared;)* #(#coordinates)* #(#searched)* #(#documents)* };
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

/// `Model::Key`: the type of the key's one column, or a tuple.
fn key_type(model: &Model<'_>, members: &[Member<'_>]) -> TokenStream {
    let part = |&index: &usize| {
        let column = &model.columns[index];
        if is_familiar(column.ty) && column.stored.is_none() {
            return members[index].value.clone();
        }
        // Reached through a trait, a private type can be part of a public model.
        let id = member_id(&plain(column.name));
        quote!(<Self as __p::Member<#id>>::Value)
    };
    match &model.primary_key.iter().map(part).collect::<Vec<_>>()[..] {
        [] => quote!(__p::i64),
        [only] => only.clone(),
        parts => quote!((#(#parts),*)),
    }
}

fn columns<'a>(model: &'a Model<'_>) -> Vec<Member<'a>> {
    let fields =
        model.columns.iter().enumerate().map(|(index, column)| field(model.name, index, column));
    let in_json = (model.columns.len()..).zip(&model.json_columns);
    let in_json = in_json.map(|(index, own)| {
        let (entry, types) = own.entry_and_types(index);
        column_member(index, &own.name, entry, types)
    });
    let places = (model.columns.len() + model.json_columns.len()..).zip(&model.places);
    let places = places.map(|(index, own)| place(index, own));
    fields.chain(in_json).chain(places).collect()
}

/// The types that stand for one column in generated code.
pub struct ColumnTypes {
    pub family: TokenStream,
    pub value: TokenStream,
    pub gate: Option<TokenStream>,
}

fn column_member(index: usize, name: &Ident, entry: TokenStream, types: ColumnTypes) -> Member<'_> {
    let ColumnTypes { family, value, gate } = types;
    Member {
        name,
        entry,
        returns: quote!(__alo::Field<R, #family, Reach>),
        body: quote!(__alo::Field::new(__p::Expr::column(__p::Clone::clone(&self.0), &__COLUMNS[#index]))),
        target: quote!(__p::Transforms),
        value,
        gate,
    }
}

fn field<'a>(model: &Ident, index: usize, column: &Column<'a>) -> Member<'a> {
    let Column { sql_name, fetched_as, decoded_as, nullable, formula, ty: written, .. } = column;
    let name = plain(column.name);
    let scale = column.scale.map(|scale| quote!(.with_scale(#scale)));
    let collation = column.collation.as_ref().map(|name| quote!(.with_collation(#name)));
    let entry = |kind: TokenStream| {
        quote! {
            __p::Column::new(|| &__TABLE, #name, #sql_name, #kind, #nullable)
                .fetched(#fetched_as, #decoded_as) #scale #collation #formula
        }
    };
    if column.opaque {
        let types =
            ColumnTypes { family: quote!(__alo::family::Opaque), value: quote!(()), gate: None };
        return column_member(index, column.name, entry(quote!(__p::Kind::Opaque)), types);
    }
    let alias = name_at(&format!("__Column{index}"), written.span());
    let gate = (!is_familiar(written)).then(|| {
        let (copy, ty) = gate::copy_of(&format!("__Written{index}"), written, model, *nullable);
        let checked = gate::alias(&alias, &ty, quote!(__p::ColumnType), "check");
        quote!(#copy #checked)
    });
    let ty = if gate.is_some() { alias } else { quote!(#written) };
    let scalar = quote!(<#ty as __alo::Scalar>);
    let entry = entry(quote!(#scalar::KIND));
    let mut types = ColumnTypes { family: quote!(#scalar::Family), value: ty, gate };
    let mut stored = quote!(__p::None);
    if let Some(option) = &column.stored {
        let variant = option.variant();
        stored = quote!(__p::Some(#variant));
        types = stored_types(index, types, option);
    }
    let entry = quote!(#entry.with_storage(#stored, #scalar::ENCODING));
    let family = &types.family;
    let list = column.is_list().then(|| quote!(__alo::Field<R, #family, __alo::Items<Reach>>));
    let member = column_member(index, column.name, entry, types);
    Member { returns: list.unwrap_or(member.returns), ..member }
}

/// What `stored = …` makes of a field's types. The gate reports once that it does not fit them.
fn stored_types(index: usize, fetched: ColumnTypes, stored: &Stored) -> ColumnTypes {
    let ColumnTypes { family, value, gate } = fetched;
    let group = stored.group();
    let bound = quote!(__p::CanBeKept<#group>);
    let fetched_family = name_at(&format!("__Fetched{index}"), stored.span());
    let declared_family = format_ident!("__Fetched{index}");
    let checked = name_at(&format!("__Kept{index}"), stored.span());
    let check = gate::alias(&checked, &fetched_family, bound.clone(), "check");
    ColumnTypes {
        family: quote!(<#checked as #bound>::Family),
        value: quote!(<#checked as #bound>::Value<#value>),
        gate: Some(quote!(#gate type #declared_family = #family; #check)),
    }
}

fn place(index: usize, place: &Place) -> Member<'_> {
    let name = plain(&place.name);
    let sql_name = &place.sql_name;
    let kind = place.kind.variant();
    let latitude = place.latitude.as_ref().map(|latitude| quote!(.with_latitude(#latitude)));
    let entry = quote!(__p::Column::new(|| &__TABLE, #name, #sql_name, #kind, true) #latitude);
    let types = ColumnTypes {
        family: quote!(__alo::family::Place),
        value: quote!(__alo::Coords),
        gate: None,
    };
    column_member(index, &place.name, entry, types)
}

fn full_text((index, full_text): (usize, &FullText)) -> Member<'_> {
    let declared = quote!(&__TABLE.full_texts()[#index]);
    Member {
        name: &full_text.name,
        entry: full_text.declaration(),
        returns: quote!(__alo::Field<R, __alo::family::FullText, Reach>),
        body: quote!(__alo::Field::new(__p::Expr::full_text(__p::Clone::clone(&self.0), #declared))),
        target: quote!(__p::Transforms),
        value: quote!(__p::String),
        gate: None,
    }
}

fn column_of(model: &TokenStream, field: &Ident) -> TokenStream {
    calls(quote!(<#model as __alo::Model>::fields()), std::slice::from_ref(field), field.span())
}

/// One field of `model`, or a tuple of them.
fn columns_of(model: &TokenStream, fields: &[Ident]) -> TokenStream {
    let columns = fields.iter().map(|field| column_of(model, field));
    match fields {
        [first, _, ..] => quote_spanned!(pointing_at(first.span())=> (#(#columns),*)),
        _ => quote!(#(#columns)*),
    }
}

fn primary_key_of(model: &TokenStream) -> TokenStream {
    quote!(__p::PrimaryKey::<#model>(__p::PhantomData))
}

/// The columns of `key` in `holder`, and those in `pointee` that they point to.
fn foreign_key(key: &ForeignKey, holder: &TokenStream, pointee: &TokenStream) -> TokenStream {
    let held = columns_of(holder, &key.fields);
    let referenced = match &key.references {
        Some(fields) => columns_of(pointee, fields),
        None => primary_key_of(pointee),
    };
    quote_spanned!(pointing_at(key.fields[0].span())=> __p::foreign_key(#referenced, #held))
}

/// The primary key of `model`, for which a join table must have as many `columns`.
fn joined_key(model: &TokenStream, columns: &[LitStr]) -> TokenStream {
    let count = columns.len();
    let key = primary_key_of(model);
    let check = quote_spanned! {pointing_at(columns[0].span())=>
        const _: () = ::core::assert!(
            <<#model as __alo::Model>::Key as __alo::Scalar>::COLUMNS == #count,
            "name one column of the join table for each column of the primary key",
        );
    };
    quote!({ #check __p::KeyColumns::columns(#key) })
}

fn relation<'a>(model: &Ident, index: usize, relation: &'a Relation) -> Member<'a> {
    let Relation { name, target, to_many, link } = relation;
    let here = quote!(#model);
    let there = name_at(&format!("__Related{index}"), target.span());
    let gate = Some(gate::alias(&there, target, quote!(__alo::Model), "table"));
    let pointing_here = |key| {
        let columns = foreign_key(key, &there, &here);
        quote!({ let (__there, __here) = #columns; (__here, __there) })
    };
    let (link, ends) = match link {
        Some(Link::BelongsTo(key)) => (quote!(BelongsTo), foreign_key(key, &here, &there)),
        Some(Link::HasOne(key)) => (quote!(HasOne), pointing_here(key)),
        Some(Link::HasMany(key)) => (quote!(HasMany), pointing_here(key)),
        Some(Link::ManyToMany { through, from, to }) => {
            let table = quote!(__p::JoinTable::new(#through, &[#(#from),*], &[#(#to),*]));
            let source_key = joined_key(&here, from);
            let target_key = joined_key(&there, to);
            (quote!(ManyToMany(#table)), quote!((#source_key, #target_key)))
        }
        None => (quote!(HasMany), quote!((__p::Vec::new(), __p::Vec::new()))),
    };
    let text = plain(name);
    let handle = if *to_many { quote!(ToMany) } else { quote!(ToOne) };
    let reach = (!to_many).then(|| quote!(Reach));
    Member {
        name,
        entry: quote! {
            __p::Relation::new(
                #text, || &__TABLE, <#there as __alo::Model>::table, __p::Link::#link, || #ends,
            )
        },
        returns: quote!(__alo::#handle<R, #there, #reach>),
        body: quote!(__alo::#handle::new(self.0.then(&__RELATIONS[#index]))),
        value: quote!(<#there as __alo::Model>::Key),
        target: there,
        gate,
    }
}
