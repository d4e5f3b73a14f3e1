//! One form for each resource: all that stands between a query string and its rows.

use alo_core::{
    BoundingBox, Circle, Coords, Date, DateOrDateTime, Decimal, Distance, Filter, Limits, Model,
    Paging, QueryForm, Range, Sort, Zone,
};
use alo_ql::{JsonFilter, QueryText};

use crate::models::{Artist, City, Customer, Employee, Invoice, Play, Track};
use crate::visitor::{Spelling, exposure};

/// Anyone can write a filter here, so one that looks too costly is refused before it runs.
pub const LIMITS: Limits = Limits::new().with_cost(1_000);

#[derive(QueryForm)]
#[alo(model = Track, limits = LIMITS, deny_unknown(allow("_", "utm_*")))]
#[alo(logic(and(seconds, within)), multifield(seconds, within, with = about_as_long))]
#[alo(context = Spelling, locale = context.0)]
pub struct TrackForm {
    /// Name, composer, album or artist
    #[alo(search(name, composer, album__title, album__artist__name), unaccent, label = "Search")]
    find: Option<String>,
    #[alo(
        search(name, composer, album__title, album__artist__name),
        label = "Search, same accents"
    )]
    search: Option<String>,
    id: Vec<i64>,

    #[alo(lookup = name__icontains)]
    name: Option<String>,
    #[alo(rename = "name__exact", lookup = name, label = "Name is")]
    name_is: Option<String>,
    #[alo(rename = "name__iexact", lookup = name__iexact, label = "Name is, any case")]
    name_is_any_case: Option<String>,
    #[alo(rename = "name__contains", lookup = name__contains, label = "Name contains, same case")]
    name_contains: Option<String>,
    #[alo(rename = "name__startswith", lookup = name__startswith, label = "Name starts with")]
    name_starts_with: Option<String>,
    #[alo(rename = "name__istartswith", lookup = name__istartswith, label = "Name starts with, any case")]
    name_starts_with_any_case: Option<String>,
    #[alo(rename = "name__endswith", lookup = name__endswith, label = "Name ends with")]
    name_ends_with: Option<String>,
    #[alo(rename = "name__iendswith", lookup = name__iendswith, label = "Name ends with, any case")]
    name_ends_with_any_case: Option<String>,
    #[alo(rename = "name__regex", lookup = name__regex, label = "Name matches the regex")]
    name_matches: Option<String>,

    #[alo(lookup = composer__icontains)]
    composer: Option<String>,
    #[alo(lookup = composer__icontains, exclude)]
    not_composer: Option<String>,
    #[alo(lookup = composer__isnull)]
    no_composer: Option<bool>,

    #[alo(lookup = genre__name__in, csv)]
    genre: Vec<String>,
    #[alo(lookup = genre__name__in, csv, exclude)]
    not_genre: Vec<String>,
    #[alo(lookup = album__artist__name__in)]
    artist: Vec<String>,

    #[alo(lookup = playlists__id__in)]
    playlist: Vec<i64>,
    #[alo(lookup = playlists__id__in, match_all)]
    all_playlists: Vec<i64>,
    #[alo(lookup = playlists__id__in, exclude)]
    not_playlist: Vec<i64>,

    #[alo(lookup = unit_price)]
    price: Option<Range<Decimal>>,
    bytes: Option<Range<i64>>,
    #[alo(min = 0, max = 86_400, label = "Length (s)")]
    seconds: Option<i64>,
    #[alo(default = 5, min = 0, max = 86_400, label = "Give or take")]
    within: Option<i64>,

    #[alo(lookup = lines__invoice__billing_country)]
    sold_in: Option<String>,
    #[alo(lookup = lines__invoice__invoice_date__year)]
    sold_year: Option<i32>,
    #[alo(lookup = lines__isnull)]
    unsold: Option<bool>,

    /// Such as: genre.name = "Jazz" and (milliseconds > 300000 or composer = None)
    #[alo(filter = exposure(), label = "Query")]
    q: Option<QueryText<Track>>,
    /// A condition as JSON.
    #[alo(filter = exposure())]
    filter: Option<JsonFilter<Track>>,
    #[alo(sort(id, name, composer, milliseconds, bytes, price = unit_price, album = album__title, artist = album__artist__name), default = "id")]
    sort: Sort,
    #[alo(paging(per_page = 25, max = 200))]
    paging: Paging,
}

fn about_as_long(seconds: &i64, within: &i64) -> Filter<Track> {
    Track::fields().milliseconds().range((seconds - within) * 1000, (seconds + within) * 1000)
}

#[derive(QueryForm)]
#[alo(model = Artist, limits = LIMITS, deny_unknown(allow("_", "utm_*")))]
pub struct ArtistForm {
    #[alo(lookup = albums__isnull)]
    no_albums: Option<bool>,
    #[alo(lookup = albums__count__gte)]
    albums_min: Option<i64>,
    #[alo(lookup = albums__tracks__genre__name)]
    genre: Option<String>,
    #[alo(lookup = albums__tracks__genre__name, exclude)]
    not_genre: Option<String>,

    /// A condition in the query language.
    #[alo(filter = exposure())]
    q: Option<QueryText<Artist>>,
    /// A condition as JSON.
    #[alo(filter = exposure())]
    filter: Option<JsonFilter<Artist>>,
    #[alo(sort(id), default = "id")]
    sort: Sort,
    #[alo(paging(per_page = 25, max = 200))]
    paging: Paging,
}

#[derive(QueryForm)]
#[alo(model = Employee, limits = LIMITS, deny_unknown(allow("_", "utm_*")))]
pub struct EmployeeForm {
    #[alo(lookup = manager__last_name)]
    manager: Option<String>,
    #[alo(lookup = manager__last_name, exclude)]
    not_manager: Option<String>,
    #[alo(lookup = hire_date)]
    hired: Option<Range<Date>>,

    /// A condition in the query language.
    #[alo(filter = exposure())]
    q: Option<QueryText<Employee>>,
    /// A condition as JSON.
    #[alo(filter = exposure())]
    filter: Option<JsonFilter<Employee>>,
    #[alo(sort(id), default = "id")]
    sort: Sort,
    #[alo(paging(per_page = 25, max = 200))]
    paging: Paging,
}

#[derive(QueryForm)]
#[alo(model = Customer, limits = LIMITS, deny_unknown(allow("_", "utm_*")))]
pub struct CustomerForm {
    #[alo(lookup = country__iexact)]
    country: Option<String>,
    #[alo(lookup = support_rep__manager__last_name)]
    manager: Option<String>,

    /// A condition in the query language.
    #[alo(filter = exposure())]
    q: Option<QueryText<Customer>>,
    /// A condition as JSON.
    #[alo(filter = exposure())]
    filter: Option<JsonFilter<Customer>>,
    #[alo(sort(id, company), default = "id")]
    sort: Sort,
    #[alo(paging(per_page = 25, max = 200))]
    paging: Paging,
}

#[derive(QueryForm)]
#[alo(model = Invoice, limits = LIMITS, deny_unknown(allow("_", "utm_*")))]
pub struct InvoiceForm {
    #[alo(lookup = invoice_date__year)]
    year: Option<i32>,
    #[alo(lookup = invoice_date__iso_year)]
    iso_year: Option<i32>,
    #[alo(lookup = invoice_date__quarter)]
    quarter: Option<i32>,
    #[alo(lookup = invoice_date__month)]
    month: Option<i32>,
    #[alo(lookup = invoice_date__week)]
    week: Option<i32>,
    #[alo(lookup = invoice_date__day)]
    day: Option<i32>,
    #[alo(lookup = invoice_date__week_day)]
    week_day: Option<i32>,
    #[alo(lookup = invoice_date__iso_week_day)]
    iso_week_day: Option<i32>,
    #[alo(lookup = invoice_date)]
    date: Option<Range<Date>>,
    total: Option<Decimal>,
    #[alo(lookup = total__gt)]
    total_gt: Option<Decimal>,

    /// A condition in the query language.
    #[alo(filter = exposure())]
    q: Option<QueryText<Invoice>>,
    /// A condition as JSON.
    #[alo(filter = exposure())]
    filter: Option<JsonFilter<Invoice>>,
    #[alo(sort(id, total, date = invoice_date), default = "id")]
    sort: Sort,
    #[alo(paging(per_page = 25, max = 200))]
    paging: Paging,
}

#[derive(QueryForm)]
#[alo(model = Play, limits = LIMITS, deny_unknown(allow("_", "utm_*")))]
pub struct PlayForm {
    #[alo(lookup = played_at__gte)]
    since: Option<DateOrDateTime>,
    #[alo(lookup = played_at__lte)]
    until: Option<DateOrDateTime>,
    #[alo(lookup = played_at__date)]
    on: Option<Date>,
    #[alo(lookup = played_at__year)]
    year: Option<i32>,
    #[alo(lookup = played_at__hour)]
    hour: Option<i32>,
    #[alo(zone)]
    tz: Option<Zone>,
    liked: Option<bool>,

    /// A condition in the query language.
    #[alo(filter = exposure())]
    q: Option<QueryText<Play>>,
    /// A condition as JSON.
    #[alo(filter = exposure())]
    filter: Option<JsonFilter<Play>>,
    #[alo(sort(id, played_at, liked), default = "id")]
    sort: Sort,
    #[alo(paging(per_page = 25, max = 200))]
    paging: Paging,
}

#[derive(QueryForm)]
#[alo(model = City, limits = LIMITS, deny_unknown(allow("_", "utm_*")))]
#[alo(logic(and(near, km)), multifield(near, km, with = within_km))]
pub struct CityForm {
    #[alo(lookup = name__icontains)]
    name: Option<String>,
    near: Option<Coords>,
    #[alo(default = 50.0, min = 0.0, max = 25_000.0)]
    km: Option<f64>,
    #[alo(lookup = location__distance_lte, radius = Distance::kilometers(100.0), latitude_first)]
    around: Option<Circle>,
    #[alo(lookup = location__contained)]
    r#box: Option<BoundingBox>,

    /// A condition in the query language.
    #[alo(filter = exposure())]
    q: Option<QueryText<City>>,
    /// A condition as JSON.
    #[alo(filter = exposure())]
    filter: Option<JsonFilter<City>>,
    #[alo(sort(id), default = "id")]
    sort: Sort,
    #[alo(paging(per_page = 25, max = 200))]
    paging: Paging,
}

fn within_km(near: &Coords, km: &f64) -> Filter<City> {
    City::fields().location().distance_lte(Circle::new(*near, Distance::kilometers(*km)))
}
