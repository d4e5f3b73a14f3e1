//! The lists that speak of the form as a whole.

use alo_core::{Errors, Problem};

use super::field::FieldView;
use super::{FormView, Markup};

pub(super) fn problems(form: &FormView, out: &mut Markup) {
    let field_of = |key| form.address.info.field(key).map(|info| FieldView { form, info });
    // A range's own key is none that it reads, so a problem on it has no control to stand by.
    let shown_at = |key| {
        field_of(key).filter(|field| field.is_seen() && field.info.keys().any(|own| own == key))
    };
    let item = |out: &mut Markup, key, problem: &Problem| match shown_at(key) {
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
    };
    let (questions, errors): (Vec<_>, Vec<_>) =
        form.errors.iter().partition(|(_, problem)| is_a_question(problem));
    let warnings = form.warnings.iter().filter(|(key, _)| shown_at(key).is_none());
    let warnings = warnings.chain(questions).collect();
    for (class, role, problems) in
        [("alo-problems", "alert", errors), ("alo-notices", "status", warnings)]
    {
        if !problems.is_empty() {
            out.tag("div").attr("class", class).attr("role", role).around(|out| {
                out.tag("ul").around(|out| {
                    for (key, problem) in problems {
                        out.tag("li").around(|out| item(out, key, problem));
                    }
                });
            });
        }
    }
}

/// A form that waits for a confirmation has no mistake, so that stands with the warnings.
fn is_a_question(problem: &Problem) -> bool {
    problem.code() == "confirm"
}

pub(super) fn active_filters(form: &FormView, out: &mut Markup) {
    let filters = form.active_filters();
    if filters.is_empty() {
        return;
    }
    let list =
        out.tag("ul").attr("class", "alo-active").attr("aria-label", form.word("Active filters"));
    list.around(|out| {
        for filter in &filters {
            let (text, remove) =
                (format!("{}: {}", filter.label(), filter.text()), form.word("Remove"));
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
