//! Exports, read back and compared with the rows.

use std::fs::File;

use alo_core::rows::{Change, Rows};
use alo_core::{Model, Scope, Value};
use alo_report::{Csv, Encoder, Error, Export, Format, Heading, JsonLines, Report, Xlsx, formats};
use alo_tests::{Db, db_tests, with_pool};
use calamine::Data;
use futures_util::TryStreamExt;
use serde_json::json;

use crate::readers;
use crate::shop::{self, Invoice, cents, money};
use crate::values::{Sample, load_samples};

const MARK: &[u8] = b"\xEF\xBB\xBF";

async fn export<M>(db: &Db, report: &Report<M>, format: &dyn Format) -> Result<Export, Error> {
    with_pool!(db, |pool| report.export(format, pool).await)
}

pub async fn bytes<M>(db: &Db, report: &Report<M>, format: &dyn Format) -> Vec<u8> {
    let export = export(db, report, format).await.unwrap();
    let length = export.byte_count();
    let bytes: Vec<u8> = export.into_stream().try_concat().await.unwrap();
    assert_eq!(bytes.len() as u64, length);
    bytes
}

fn invoices() -> Report<Invoice> {
    let invoice = Invoice::fields();
    Report::new(Invoice::query().scope(&Scope::unrestricted()))
        .column("No.", invoice.id())
        .column("Pays, côté client", invoice.billing_country())
        .column("Total", invoice.total())
}

fn words() -> Report<Sample> {
    Report::new(Sample::find(&1)).column("=Words", Sample::fields().words())
}

async fn set(db: &Db, changes: &[Change]) {
    let first = Rows::from(Sample::find(&1));
    with_pool!(db, |pool| first.update(changes, pool).await).unwrap();
}

fn text(text: &str) -> Data {
    Data::String(text.to_owned())
}

/// Fails at its 300th row, when the first batch is long written.
struct Breaks(u32, fn() -> Result<(), Error>);

impl Format for Breaks {
    fn extension(&self) -> &'static str {
        "broken"
    }

    fn media_type(&self) -> &'static str {
        "text/plain"
    }

    fn start(&self, _: &[Heading], _: File) -> Result<Box<dyn Encoder>, Error> {
        Ok(Box::new(Self(0, self.1)))
    }
}

impl Encoder for Breaks {
    fn row(&mut self, _: &[Value]) -> Result<(), Error> {
        self.0 += 1;
        if self.0 == 300 { self.1() } else { Ok(()) }
    }

    fn finish(self: Box<Self>) -> Result<(), Error> {
        Ok(())
    }
}

db_tests! {
    async fn each_format_holds_every_row(db) {
        shop::load(db).await;
        let sql = format!("SELECT id, billing_country, {} FROM invoice ORDER BY id", cents(db, "total"));
        let rows: Vec<(i64, String, i64)> = db.select(&sql).await;
        let report = invoices();
        let names = ["No.", "Pays, côté client", "Total"];
        assert_eq!(export(db, &report, &Csv::new()).await.unwrap().row_count(), 400);

        let mut records = vec![names.map(String::from)];
        records.extend(rows.iter().map(|row| [row.0.to_string(), row.1.clone(), money(row.2)]));
        let file = bytes(db, &report, &Csv::new()).await;
        assert_eq!(readers::csv(file.strip_prefix(MARK).unwrap(), ','), records);
        let file = bytes(db, &report, &Csv::new().semicolons().verbatim()).await;
        assert_eq!(readers::csv(&file, ';'), records);

        let mut cells = vec![names.map(text).to_vec()];
        cells.extend(rows.iter().map(|row| {
            vec![Data::Float(row.0 as f64), text(&row.1), Data::Float(row.2 as f64 / 100.0)]
        }));
        assert_eq!(readers::xlsx(&bytes(db, &report, &Xlsx::new()).await), [cells]);

        let object =
            |row: &(i64, String, i64)| json!({names[0]: row.0, names[1]: row.1, names[2]: money(row.2)});
        let objects: Vec<_> = rows.iter().map(object).collect();
        assert_eq!(readers::jsonl(&bytes(db, &report, &JsonLines::new()).await), objects);
    }

    async fn a_workbook_keeps_the_types(db) {
        load_samples(db).await;
        let sample = Sample::fields();
        let report = Report::new(Sample::query())
            .column("a", sample.id())
            .column("b", sample.yes())
            .column("c", sample.big())
            .column("d", sample.narrow())
            .column("e", sample.money())
            .column("f", sample.on_day())
            .column("g", sample.instant())
            .column("h", sample.clock())
            .column("i", sample.span());
        let sheet = readers::xlsx(&bytes(db, &report, &Xlsx::new()).await).remove(0);
        // As a number, the third would lose its last digit.
        let plain = [1.0.into(), true.into(), text("9007199254740993"), 0.1.into(), (-12.5).into()];
        assert_eq!(sheet[1][..5], plain);
        let [Data::DateTime(day), Data::DateTime(at), Data::DateTime(clock), Data::DateTime(span)] =
            &sheet[1][5..]
        else {
            panic!("{:?}", sheet[1]);
        };
        assert_eq!(day.to_ymd_hms_milli(), (2024, 2, 29, 0, 0, 0, 0));
        assert_eq!(at.to_ymd_hms_milli(), (2024, 2, 29, 12, 0, 0, 500));
        assert_eq!((clock.as_f64() * 86_400e3).round(), 47_655_250.0);
        assert!(span.is_duration() && span.as_f64() == 26.0 / 24.0);
        assert!(sheet[2][1..].iter().all(|cell| *cell == Data::Empty));

        set(db, &[Change::set(sample.on_day(), alo_core::Date::new(1899, 12, 31).unwrap())]).await;
        let sheet = readers::xlsx(&bytes(db, &report, &Xlsx::new()).await).remove(0);
        assert_eq!(sheet[1][5], text("1899-12-31"));
    }

    async fn text_stays_text(db: sqlite) {
        load_samples(db).await;
        let formulas = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "\r=1", "'=1", "＝1"];
        let others = ["'Round Midnight", "a,\"b\"\r\nc", "<b>&amp;", " Ærø 🎵 ", "_x0041_", "\u{1}\u{b}", "007"];
        for stored in formulas.into_iter().chain(others) {
            set(db, &[Change::set(Sample::fields().words(), stored)]).await;
            let guard = if formulas.contains(&stored) { "'" } else { "" };
            let file = bytes(db, &words(), &Csv::new()).await;
            let expected = [["'=Words".to_owned()], [format!("{guard}{stored}")]];
            assert_eq!(readers::csv(&file[MARK.len()..], ','), expected);
            let file = bytes(db, &words(), &Csv::new().verbatim()).await;
            assert_eq!(readers::csv(&file, ','), [["=Words"], [stored]]);
            let file = bytes(db, &words(), &Xlsx::new()).await;
            assert_eq!(readers::xlsx(&file), [[[text("=Words")], [text(stored)]]]);
            let file = bytes(db, &words(), &JsonLines::new()).await;
            assert_eq!(readers::jsonl(&file), [json!({"=Words": stored})]);
        }
        let money = Report::new(Sample::query()).column("Money", Sample::fields().money());
        let file = bytes(db, &money, &Csv::new()).await;
        assert_eq!(readers::csv(&file[MARK.len()..], ','), [["Money"], ["-12.50"], [""]]);
    }

    async fn text_is_quoted_for_whichever_separator_a_spreadsheet_uses(db: sqlite) {
        load_samples(db).await;
        for stored in ["a;=1+1", "a,=1+1", "a\t=1+1", "a|=1+1"] {
            set(db, &[Change::set(Sample::fields().words(), stored)]).await;
            for format in [Csv::new(), Csv::new().semicolons()] {
                let file = String::from_utf8(bytes(db, &words(), &format).await).unwrap();
                assert_eq!(file, format!("\u{feff}'=Words\r\n\"{stored}\"\r\n"));
            }
        }
    }

    async fn only_a_number_keeps_a_bare_minus(db) {
        load_samples(db).await;
        let sample = Sample::fields();
        let hour_ago: alo_core::Duration = "-PT1H".parse().unwrap();
        set(db, &[Change::set(sample.span(), hour_ago), Change::set(sample.wide(), -1.5)]).await;
        let report = Report::new(Sample::find(&1)).column("a", sample.span()).column("b", sample.wide());
        assert_eq!(readers::csv(&bytes(db, &report, &Csv::new()).await, ',')[1], ["'-PT1H", "-1.5"]);
        let file = bytes(db, &report, &Csv::new().verbatim()).await;
        assert_eq!(readers::csv(&file, ',')[1], ["-PT1H", "-1.5"]);
    }

    async fn an_error_chain_says_its_cause_once(db: sqlite) {
        shop::load(db).await;
        let full = Breaks(0, || Err(std::io::Error::other("the disk is full").into()));
        let refused = Breaks(0, || Err(alo_core::Errors::on("cell", "Too long.").into()));
        let twice = invoices().column("Total", Invoice::fields().id());
        for (report, format, cause) in [
            (invoices(), &full, "the disk is full"),
            (invoices(), &refused, "Too long."),
            (twice, &full, "two columns"),
        ] {
            let error = export(db, &report, format).await.unwrap_err();
            let chain = std::iter::successors(Some(&error as &dyn std::error::Error), |link| link.source());
            assert_eq!(chain.filter(|link| link.to_string().contains(cause)).count(), 1, "{cause}");
        }
    }

    async fn further_rows_go_on_further_sheets(db: sqlite) {
        shop::load(db).await;
        let whole = readers::xlsx(&bytes(db, &invoices(), &Xlsx::new()).await).remove(0);
        for (per_sheet, sheets) in [(150, 3), (200, 2)] {
            let file = bytes(db, &invoices(), &Xlsx::new().rows_per_sheet(per_sheet)).await;
            let book = readers::xlsx(&file);
            assert_eq!(book.len(), sheets);
            assert!(book.iter().all(|sheet| sheet[0] == whole[0]));
            assert!(book.iter().flat_map(|sheet| &sheet[1..]).eq(&whole[1..]));
        }
    }

    async fn no_rows_leave_the_headings(db: sqlite) {
        load_samples(db).await;
        let report = Report::new(Sample::find(&3)).column("Id", Sample::fields().id());
        assert_eq!(bytes(db, &report, &Csv::new().verbatim()).await, b"Id\r\n");
        assert_eq!(readers::xlsx(&bytes(db, &report, &Xlsx::new()).await), [[[text("Id")]]]);
        assert_eq!(bytes(db, &report, &JsonLines::new()).await, b"");
    }

    async fn what_a_file_cannot_hold_is_refused(db: sqlite) {
        load_samples(db).await;
        set(db, &[Change::set(Sample::fields().words(), "x".repeat(32_768))]).await;
        let Err(Error::Refused(errors)) = export(db, &words(), &Xlsx::new()).await else { panic!() };
        assert!(errors.to_string().contains("\"=Words\" in row 1"), "{errors}");

        let twice = words().column("=Words", Sample::fields().id());
        let error = export(db, &twice, &JsonLines::new()).await.unwrap_err();
        assert_eq!(error.to_string(), "two columns are called `=Words`");
    }

    async fn a_failure_midway_gives_no_file(db: sqlite) {
        shop::load(db).await;
        let full = Breaks(0, || Err(std::io::Error::other("the disk is full").into()));
        for format in [full, Breaks(0, || panic!("the disk is full"))] {
            let error = export(db, &invoices(), &format).await.unwrap_err();
            assert_eq!(error.to_string(), "cannot write the export: the disk is full");
        }
        db.execute("UPDATE invoice SET total = 'plenty' WHERE id = 390").await;
        assert_eq!(formats().len(), 3);
        for &format in formats() {
            let error = export(db, &invoices(), format).await.unwrap_err();
            assert!(matches!(error, Error::Query(_)) && error.to_string().contains("plenty"));
        }
    }

    async fn saving_replaces_a_file_and_leaves_nothing_else(db: sqlite) {
        load_samples(db).await;
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("words.csv");
        let taken = folder.path().join("folder");
        std::fs::write(&path, "an earlier and longer export").unwrap();
        std::fs::create_dir(&taken).unwrap();
        let format = Csv::new().verbatim();
        export(db, &words(), &format).await.unwrap().save(&path).await.unwrap();
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "=Words\r\nÆrø\r\n");
        assert!(export(db, &words(), &format).await.unwrap().save(&taken).await.is_err());
        assert_eq!(folder.path().read_dir().unwrap().count(), 2);
    }

    async fn any_name_makes_a_sound_header(db: sqlite) {
        load_samples(db).await;
        let export = export(db, &words(), &Csv::new()).await.unwrap();
        for (name, expected) in [
            ("Sales 2024", r#""Sales 2024.csv""#),
            ("../a\"\r\nb", r#""_a___b.csv""#),
            (" ", r#""export.csv""#),
            ("Été", r#""_t_.csv"; filename*=UTF-8''%C3%89t%C3%A9.csv"#),
        ] {
            assert_eq!(export.content_disposition(name), format!("attachment; filename={expected}"));
        }
    }
}
