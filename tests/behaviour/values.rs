//! Decimals, dates, times, durations, zones and periods, as people type them.

use std::collections::HashSet;
use std::fmt::{Debug, Display};
use std::str::FromStr;
use std::time::UNIX_EPOCH;

use alo_core::{
    Cleaning, Date, DateOrDateTime, DateTime, Decimal, Duration, Period, Problem, QueryForm,
    Scalar, Time, Zone,
};

/// Each row is what is shown, or `!code` for a refusal, and the inputs that give it, split by `|`.
/// Whatever is shown must also read back equal.
#[track_caller]
fn check<T: Display + Debug + Eq>(
    parse: impl Fn(&str) -> Result<T, Problem>,
    rows: &[(&str, &str)],
) {
    for (expected, inputs) in rows {
        for input in inputs.split('|') {
            let outcome = match parse(input) {
                Ok(value) => {
                    assert_eq!(parse(&value.to_string()).unwrap(), value, "{input:?}");
                    value.to_string()
                }
                Err(problem) => format!("!{}", problem.code()),
            };
            assert_eq!(outcome, *expected, "{input:?}");
        }
    }
}

fn read<T: FromStr<Err = Problem>>(text: &str) -> T {
    text.parse().unwrap()
}

#[test]
fn integers_have_one_reading_or_none() {
    let rows = [
        ("500", "500|500.0|500.00|500.0000|٥٠٠|۵۰۰|५००|๕๐๐|𝟝𝟘𝟘|٥٠٠٫٠٠٠"),
        ("5000", "5000.000|5.000e3"),
        ("0", "0.000"),
        ("!ambiguous", "500.000|1.000|-12.000|５００．０００"),
        ("!invalid", "1.500|1.000.000|1,000|²|½|Ⅳ|五"),
    ];
    let parse = |text: &str| <i64 as Scalar>::parse(text, &Cleaning::new());
    check(parse, &rows);
    assert!(parse("500.000").unwrap_err().message().ends_with("write 500 or 500000."));
    assert!(parse("1.000.000").unwrap_err().message().contains("between thousands"));
}

#[test]
fn decimals_are_exact_or_refused() {
    let nines = "9".repeat(28);
    let tiny = format!("0.{}1", "0".repeat(27));
    let rows = [
        ("9.50", "9.50|+9.50|009.50|950e-2|９．５０|٩٫٥٠|९.५०"),
        ("-0.5", "-.5|−5e-1"),
        ("300", "300.|3e2"),
        ("0", "-0|0e99999999999999999999"),
        (&nines, &format!("{nines}|{nines}.000")),
        (&tiny, "1e-28|100e-30"),
        ("!out_of_range", &format!("1e28|1e-29|{nines}.1|1e99999999")),
        ("!invalid", "|.|1,5|1.2.3|NaN|inf|1e|--1|1 000"),
    ];
    check(Decimal::from_str, &rows);
}

#[test]
fn decimals_compare_as_numbers() {
    let same: HashSet<Decimal> = ["1", "1.0", "1.000"].map(read).into();
    assert_eq!(same.len(), 1);
    let rising = [(i128::MIN, 0), (-1, 38), (0, 5), (i128::MAX, 38), (2, 0)]
        .map(|(mantissa, scale)| Decimal::new(mantissa, scale).unwrap());
    for (i, a) in rising.iter().enumerate() {
        for (j, b) in rising.iter().enumerate() {
            assert_eq!(a.cmp(b), i.cmp(&j), "{a} {b}");
        }
    }
    assert_eq!(rising[0].to_string(), i128::MIN.to_string());
    assert_eq!(rising[3].to_string().len(), 40);
    assert_eq!(Decimal::new(1, 39), None);
    assert!(size_of::<Decimal>() <= 24 && align_of::<Decimal>() <= 8);
}

#[test]
fn decimal_arithmetic_keeps_its_places() {
    let d = read::<Decimal>;
    for (result, shown) in [
        (d("2.345").round(2), "2.35"),
        (d("-2.345").round(2), "-2.35"),
        (d("-0.004").round(2), "0.00"),
        (d("2.5").round(3), "2.500"),
        (Some(d("100.00").normalize()), "100"),
        (d("0.1").checked_add(d("0.20")), "0.30"),
        (d("1").checked_sub(d("1.25")), "-0.25"),
        (d("1.5").checked_mul(d("-0.20")), "-0.300"),
        (Decimal::from_f64(0.1), "0.1"),
        (Decimal::from_f64(-0.0), "0"),
    ] {
        assert_eq!(result.unwrap().to_string(), shown);
    }
    assert_eq!(d("1e27").checked_mul(d("1e27")), None);
    assert_eq!(d("1e-28").checked_mul(d("1e-28")), None);
    assert_eq!(d("1").round(u32::MAX), None);
    assert_eq!(Decimal::from_f64(f64::NAN), None);
    for text in ["0.3", "9007199254740993.0000001", "1e-28"] {
        assert_eq!(d(text).to_f64(), text.parse::<f64>().unwrap());
    }
}

#[test]
fn values_serialise_as_text() {
    let decimals: Vec<Decimal> = serde_json::from_str(r#"["9.50", 3, -3, 0.1]"#).unwrap();
    let json = serde_json::to_string(&(decimals, Date::MIN, Zone::UTC)).unwrap();
    assert_eq!(json, r#"[["9.50","3","-3","0.1"],"0001-01-01","UTC"]"#);
}

#[test]
fn dates_have_one_reading_or_none() {
    let rows = [
        ("2024-02-29", "20240229|2024/02/29|２０２４－０２－２９"),
        ("2024-02-29", "29 Feb 2024|29-FEB-2024|29.02.2024|2/29/2024"),
        ("2024-02-29", "February 29, 2024|feb. 29th 2024"),
        ("2024-02-29", "Thu, 29 Feb 2024|Thu Feb 29 2024|thursday 2024-02-29|Thurs. 29.02.2024"),
        ("2024-02-29", "2024年2月29日|２０２４年０２月２９日|2024년 2월 29일|٢٠٢٤-٠٢-٢٩"),
        ("!invalid", "Mon, 29 Feb 2024|Th 29 Feb 2024|2024年2月30日|2024年2月|24年2月29日"),
        ("2024-02-09", "2024-2-9"),
        ("2024-04-04", "04/04/2024"),
        ("!ambiguous", "03/04/2024|3.4.2024"),
        ("!out_of_range", "0000-01-01|10000-01-01"),
        ("!invalid", "|2023-02-29|2024-13-01|13/13/2024|2024-02-290"),
        ("!invalid", "24-02-29|29 Feb 24|2024-02/29|2024-02-29 12:00"),
    ];
    check(Date::from_str, &rows);
    let problem = Date::from_str("03/04/2024").unwrap_err();
    assert_eq!(
        problem.message(),
        "Is ambiguous: write 2024-04-03 for 3 April 2024, or 2024-03-04 for 4 March 2024."
    );
    assert_eq!(Date::MIN.add_days(3_652_058), Some(Date::MAX));
    for days in [1, i64::MAX, i64::MIN] {
        assert_eq!(Date::MAX.add_days(days), None);
    }
}

#[test]
fn times_take_either_clock() {
    let rows = [
        ("08:30:00", "8:30|08:30:00.000|8:30 AM"),
        ("08:30:15.5", "08:30:15.5|08:30:15,50"),
        ("23:59:59.999999", "23:59:59.99999999999999999999999"),
        ("00:00:00", "12am|12:00 a.m."),
        ("12:00:00", "12 pm"),
        ("!invalid", "|8|8:3|24:00|8:60|23:59:60|13pm|8:30Z|8:30:15."),
    ];
    check(Time::from_str, &rows);
}

#[test]
fn datetimes_are_instants() {
    let noon = "2024-02-29T12:00:00Z";
    let rows = [
        (noon, "2024-02-29 12:00|2024-02-29t12:00z|20240229T120000Z"),
        (noon, "2024-02-29T17:30+05:30|2024-02-29T17:30:00 05:30"),
        (noon, "2024-02-29 07:00 -0500|2024-02-29 17:00+05"),
        (noon, "Feb 29, 2024, 12:00 PM|29.02.2024 12:00 UTC"),
        (noon, "Thu, 29 Feb 2024 12:00:00 GMT|Thu, 29 Feb 2024 07:00:00 -0500 (EST)"),
        (noon, "Thu Feb 29 12:00:00 2024|Thursday, 29-Feb-2024 12:00:00 GMT"),
        (noon, "Thu Feb 29 2024 13:00:00 GMT+0100 (Central European Standard Time)"),
        (noon, "Thu Feb 29 2024 13:00:00 GMT 0100 (中央ヨーロッパ標準時)|2024-02-29 07:00 UTC-5"),
        (noon, "2024年2月29日 12:00|2024年2月29日12時00分|2024년 2월 29일 12시"),
        ("!invalid", "Fri Feb 29 12:00:00 2024|Thu Feb 29 2024 12:00:00 (CET)"),
        ("!invalid", "2024-02-29 12:00 GMT+|2024-02-29 12:00 GMT+2500|2024-02-29 12:00 Z+01"),
        ("1969-12-31T23:59:59.5Z", "1969-12-31 23:59:59.5"),
        ("9999-12-31T23:59:59.999999Z", &DateTime::MAX.to_string()),
        ("!out_of_range", "0001-01-01 00:00+01|9999-12-31 23:00-01"),
        ("!ambiguous", "03/04/2024 12:00"),
        ("!invalid", "|2024-02-29|2024-02-29T|2024-02-29 12"),
        ("!invalid", "2024-02-29 12:00 EST|2024-02-29 12:00+24:00"),
    ];
    check(DateTime::from_str, &rows);
    let before = UNIX_EPOCH - std::time::Duration::from_micros(1);
    assert_eq!(DateTime::from(before).unix_micros(), -1);
}

#[test]
fn wall_times_follow_the_zone() {
    let zone: Zone = read("America/New_York");
    let rows = [
        ("2024-03-10", "10 March 2024"),
        ("2024-07-01T16:00:00Z", "2024-07-01 12:00"),
        ("2024-11-03T06:30:00Z", "2024-11-03 01:30-05:00"),
        ("9999-12-31T17:00:00Z", "9999-12-31 12:00"),
        ("!nonexistent_time", "2024-03-10 02:30|9999-03-14 02:30"),
        ("!ambiguous", "2024-11-03 01:30"),
    ];
    check(|text| DateOrDateTime::parse(text, &zone), &rows);
    let night: DateTime = read("2024-03-01 04:59Z");
    assert_eq!(night.date_in(&zone), read("2024-02-29"));
    assert_eq!(DateTime::MIN.date_in(&zone), Date::MIN);
    assert_eq!(DateTime::MAX.date_in(&read("Asia/Tokyo")), Date::MAX);
}

#[test]
fn durations_have_a_fixed_length() {
    let rows = [
        ("PT1M30S", "90|0:01:30|1.5m"),
        ("PT1.5S", "1.5|1s 500ms|1.5000009"),
        ("PT1H30M", "1:30:00|1h 30m|1H30M|1 hour, 30 minutes|pt1.5h"),
        ("P2DT1H30M", "2 01:30:00|2 days, 1:30:00|49:30:00"),
        ("P7D", "P1W|7 days"),
        ("-PT1H30M", "-1:30:00|−1h 30m"),
        ("PT0S", "0|-0"),
        ("!ambiguous", "1:30|2 01:30|-2 01:30:00"),
        ("!out_of_range", "9999999999999|99999999999999999999us"),
        ("!invalid", "|P|PT|P1DT|P1M|P1Y|1 month|1h 30|1h 1h|1,5h"),
    ];
    check(Duration::from_str, &rows);
    for duration in [i64::MIN, -1, i64::MAX].map(Duration::from_micros) {
        assert_eq!(read::<Duration>(&duration.to_string()), duration);
    }
    assert!(std::time::Duration::try_from(Duration::from_micros(-1)).is_err());
    assert!(Duration::try_from(std::time::Duration::MAX).is_err());
}

#[test]
fn zones_are_names_or_offsets() {
    let rows = [
        ("Europe/Paris", "europe/paris|EUROPE/PARIS"),
        ("UTC", "utc|z|+00:00"),
        ("+05:30", "+0530|05:30"),
        ("-03:00", "-03"),
        ("Etc/GMT+5", "etc/gmt 5"),
        ("!unknown_zone", "|localtime|POSIXRULES|Etc/Unknown|+25:00"),
        ("!unknown_zone", "../UTC|/UTC|Europe|right/UTC|Europe//Rome"),
    ];
    check(Zone::from_str, &rows);
    for (typed, meant) in [("Europe/Pairs", "Paris?"), ("new york", "New_York?")] {
        let problem = Zone::from_str(typed).unwrap_err();
        assert!(problem.message().ends_with(meant), "{problem}");
    }
    assert!(Zone::default().is_utc() && read::<Zone>("Etc/UTC").is_utc());
    assert!(!read::<Zone>("Europe/London").is_utc());
    assert_eq!(size_of::<Zone>(), size_of::<usize>());
}

#[test]
fn periods_count_from_today() {
    let sunday = read("2024-01-07");
    let rows = [
        ("2024-01-07", "Today|last 1 day|7 Jan 2024"),
        ("2024-01-06", "yesterday"),
        ("2024-01-08", "tomorrow"),
        ("2024-01-01..2024-01-07", "this week|LAST_7_DAYS"),
        ("2024-01-07..2024-01-09", "next-3-days"),
        ("2023-12-25..2023-12-31", "last week"),
        ("2024-02-01..2024-02-29", "next month|2024-02|Feb 2024"),
        ("2023-10-01..2023-12-31", "last quarter|2023-10 .. 2023-12"),
        ("2024-01-01..2024-12-31", "this year|2024|2024年"),
        ("2024-01-01..2024-03-31", "Q1 2024|q1/2024|2024-Q1|2024Q1|2024 q1|2024年1月..2024年3月"),
        ("2023-07-01..2024-06-30", "Q3 2023..Q2 2024"),
        ("2023-10-08..2024-01-07", "last 3 months|past 3 months|last 1 quarter"),
        ("2023-12-25..2024-01-07", "last 2 weeks|last 14 days"),
        ("2024-01-07..2026-01-06", "next 2 years|next_24_months"),
        ("!out_of_range", "last 2024 years|next 99999999999999999999 weeks|last 999999 months"),
        ("!invalid", "Q0 2024|Q5 2024|Q1|Q1 24|last 0 months|last 3 moons|2024年13月"),
        ("!out_of_range", "0000|next 99999999999999999999 days"),
        ("!out_of_range", "last 99999999999999999999 days"),
        ("!ambiguous", "03/04/2024"),
        ("!invalid", "|..|last 0 days|last -3 days|this 3 days"),
        ("!invalid", "2024-13|2024-02-02..2024-02-01|2024.."),
    ];
    check(|text| Period::parse(text, sunday), &rows);
    let rows = [("2024-03-01..2024-05-31", "last 3 months")];
    check(|text| Period::parse(text, read("2024-05-31")), &rows);
}

#[test]
fn no_mix_of_fragments_panics() {
    let fragments = "2024-02-29|9999|99999999999999999999|12|0|-|+|.|:|/| |T|P|e|d|é|９|feb|last ";
    let fragments: Vec<&str> = fragments.split('|').collect();
    let zone = read::<Zone>("Pacific/Apia");
    let count = fragments.len();
    for number in 0..count.pow(4) {
        let text: String =
            (0..4).map(|place| fragments[number / count.pow(place) % count]).collect();
        let _ = (Decimal::from_str(&text), Duration::from_str(&text));
        let _ = (Time::from_str(&text), DateTime::parse(&text, &zone));
        let _ = Period::parse(&text, Date::MIN);
    }
}

#[test]
fn jiffs_types_are_fields() {
    #[derive(Debug, PartialEq, QueryForm)]
    #[alo(zone = "Europe/Paris")]
    struct Form {
        day: Option<jiff::civil::Date>,
        time: Option<jiff::civil::Time>,
        naive: Option<jiff::civil::DateTime>,
        at: Option<jiff::Timestamp>,
        zoned: Option<jiff::ZonedDateTime>,
        length: Option<jiff::SignedDuration>,
    }

    let form = Form::parse(
        "day=29 Feb 2024&time=8:30:15.5 pm&naive=2024-02-29 13:00&at=1969-12-31 23:59:59.5Z\
         &zoned=2024-02-29 12:00Z&length=-1h 30m",
    )
    .unwrap();
    assert_eq!(form.day, Some(jiff::civil::date(2024, 2, 29)));
    assert_eq!(form.time, Some(jiff::civil::time(20, 30, 15, 500_000_000)));
    assert_eq!(form.naive, Some(jiff::civil::date(2024, 2, 29).at(12, 0, 0, 0)));
    assert_eq!(form.at, Some(jiff::Timestamp::from_millisecond(-500).unwrap()));
    assert_eq!(form.zoned.as_ref().unwrap().to_string(), "2024-02-29T13:00:00+01:00[Europe/Paris]");
    assert_eq!(form.length, Some(jiff::SignedDuration::from_mins(-90)));
    assert_eq!(Form::parse(form.to_query_string().as_str()).unwrap(), form);
    let too_late = Form::parse("at=9999-12-31 12:00").unwrap_err();
    assert!(too_late.to_string().starts_with("at: Must be 9999-12-30"), "{too_late}");
}
