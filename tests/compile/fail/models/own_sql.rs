use alo_core::Model;

#[derive(Model)]
#[alo(select = "SELECT id FROM note WHERE owner = {viewer}")] //~
struct Undeclared {
    id: i64,
}

#[derive(Model)]
#[alo(select = "SELECT id FROM note WHERE owner = {veiwer}", binds(viewer: i64))] //~
struct Misspelt {
    id: i64,
}

#[derive(Model)]
#[alo(select = "SELECT id FROM note WHERE owner = '{viewer}'", binds(viewer: i64))] //~
struct Quoted {
    id: i64,
}

#[derive(Model)]
#[alo(select = "SELECT id FROM note WHERE owner = $1")] //~
struct Numbered {
    id: i64,
}

#[derive(Model)]
#[alo(binds(viewer: i64))] //~
struct WithoutSelect {
    id: i64,
}

#[derive(Model)]
struct Line {
    id: i64,
    cents: i64,
    #[alo(sql = "{cent} * 2")] //~
    twice: i64,
    #[alo(sql = "{total} + 1")] //~
    total: i64,
    #[alo(sql(postgres = "{cents}::text"))] //~
    text: String,
}

#[derive(Model)]
struct ComputedKey {
    #[alo(sql = "rowid")]
    id: i64, //~
}

fn main() {}
