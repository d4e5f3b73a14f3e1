//! Where the form's fields stand, and their choices from the database.

use alo_core::form::{FieldInfo, FormInfo, Shape};
use alo_core::schema::Kind;
use alo_core::{Error, QueryForm};
use alo_web::{ChoiceItem, ChoiceList, Extent, Facet, FormView, Submitted, Widget};
use serde::Serialize;

use super::cell::readable;
use super::{ListForm, ListPage};
use crate::Visitor;
use crate::database::guarded;
use crate::failure::Failure;
use crate::page::Visit;
use crate::query_box::Typing;
use crate::response::Response;

const MOST_SUGGESTIONS: usize = 10;

/// The keys of the fields, by their place on the page.
#[derive(Serialize)]
pub(super) struct Arrangement {
    search_box: Option<&'static str>,
    pub(super) query_box: Option<&'static str>,
    in_sight: Vec<&'static str>,
    /// The filters under "More filters", which is open if one of them is in use.
    folded: Vec<&'static str>,
    /// The fields for the order and the pages, which stand after the folded filters.
    settings: Vec<&'static str>,
}

impl Arrangement {
    pub(super) fn new(
        form: &FormInfo,
        quick_search: Option<&'static str>,
        in_sight: Option<&[&'static str]>,
    ) -> Self {
        let first = |shape| {
            let shaped = form.fields().iter().filter(|field| field.shape() == shape);
            shaped.map(FieldInfo::key).find(|&key| Some(key) != quick_search)
        };
        let mut places = Self {
            search_box: quick_search.or(first(Shape::Search)),
            query_box: first(Shape::Filter),
            in_sight: in_sight.unwrap_or_default().to_vec(),
            folded: Vec::new(),
            settings: Vec::new(),
        };
        let on_top = [places.search_box, places.query_box];
        places.in_sight.retain(|key| !on_top.contains(&Some(key)));
        for field in form.fields() {
            let key = field.key();
            if on_top.contains(&Some(key)) || places.in_sight.contains(&key) {
                continue;
            }
            match field.shape() {
                Shape::Sort
                | Shape::Direction
                | Shape::Page
                | Shape::Offset
                | Shape::PerPage
                | Shape::Cursor => places.settings.push(key),
                Shape::JsonFilter => places.folded.push(key),
                _ if in_sight.is_some() => places.folded.push(key),
                _ => places.in_sight.push(key),
            }
        }
        places
    }
}

/// What the facets found in the database.
#[derive(Default)]
struct Found {
    choices: Vec<ChoiceList>,
    /// Each with the kind of its column.
    extents: Vec<(Kind, Extent)>,
}

impl<F: ListForm<V>, V: Visitor> ListPage<F, V> {
    /// The form with its facets, and the keys of those that have more choices than they show.
    pub(super) async fn form_view(
        &self,
        search: &Submitted<F>,
        visit: &Visit<V>,
    ) -> Result<(FormView, Searchable), Error> {
        let found = self.read_facets(search, visit).await?;
        let mut view = search.view();
        let mut searchable = Searchable::default();
        for field in F::info().fields().iter().filter(|field| field.shape() == Shape::PerPage) {
            view = view.widget(field.key(), Widget::Hidden);
        }
        for list in found.choices {
            let key = list.key().to_owned();
            view = match (list.is_complete(), shape_of::<F>(&key)) {
                (true, _) => view.choices(list),
                (false, Some(Shape::List)) => {
                    searchable.lists.push(key);
                    view.choices(list)
                }
                // A menu would keep the visitor from the choices that it lacks.
                (false, _) => {
                    searchable.boxes.push(key);
                    view.suggestions(list)
                }
            };
        }
        let view =
            found.extents.iter().map(|(_, extent)| extent.clone()).fold(view, FormView::extent);
        let mut view = view.in_language(visit.language.clone());
        for (kind, extent) in found.extents.iter().filter(|(kind, _)| kind.is_datetime()) {
            for end in extent.min().into_iter().chain(extent.max()) {
                view = view.reword(end.to_string(), readable(end, *kind, &visit.language));
            }
        }
        Ok((view, searchable))
    }

    async fn read_facets(&self, search: &Submitted<F>, visit: &Visit<V>) -> Result<Found, Error> {
        if self.facets.is_empty() {
            return Ok(Found::default());
        }
        let scope = visit.visitor.scope();
        let cost = search.form().map_or(0, |form| form.query().estimated_cost());
        let database = self.database.for_cost(cost);
        // Counting runs the search, which must not happen if the page has refused it.
        let has_counts = |facet: &Facet<F>| {
            let is_in_sight = self.filters.as_ref().is_none_or(|keys| keys.contains(&facet.key()));
            is_in_sight && search.form().is_some()
        };
        // One time limit covers all the facets.
        guarded!(database, connection => {
            let mut found = Found::default();
            for facet in &self.facets {
                if let Some(kind) = kind_of_range::<F>(facet.key()) {
                    found.extents.push((kind, facet.extent(&scope, &mut *connection).await?));
                } else if has_counts(facet) {
                    found.choices.push(facet.counts(search, &scope, &mut *connection).await?);
                } else {
                    found.choices.push(facet.choices(&scope, &mut *connection).await?);
                }
            }
            Ok(found)
        })
    }

    /// The choices of one facet that have the typed text in them.
    pub(super) async fn suggest(&self, visit: &Visit<V>, key: &str) -> Result<Response, Failure> {
        let facet = self.facets.iter().find(|facet| facet.key() == key);
        let (facet, field) = facet.zip(F::info().field(key)).ok_or_else(Failure::not_found)?;
        let facet = facet.clone().limit(MOST_SUGGESTIONS);
        let text = Typing::parse(&visit.request.query)?.text;
        let scope = visit.visitor.scope();
        let found =
            guarded!(self.database, connection => facet.suggest(&text, &scope, connection).await);
        let found = match found {
            // Only text can be searched. A number or a date is typed in whole.
            Err(Error::Invalid(_)) => ChoiceList::new(key, []),
            other => other?,
        };
        let typable = |item: &ChoiceItem| ChoiceItem::new(field.quote(item.value()), item.label());
        Ok(Response::json(&ChoiceList::new(key, found.items().iter().map(typable))))
    }
}

/// The keys of the fields whose further choices are suggested as the visitor types.
#[derive(Default, Serialize)]
pub(super) struct Searchable {
    /// These get one more box under their choices.
    lists: Vec<String>,
    /// These are a box already.
    boxes: Vec<String>,
}

fn kind_of_range<F: QueryForm>(key: &str) -> Option<Kind> {
    let field = F::info().field(key).filter(|field| field.shape() == Shape::Range)?;
    Some(field.subject()?.kind())
}

fn shape_of<F: QueryForm>(key: &str) -> Option<Shape> {
    F::info().field(key).map(FieldInfo::shape)
}
