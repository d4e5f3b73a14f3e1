//! The lists that speak of the form as a whole.

use alo_core::{Errors, Problem};

use super::FormView;
use super::field::FieldView;
use crate::markup::Markup;

/// An alert with all errors, and a notice with the warnings that no field shows.
pub(super) fn problems(form: &FormView, out: &mut Markup) {
    let mut errors = Vec::new();
    let mut notices: Vec<_> =
        form.warnings.iter().filter(|(key, _)| field_showing(form, key).is_none()).collect();
    for (key, problem) in form.errors.iter() {
        if is_a_question(problem) {
            notices.push((key, problem));
        } else {
            errors.push((key, problem));
        }
    }
    problem_list(form, out, "alo-problems", "alert", &errors);
    problem_list(form, out, "alo-notices", "status", &notices);
}

fn problem_list(
    form: &FormView,
    out: &mut Markup,
    class: &str,
    role: &str,
    problems: &[(&str, &Problem)],
) {
    if problems.is_empty() {
        return;
    }
    out.tag("div").attr("class", class).attr("role", role).around(|out| {
        out.tag("ul").around(|out| {
            for (key, problem) in problems {
                out.tag("li").around(|out| problem_item(form, out, key, problem));
            }
        });
    });
}

fn problem_item(form: &FormView, out: &mut Markup, key: &str, problem: &Problem) {
    match field_showing(form, key) {
        Some(field) => {
            let link = out.tag("a").attr("href", format_args!("#{}", field.id(key)));
            if is_a_question(problem) {
                link.text(problem);
            } else {
                link.text(format_args!("{}: {problem}", field.label()));
            }
        }
        None if key == Errors::FORM => out.text(problem),
        None => out.text(format_args!("{key}: {problem}")),
    }
}

/// The field that has a visible control for `key`. A range has controls for `price_min` and
/// `price_max`, but none for its own key `price`.
fn field_showing<'a>(form: &'a FormView, key: &str) -> Option<FieldView<'a>> {
    let info = form.address.info.field(key)?;
    let field = FieldView { form, info };
    (field.is_visible() && info.keys().any(|own| own == key)).then_some(field)
}

/// A form that waits for a confirmation has no mistake, so its error is shown with the warnings.
fn is_a_question(problem: &Problem) -> bool {
    problem.code() == "confirm"
}

pub(super) fn active_filters(form: &FormView, out: &mut Markup) {
    let filters = form.active_filters();
    if filters.is_empty() {
        return;
    }
    let remove = form.word("Remove");
    let list =
        out.tag("ul").attr("class", "alo-active").attr("aria-label", form.word("Active filters"));
    list.around(|out| {
        for filter in &filters {
            let text = format!("{}: {}", filter.label(), filter.text());
            out.tag("li").around(|out| {
                out.tag("span").text(&text);
                if let Some(href) = filter.remove_link() {
                    out.text(' ');
                    let link = out.tag("a").attr("href", href);
                    link.attr("aria-label", format_args!("{remove} {text}")).text(remove);
                }
            });
        }
    });
}
