//! Forms that `macro_rules!` writes, and forms inside functions.

use alo_compile_tests::Book;
use alo_core::{Choices, Filter, Model, QueryForm, Sort, model_form};

macro_rules! form {
    ($name:ident over $model:ty, $field:ident: $ty:ty = $lookup:ident, $min:literal, $default:expr, $with:path, $key:literal, $doc:expr) => {
        #[derive(QueryForm)]
        #[alo(model = $model, context = i32, logic(or($field, long)))]
        struct $name {
            #[doc = $doc]
            #[alo(lookup = $lookup, min = $min, default = $default, rename = $key)]
            $field: $ty,
            #[alo(with = $with, default = *context)]
            long: $ty,
            #[alo(sort($field = title, pages))]
            sort: Sort,
        }
    };
}

macro_rules! passed_through {
    ($(#[$outer:meta])* $name:ident { $($(#[$inner:meta])* $field:ident: $ty:ty,)* }) => {
        #[derive(QueryForm)]
        $(#[$outer])*
        struct $name { $($(#[$inner])* $field: $ty,)* }
    };
}

macro_rules! all_four {
    ($model:ident, $choice:ident { $variant:ident }, $column:ident: $ty:ty, $operator:ident, $form:ident, $core:path) => {
        #[derive(Choices)]
        #[alo(crate = $core)]
        enum $choice {
            $variant,
        }

        #[derive(Model)]
        #[alo(belongs_to(parent: $model, key = id))]
        struct $model {
            id: i64,
            $column: $ty,
        }

        model_form! {
            #[alo(model = $model)]
            struct $form {
                $column: [$operator],
                parent,
            }
        }
    };
}

fn longer(pages: &i32) -> Filter<Book> {
    Book::fields().pages().gt(pages)
}

#[test]
fn fragments_can_stand_anywhere() {
    form!(Form over Book, least: Option<i32> = pages__gte, -1, 2 + 3, longer, "n", "Help.");
    let form = Form::parse_with("", &9).unwrap();
    assert_eq!(form.parameters().to_string(), "pages__gte: 5, pages__gt: 9");
    assert_eq!(Form::info().field("n").unwrap().help(), "Help.");
    assert!(Form::parse_with("n=-2", &9).is_err());
}

#[test]
fn attributes_can_be_passed_through() {
    passed_through! {
        #[alo(model = Book, context = i64)]
        Form {
            #[alo(value = *context)]
            author: i64,
            #[alo(lookup = genres__name)]
            genre: Vec<String>,
        }
    }
    let form = Form::parse_with("genre=a", &7).unwrap();
    assert_eq!(form.parameters().to_string(), r#"author: 7, genres__name__in: ["a"]"#);
}

#[test]
fn models_choices_and_model_forms_can_be_written_by_a_macro() {
    all_four!(Shirt, Size { Small }, size: Option<Size>, in, Form, alo_core);
    let form = Form::parse("size=small&parent=1").unwrap();
    assert_eq!(form.parameters().to_string(), r#"size__in: ["small"], parent: 1"#);
}
