//! The statements of forms with a model.

use alo_check::{Cause, Check};
use alo_core::{Circle, Field, Filter, Model, Paging, Period, QueryForm, Range, Sort, SqlTemplate};
use alo_tests::library::{self, Book, Format};
use alo_tests::{db_tests, with_pool};
use sqlx::{Connection, SqliteConnection};

use super::{assert_fault, assert_sound, run, table_of};

const UNKNOWN: SqlTemplate = SqlTemplate::new("unknown", "no_such_function({}) = {value}");

fn refused(pages: &i32) -> Filter<Book> {
    Book::fields().pages().sql_operator(&UNKNOWN, pages)
}

trait Unknown<R> {
    fn unknown(self, value: &i32) -> Filter<R>;
}

impl<R, F> Unknown<R> for Field<R, F> {
    fn unknown(self, value: &i32) -> Filter<R> {
        self.sql_operator(&UNKNOWN, value)
    }
}

#[derive(QueryForm)]
#[alo(model = Book, zone = "America/New_York")]
struct Everything {
    #[alo(search(title, author__name))]
    q: Option<String>,
    #[alo(lookup = title__iregex)]
    pattern: Option<String>,
    pages: Option<Range<i32>>,
    format: Vec<Format>,
    #[alo(lookup = added_at)]
    added: Option<Period>,
    #[alo(lookup = added_at__hour)]
    hour: Option<i32>,
    #[alo(lookup = genres__name, exclude)]
    not_genre: Vec<String>,
    #[alo(lookup = reviews__count__gte)]
    reviews: Option<i64>,
    #[alo(lookup = cover__isnull)]
    bare: Option<bool>,
    #[alo(lookup = publisher__location)]
    near: Option<Circle>,
    #[alo(with = |pages| Book::fields().pages().gt(*pages))]
    longer: Option<i32>,
    #[alo(sort(title, newest = [-published, title], author = author__name, reviews = reviews__count,
        near = publisher__location__distance_to(near)))]
    sort: Sort,
    paging: Paging,
}

db_tests! {
    async fn a_sound_form_has_no_faults_or_doubts(db) {
        library::load(db).await;
        let findings = run(db, Check::new().form::<Everything>()).await;
        assert_sound(&findings);
        assert_eq!(findings.doubts(), []);
    }

    async fn a_fault_of_the_model_is_not_repeated_for_its_form(db) {
        library::load(db).await;
        let check = || Check::new().model::<Book>().form::<Everything>();
        db.execute("ALTER TABLE publisher RENAME COLUMN latitude TO lat").await;
        assert_fault(&run(db, check()).await, Cause::MissingColumn, "Publisher.latitude", "latitude");
        db.execute("ALTER TABLE publisher RENAME COLUMN lat TO latitude; DROP TABLE author").await;
        assert_fault(&run(db, check()).await, Cause::MissingTable, "Author", "author");
    }

    async fn a_function_is_tried_past_required_fields_and_rules(db) {
        library::load(db).await;
        #[derive(QueryForm)]
        #[alo(model = Book, logic(or(title, in_print), required))]
        struct Form {
            #[alo(min = 500)]
            publisher: i64,
            title: Option<String>,
            in_print: Option<bool>,
            #[alo(with = refused, min = 100, max = 200)]
            odd: Option<i32>,
        }
        let findings = run(db, Check::new().form::<Form>()).await;
        assert_fault(&findings, Cause::Refused, "Form.odd", "no_such_function");
    }

    async fn operators_and_multifields_are_tried(db) {
        library::load(db).await;
        #[derive(QueryForm)]
        #[alo(model = Book)]
        struct Operator { #[alo(op = unknown)] pages: Option<i32> }
        let findings = run(db, Check::new().form::<Operator>()).await;
        assert_fault(&findings, Cause::Refused, "Operator.pages", "no_such_function");

        #[derive(QueryForm)]
        #[alo(model = Book, multifield(b, a, with = |b: &i32, _: &i32| refused(b)))]
        struct Pair { a: Option<i32>, b: Option<i32> }
        let findings = run(db, Check::new().form::<Pair>()).await;
        assert_fault(&findings, Cause::Refused, "Pair.a", "no_such_function");
        assert_eq!(findings.doubts(), []);
    }

    async fn a_function_of_a_form_with_a_context_needs_an_example(db) {
        library::load(db).await;
        #[derive(QueryForm)]
        #[alo(model = Book, context = i64)]
        struct Form {
            #[alo(value = *context)]
            publisher_id: i64,
            #[alo(with = refused)]
            odd: Option<i32>,
        }
        let findings = run(db, Check::new().form::<Form>()).await;
        assert_sound(&findings);
        let [doubt] = findings.doubts() else { panic!("{findings}") };
        assert_eq!((doubt.cause(), doubt.field()), (Cause::Untried, "Form.odd"));
        assert!(findings.advice().iter().any(|advice| advice.found().contains("publisher_id")));

        let example = Form::parse_with("odd=1", &7).unwrap();
        let findings = run(db, Check::new().form::<Form>().example(&example)).await;
        assert_fault(&findings, Cause::Refused, "Form.odd", "no_such_function");
        assert_eq!(findings.doubts(), []);

        let stray = Check::new().example(&example);
        assert!(with_pool!(db, |pool| stray.run(pool).await).unwrap_err().to_string().contains("`Form`"));
    }

    async fn a_function_never_sees_a_value_that_the_form_refuses(db) {
        library::load(db).await;
        #[derive(QueryForm)]
        #[alo(model = Book)]
        struct Form {
            #[alo(clean = |_: String| Err::<String, _>("Unknown."), with = |_| -> Filter<Book> { unreachable!() })]
            code: Option<String>,
        }
        let findings = run(db, Check::new().form::<Form>()).await;
        assert_eq!(findings.doubts()[0].cause(), Cause::Untried);
    }

    async fn a_sort_key_without_an_order_is_refused(db) {
        #[derive(Model)]
        struct T { id: i64, #[alo(opaque)] v: Option<String> }
        #[derive(QueryForm)]
        #[alo(model = T)]
        struct Form { #[alo(sort(id, v))] sort: Sort }
        table_of(db, "{text}", &[]).await;
        assert!(db.try_ids(Form::parse("sort=v").unwrap().query()).await.is_err());
        assert_fault(&run(db, Check::new().form::<Form>()).await, Cause::Refused, "Form.sort", "sort key `v`");
    }
}

#[tokio::test]
async fn a_connection_without_regexp_is_one_fault() {
    #[derive(Model)]
    struct T {
        id: i64,
        a: String,
        b: String,
    }
    #[derive(QueryForm)]
    #[alo(model = T)]
    struct Form {
        #[alo(lookup = a__regex)]
        a: Option<String>,
        #[alo(lookup = b__iregex)]
        b: Option<String>,
    }
    let mut connection = SqliteConnection::connect("sqlite::memory:").await.unwrap();
    let table = "CREATE TABLE t (id INTEGER PRIMARY KEY, a TEXT, b TEXT)";
    sqlx::query(table).execute(&mut connection).await.unwrap();
    let findings = Check::new().form::<Form>().run(&mut connection).await.unwrap();
    assert_fault(&findings, Cause::Refused, "Form.a", "with_regexp()");
}
