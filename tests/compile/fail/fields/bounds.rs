use alo_core::QueryForm;

#[derive(QueryForm)]
struct Form {
    #[alo(min = 10, max = 1)] //~
    a: Option<i32>,
    #[alo(min = 1)] //~
    b: Option<String>,
    #[alo(max_len = 4)]
    c: Option<i32>, //~
    #[alo(max = 1.5)] //~
    d: Option<i32>,
    #[alo(min = "2024-01-01")] //~
    e: Option<alo_core::Date>,
    #[alo(max_len = "4")] //~
    f: Option<String>,
    #[alo(latitude_first)] //~
    g: Option<f64>,
    #[alo(radius = alo_core::Distance::miles(3.0), ignore)] //~
    h: Option<alo_core::Coords>,
}

fn main() {}
