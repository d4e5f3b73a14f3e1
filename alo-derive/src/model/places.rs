//! The places of a model: points made of two fields, and PostGIS columns.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Token;
use syn::parse::{ParseStream, Parser};

use super::columns::{self, Column};
use super::sql_name;
use crate::names::plain;
use crate::options::Options;

pub struct Place {
    pub name: Ident,
    pub kind: PlaceKind,
    pub sql_name: String,
    /// The name in the database of a point's second column.
    pub latitude: Option<String>,
    /// The fields that a point is made of.
    pub coordinates: Vec<Ident>,
}

#[derive(Clone, Copy)]
pub enum PlaceKind {
    Point,
    Geometry,
    Geography,
}

impl PlaceKind {
    fn option(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::Geometry => "geometry",
            Self::Geography => "geography",
        }
    }

    fn example(self) -> &'static str {
        match self {
            Self::Point => "location, longitude = x, latitude = y",
            Self::Geometry | Self::Geography => "area",
        }
    }

    /// The value of alo-core's `Kind`.
    pub fn variant(self) -> TokenStream {
        match self {
            Self::Point => quote!(__p::Kind::Point),
            Self::Geometry => quote!(__p::Kind::Geometry),
            Self::Geography => quote!(__p::Kind::Geography),
        }
    }
}

pub fn name_and_options(input: ParseStream<'_>) -> syn::Result<(Ident, TokenStream)> {
    let name = input.parse()?;
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    Ok((name, input.parse()?))
}

pub fn read(options: &mut Options<'_>, columns: &[Column<'_>]) -> Vec<Place> {
    let mistakes = options.mistakes;
    let mut places = Vec::new();
    for kind in [PlaceKind::Point, PlaceKind::Geometry, PlaceKind::Geography] {
        let usage = format!("{}({})", kind.option(), kind.example());
        for list in options.lists(kind.option(), kind.example()) {
            let Ok((name, rest)) = name_and_options.parse2(list.value.clone()) else {
                mistakes.on(list.value, format!("expected something like `{usage}`"));
                continue;
            };
            let before = mistakes.count();
            let mut options = Options::within(rest, mistakes);
            let place = match kind {
                PlaceKind::Point => point(name, &mut options, columns),
                _ => postgis_column(name, kind, &mut options),
            };
            options.finish();
            let lacks_a_field = matches!(kind, PlaceKind::Point) && place.coordinates.len() < 2;
            if lacks_a_field && mistakes.count() == before {
                mistakes.on(list.key, format!("a point needs two fields: `{usage}`"));
            }
            places.push(place);
        }
    }
    places
}

fn point(name: Ident, options: &mut Options<'_>, columns: &[Column<'_>]) -> Place {
    let mut coordinates = Vec::new();
    let mut coordinate = |key| {
        let field = options.value::<Ident>(key, "field")?.value;
        let sql_name = columns::named(&field, columns, options.mistakes)?.sql_name.clone();
        coordinates.push(field);
        Some(sql_name)
    };
    let sql_name = coordinate("longitude").unwrap_or_default();
    let latitude = coordinate("latitude");
    Place { name, kind: PlaceKind::Point, sql_name, latitude, coordinates }
}

fn postgis_column(name: Ident, kind: PlaceKind, options: &mut Options<'_>) -> Place {
    let sql_name = sql_name(options, "column").unwrap_or_else(|| plain(&name));
    Place { name, kind, sql_name, latitude: None, coordinates: Vec::new() }
}
