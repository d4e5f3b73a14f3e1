use alo_compile_tests::Book;
use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(context = i64, deserialize)] //~
#[alo(deny_unknown = true)] //~
struct Serde {}

#[derive(QueryForm)]
#[alo(model = Book, tables(b))] //~
#[alo(deny_unknown(allow("*_id")))] //~
struct Tables {
    #[alo(column_type = String)] //~
    title: Option<String>,
}

#[derive(QueryForm)]
#[alo(limits = 100)] //~
#[alo(now = "2024-02-29")] //~
struct Types {}

fn main() {}
