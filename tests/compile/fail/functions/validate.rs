use alo_core::QueryForm;

fn truth(_: &Form) -> bool {
    true
}

fn by_value(_: Form) -> Result<(), String> {
    Ok(())
}

#[derive(QueryForm)]
#[alo(validate = truth)] //~
#[alo(warn = by_value)] //~
struct Form {
    title: Option<String>,
}

fn main() {}
