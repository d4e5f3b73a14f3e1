//! Spellings that come naturally.

use alo_compile_tests::{Book, Format, Preset};
use alo_core::{Date, Errors, Filter, Model, QueryForm, model_form};

type Pages = i32;
const MOST: usize = 3;

#[derive(QueryForm)]
#[alo(model = crate::pass::natural::Book, validate = Self::check,)]
struct Form {
    #[alo(clean = Self::tidy, lookup = "title__icontains", max_len = MOST)]
    title: std::option::Option<std::string::String>,
    #[alo(with = Self::longer, min = Pages::MIN, max = 1e3 as i32)]
    longer: Option<Pages>,
    #[alo(with = |ids| Book::fields().id().is_in(ids))]
    ids: Vec<i64>,
    #[alo(with = first_of)]
    first: Vec<i64>,
    #[alo(with = anything)]
    any: Option<bool>,
    #[alo(default = Format::Paperback)]
    format: Format,
    #[alo(lookup = published__gte, default = Date::new(2000, 1, 1).unwrap())]
    since: Date,
    #[alo(lookup = author__x__gte, min = -180., max = 1e2)]
    east: Option<f64>,
    #[alo(filter = 400)]
    preset: Option<Preset>,
    #[cfg(false)]
    gone: Missing,
    #[cfg_attr(true, alo(ignore))]
    view: Option<String>,
}

impl Form {
    fn tidy(title: String) -> Result<String, String> {
        Ok(title.to_lowercase())
    }

    fn longer(pages: &Pages) -> Filter<Book> {
        Book::fields().pages().gt(pages)
    }

    fn check(&self) -> Result<(), Errors> {
        if self.view.as_deref() == Some("none") { Err("No view.".into()) } else { Ok(()) }
    }
}

fn first_of(ids: &[i64]) -> Filter<Book> {
    Book::fields().id().is_in(ids.iter().take(1))
}

fn anything<M>(_: &bool) -> Filter<M> {
    Filter::everything()
}

#[test]
fn methods_aliases_slices_and_constants_work() {
    let form = Form::parse("title=AB&longer=5&first=1,2&any=1").unwrap();
    assert_eq!(
        form.parameters().to_string(),
        r#"title__icontains: "ab", pages__gt: 5, id__in: [1], format: "paperback", published__gte: 2000-01-01"#
    );
    assert_eq!(Form::parse("view=none").err().unwrap().to_string(), "No view.");
    assert!(Form::parse("east=-180.5").is_err());
}

#[test]
fn a_form_can_be_empty() {
    #[derive(QueryForm)]
    struct Unit;
    assert!(Unit::parse("a=1").unwrap().parameters().is_empty());
}

#[test]
fn a_model_form_s_entries_can_be_configured_away() {
    model_form! {
        #[alo(model = Book)]
        struct Listed {
            pages,
            #[cfg(false)]
            missing: [exact, gte],
        }
    }
    assert_eq!(Listed::info().fields().len(), 1);
}

#[test]
fn a_default_is_taken_as_it_is_written() {
    fn seven() -> i32 {
        7
    }
    #[derive(QueryForm)]
    struct Form {
        #[alo(default = seven(), max = 5, clean = |n: i32| Ok::<_, String>(-n))]
        n: i32,
    }
    assert_eq!((Form::parse("").unwrap().n, Form::parse("n=1").unwrap().n), (7, -1));
}
