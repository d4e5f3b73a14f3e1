//! Parts of dates, whole days and time zones.

use alo_core::{Date, DateTime, Field, Filter, Model, Period, Time, Zone, family};
use alo_tests::{Db, db_tests};
use jiff::Timestamp;

use super::{NONE, parsed};

#[derive(Model)]
struct Event {
    id: i64,
    at: Option<chrono::DateTime<chrono::Utc>>,
    naive: Option<chrono::NaiveDateTime>,
    day: Option<chrono::NaiveDate>,
    clock: Option<chrono::NaiveTime>,
}

const TABLE: &str =
    "CREATE TABLE event (id {id}, at {datetime}, naive {naive}, day {date}, clock {time})";

/// In UTC: around new years, ISO weeks, a leap day, 1970, 2038 and clock changes.
#[rustfmt::skip]
const INSTANTS: &[&str] = &[
    "1899-12-31 23:59:59", "1969-12-31 23:59:59.999999", "1970-01-01 00:00:00",
    "2011-12-30 09:59:59", "2011-12-30 10:00:00", "2018-11-04 02:59:59", "2018-11-04 03:00:00",
    "2020-12-31 23:30:00", "2021-01-03 12:00:00", "2021-01-04 00:00:00", "2024-02-29 00:00:00",
    "2024-02-29 23:59:59.999999", "2024-03-01 00:00:00", "2024-03-31 00:59:59.5",
    "2024-03-31 01:00:00", "2024-03-31 22:00:00", "2024-10-27 00:30:00", "2024-10-27 01:30:00",
    "2024-10-27 22:59:59", "2024-12-30 05:06:07.000008", "2040-07-01 22:15:00",
];

const ZONES: [&str; 6] =
    ["UTC", "Europe/Paris", "America/Sao_Paulo", "Pacific/Apia", "Asia/Kathmandu", "-09:30"];

async fn load(db: &Db) {
    let row = |(id, at): (i64, &&str)| {
        format!("({id}, '{at}', '{at}', '{}', '{}'), ", &at[..10], &at[11..])
    };
    let rows: String = (1..).zip(INSTANTS).map(row).collect();
    db.execute(&format!("{TABLE}; INSERT INTO event VALUES {rows} (99, NULL, NULL, NULL, NULL)"))
        .await;
}

/// The wall time of each row, by jiff.
fn wall_times(zone: &str) -> Vec<jiff::civil::DateTime> {
    let zone = jiff::fmt::temporal::DateTimeParser::new().parse_time_zone(zone).unwrap();
    INSTANTS.iter().map(|at| zone.to_datetime(parsed::<Timestamp>(&format!("{at}Z")))).collect()
}

fn rows_where<T>(values: &[T], holds: impl Fn(&T) -> bool) -> Vec<i64> {
    (1..).zip(values).filter(|(_, value)| holds(value)).map(|(id, _)| id).collect()
}

type Part = (Field<Event, family::Integer>, fn(&jiff::civil::DateTime) -> i64);

fn date_parts<F: family::HasDate>(of: Field<Event, F>) -> Vec<Part> {
    vec![
        (of.clone().year(), |at| at.year().into()),
        (of.clone().iso_year(), |at| at.iso_week_date().year().into()),
        (of.clone().quarter(), |at| (i64::from(at.month()) + 2) / 3),
        (of.clone().month(), |at| at.month().into()),
        (of.clone().week(), |at| at.iso_week_date().week().into()),
        (of.clone().day(), |at| at.day().into()),
        (of.clone().week_day(), |at| at.weekday().to_sunday_one_offset().into()),
        (of.iso_week_day(), |at| at.weekday().to_monday_one_offset().into()),
    ]
}

fn time_parts<F: family::HasTime>(of: Field<Event, F>) -> Vec<Part> {
    vec![
        (of.clone().hour(), |at| at.hour().into()),
        (of.clone().minute(), |at| at.minute().into()),
        (of.second(), |at| at.second().into()),
    ]
}

/// Each row must have the value that jiff gives it.
async fn check_parts(db: &Db, zone: &str, parts: Vec<Part>) {
    let times = wall_times(zone);
    for (field, of) in parts {
        let mut values: Vec<i64> = times.iter().map(of).collect();
        values.sort_unstable();
        values.dedup();
        for value in values {
            let filter = field.clone().exact(value).in_zone(&parsed(zone));
            let expected = rows_where(&times, |at| of(at) == value);
            assert_eq!(
                db.ids(Event::query().filter(filter)).await,
                expected,
                "{field:?} = {value} in {zone}"
            );
        }
    }
}

async fn check_instants(db: &Db, of: Field<Event, family::DateTime>, zones: &[&str]) {
    for &name in zones {
        let parts = date_parts(of.clone()).into_iter().chain(time_parts(of.clone()));
        check_parts(db, name, parts.collect()).await;
        let times = wall_times(name);
        let zone = parsed::<Zone>(name);
        for at in &times {
            let date = parsed::<Date>(&at.date().to_string());
            let time = parsed::<Time>(&at.time().to_string());
            finds!(db,
                of.clone().exact(date).in_zone(&zone) => rows_where(&times, |own| own.date() == at.date()),
                of.clone().date().gt(date).in_zone(&zone) => rows_where(&times, |own| own.date() > at.date()),
                of.clone().time().lte(time).in_zone(&zone) => rows_where(&times, |own| own.time() <= at.time()),
            );
        }
    }
}

db_tests! {
    async fn parts_of_instants_in_each_zone(db) {
        load(db).await;
        check_instants(db, Event::fields().at(), &ZONES).await;
        check_instants(db, Event::fields().naive(), &ZONES[..2]).await;
    }

    async fn dates_and_times_have_no_zone(db) {
        load(db).await;
        let event = Event::fields();
        check_parts(db, "UTC", date_parts(event.day())).await;
        check_parts(db, "UTC", time_parts(event.clock())).await;
        let apia = parsed("Pacific/Apia");
        finds!(db,
            event.day().year().exact(2020).in_zone(&apia) => [8],
            event.clock().hour().exact(12).in_zone(&apia) => [9],
            event.clock().gt(parsed::<Time>("23:59:59")) => [2, 12],
            event.clock().is_in(["05:06:07.000008", "00:59:59.5"].map(parsed::<Time>)) => [14, 20],
            (!event.at().date().exact(event.day())).in_zone(&parsed("Europe/Paris")) => [1, 2, 8, 12, 16, 21, 99],
            event.at().time().exact(event.clock()) & event.at().exact(event.naive()) => Vec::from_iter(1..=21),
        );
    }

    async fn a_date_is_the_whole_day(db) {
        load(db).await;
        let at = || Event::fields().at();
        let leap = parsed::<Date>("2024-02-29");
        let day = parsed::<Date>;
        let instant = parsed::<DateTime>;
        finds!(db,
            at().exact(leap) => [11, 12],
            at().lte(leap) => Vec::from_iter(1..=12),
            at().lt(leap) => Vec::from_iter(1..=10),
            at().gte(leap) => Vec::from_iter(11..=21),
            at().gt(leap) => Vec::from_iter(13..=21),
            at().range(instant("2024-02-29 00:00:01"), day("2024-03-01")) => [12, 13],
            at().within(&Period::new(leap, day("2024-03-31")).unwrap()) => [11, 12, 13, 14, 15, 16],
            at().is_in([leap, day("1970-01-01"), day("2024-03-01")]) => [3, 11, 12, 13],
            at().is_in((0..1000).map(|days| leap.add_days(2 * days).unwrap())) => [11, 12],
            at().exact(day("2011-12-30")).in_zone(&parsed("Pacific/Apia")) => NONE,
            at().exact(instant("2024-02-29 23:59:59.999999")) => [12],
            at().exact(instant("2024-02-29 23:59:59.999998")) => NONE,
            at().is_in([instant("1969-12-31 23:59:59.999999"), instant("2024-03-31 03:00+02:00")]) => [2, 15],
            at().year().is_in([1969, 1970, 2040]) => [2, 3, 21],
            at().year().range(2011, 2018) => [4, 5, 6, 7],
            at().iso_year().lt(2021) => Vec::from_iter(1..=9),
            at().date().month().is_in([7, 11]) => [6, 7, 21],
        );
    }

    async fn the_ends_of_the_calendar(db) {
        let rows = "(1, '0001-01-01 00:00:00', '0001-01-01'), (2, '9999-12-31 23:59:59.999999', '9999-12-31'), (3, NULL, NULL)";
        db.execute(&format!("{TABLE}; INSERT INTO event (id, at, day) VALUES {rows}")).await;
        let event = Event::fields();
        let [east, west] = ["+14:00", "-12:00"].map(parsed::<Zone>);
        finds!(db,
            event.at().range(Date::MIN, Date::MAX) => [1, 2],
            event.at().lte(DateTime::MAX) => [1, 2],
            event.at().gt(DateTime::MIN) => [2],
            event.at().exact(DateTime::MAX) => [2],
            event.at().exact(Date::MIN).in_zone(&east) => [1],
            event.at().exact(Date::MAX).in_zone(&west) => [2],
            event.at().year().exact(9999) => [2],
            event.at().year().gt(i64::MIN) => [1, 2],
            event.at().year().gte(i64::MAX) => NONE,
            event.day().year().lte(1) => [1],
            event.day().iso_year().exact(9999) => [2],
            event.day().gte(Date::MAX) => [2],
        );
    }

    async fn each_spelling_of_an_instant(db: sqlite) {
        let spellings = [
            "2024-02-29T23:30:00+00:00", "2024-02-29 23:30:00", "2024-02-29T23:30:00Z",
            "2024-02-29T23:30:00.000Z", "2024-02-29 23:30", "2024-03-01T05:00:00+05:30",
            "2024-02-29T11:30:00.0-12:00", "2024-02-29T23:30:00.000000000+00:00",
        ];
        let rows: String = (1..).zip(spellings).map(|(id, at)| format!("({id}, '{at}'), ")).collect();
        let others = "(20, '2024-03-01'), (21, '2024-02-29T23:00:00-01:00'), (22, '2024-02-29T23:59:59.999999999Z')";
        db.execute(&format!("{TABLE}; INSERT INTO event (id, at) VALUES {rows} {others}")).await;
        let at = || Event::fields().at();
        let same = Vec::from_iter(1..=8);
        let instant = parsed::<DateTime>("2024-02-29 23:30");
        finds!(db,
            at().exact(instant) => same,
            at().gt(instant) => [20, 21, 22],
            at().lt(instant) => NONE,
            at().exact(parsed::<Date>("2024-03-01")) => [20, 21],
            at().hour().exact(23) & at().minute().exact(30) => same,
            at().day().exact(1) => [20, 21],
            at().time().exact(parsed::<Time>("00:30")).in_zone(&parsed("Europe/Paris")) => same,
        );
    }

    async fn the_sessions_zone_makes_no_difference(db: postgres) {
        load(db).await;
        let alo_tests::Pool::Postgres(pool) = db.pool() else { unreachable!() };
        let mut connection = pool.acquire().await.unwrap();
        sqlx::query("SET TIME ZONE 'Asia/Tokyo'").execute(&mut *connection).await.unwrap();
        let event = Event::fields();
        let leap = parsed::<Date>("2024-02-29");
        let both = [event.at(), event.naive()].map(|at| at.clone().exact(leap) & at.hour().exact(23));
        let query = Event::query().filter(Filter::all(both) & event.at().exact(event.naive()));
        assert_eq!(query.count(&mut *connection).await.unwrap(), 1);
    }
}

#[test]
fn another_name_for_utc_is_the_same_filter() {
    let filter = Event::fields().at().hour().exact(1);
    assert_eq!(filter.clone().in_zone(&parsed("Etc/UTC")), filter);
}
