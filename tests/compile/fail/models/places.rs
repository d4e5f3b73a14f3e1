use alo_core::Model;

#[derive(Model)]
#[alo(point(a, longitude = x))] //~
#[alo(point(b, longitude = lon, latitude = y))] //~
#[alo(point(c, longitude = x, latitude = name))] //~
#[alo(geometry("area"))] //~
struct Shop {
    id: i64,
    x: f64,
    y: f64,
    name: String,
}

fn main() {}
