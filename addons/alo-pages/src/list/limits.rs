//! Holds a search to the visitor's exposure and to the page's budget.

use alo_core::form::Shape;
use alo_core::{Cleaning, Errors, Message, Problem};
use alo_web::Submitted;

use super::{ListForm, ListPage};
use crate::Visitor;
use crate::page::Visit;

const UNKNOWN_NAME: &str = "unknown_name";

impl<F: ListForm<V>, V: Visitor> ListPage<F, V> {
    /// Refuses what the form takes but the page does not: a name outside this visitor's exposure,
    /// or a filter above the budget. Gives all errors of the search, as this visitor may see them.
    pub(super) fn hold_to_limits(&self, search: &mut Submitted<F>, visit: &Visit<V>) -> Errors {
        let Some(form) = search.form() else { return self.without_hidden_names(search, visit) };
        let mut errors = Errors::new();
        let exposure = visit.visitor.exposure::<F::Model>();
        let cleaning = Cleaning::new().with_limits(*F::info().limits());
        for (key, text) in form.to_pairs() {
            let read = match self.filter_shape(&key) {
                Some(Shape::Filter) => exposure.read_query(&text, &cleaning),
                Some(_) => exposure.read_json(&text, &cleaning),
                None => continue,
            };
            if let Err(problem) = read {
                errors.add(&key, problem);
            }
        }
        let filter = form.parameters().into_filter().into_node();
        if let Err(problem) = filter.check_cost(self.cost_budget) {
            errors.add(Errors::FORM, problem);
        }
        search.refuse(&errors);
        errors
    }

    /// The form reads a filter with its own exposure, so its errors can suggest a name that is
    /// hidden from this visitor, or tell its type.
    fn without_hidden_names(&self, search: &Submitted<F>, visit: &Visit<V>) -> Errors {
        let mut errors = Errors::new();
        for (key, problem) in search.errors().iter() {
            let text = search.typed(key).filter(|text| !text.trim().is_empty()).last();
            let shown = match self.filter_shape(key) {
                Some(shape) => match Self::refusal_of(text.unwrap_or_default(), shape, visit) {
                    Some(own) if own.code() == UNKNOWN_NAME => own,
                    _ if problem.code() == UNKNOWN_NAME => name_not_for_this_list(),
                    _ => problem.clone(),
                },
                None => problem.clone(),
            };
            errors.add(key, shown);
        }
        errors
    }

    /// What the visitor's exposure has against a filter as it was typed.
    fn refusal_of(text: &str, shape: Shape, visit: &Visit<V>) -> Option<Problem> {
        let exposure = visit.visitor.exposure::<F::Model>();
        let cleaning = Cleaning::new().with_limits(*F::info().limits());
        if shape == Shape::JsonFilter {
            return exposure.read_json(text, &cleaning).err();
        }
        // The form may read numbers and dates in the visitor's spelling, or only the neutral one.
        let neutral = exposure.read_query(text, &cleaning).err();
        let local = exposure.neutral_query(text, &visit.language.locale(), &cleaning).err();
        neutral.into_iter().chain(local).find(|problem| problem.code() == UNKNOWN_NAME)
    }

    /// The shape of a field that takes a query or a JSON filter.
    fn filter_shape(&self, key: &str) -> Option<Shape> {
        let shape = F::info().field(key)?.shape();
        let is_query = shape == Shape::Filter && self.quick_search != Some(key);
        (is_query || shape == Shape::JsonFilter).then_some(shape)
    }
}

/// For a name that the visitor's exposure has and the form's lacks.
fn name_not_for_this_list() -> Problem {
    let message = Message::new("pages-name-not-here", "Has a name that this list does not know.");
    Problem::of(UNKNOWN_NAME, message)
}
