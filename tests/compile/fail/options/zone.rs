use alo_core::{QueryForm, Zone};

#[derive(QueryForm)]
#[alo(zone = "Europe Paris")] //~
struct Malformed {}

#[derive(QueryForm)]
#[alo(zone = "+25:00")] //~
struct TooFar {}

#[derive(QueryForm)]
#[alo(zone = "Europe/Paris")]
struct Two {
    #[alo(zone)] //~
    tz: Option<Zone>,
}

#[derive(QueryForm)]
struct NotAZone {
    #[alo(zone)]
    tz: Option<String>, //~
    home: Option<Zone>, //~
}

#[derive(QueryForm)]
struct MalformedDefault {
    #[alo(zone, default = "")] //~
    tz: Zone,
}

fn main() {}
