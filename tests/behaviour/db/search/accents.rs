use alo_core::{Model, Text};
use alo_tests::{Db, db_tests};

use super::numbered;
use crate::db::{NONE, has_id, walk};

#[derive(Debug, Model, sqlx::FromRow)]
pub(super) struct Place {
    pub(super) id: i64,
    pub(super) name: Option<String>,
}

has_id!(Place);

const NAMES: [&str; 14] = [
    "Amélie",
    "AMELIE",
    "Ame\u{301}lie",
    "Søren",
    "Łódź",
    "Straße",
    "Việt Nam",
    "Vie\u{323}\u{302}t Nam",
    "Ærøskøbing",
    "Αθήνα",
    "Ёлка",
    "İstanbul",
    "50% ≠ 5_0’s",
    "서울 ガス",
];

pub(super) async fn load<S: AsRef<str>>(db: &Db, names: &[S]) {
    db.execute("CREATE TABLE place (id {id}, name TEXT)").await;
    db.execute(&format!("INSERT INTO place VALUES {}, (9999, NULL)", numbered(names))).await;
}

db_tests! {
    async fn accents_count_neither_in_the_column_nor_in_the_input(db) {
        load(db, &NAMES).await;
        let name = || Place::fields().name().unaccent();
        finds!(db,
            name().icontains("amelie") => [1, 2, 3],
            name().icontains("ÀMÉLIE") => [1, 2, 3],
            name().contains("Amelie") => [1, 3],
            name().iexact("soren") => [4],
            name().iexact("lodz") => [5],
            name().iendswith("viet nam") => [7, 8],
            name().istartswith("αθηνα") => [10],
            name().iexact("елка") => [11],
            name().startswith("Ist") => [12],
            name().iexact("amel") => NONE,
            name().contains("0% ≠ 5_") => [13],
            name().contains("=") => NONE,
            name().contains("_") => [13],
            name().contains("울 ガ") => [14],
            name().contains("カ") => NONE,
            name().icontains("a\0") => NONE,
            name().icontains("\u{301}") => Vec::from_iter(1..=14),
        );
    }

    async fn a_ligature_counts_as_its_two_letters(db) {
        load(db, &NAMES).await;
        let name = || Place::fields().name().unaccent();
        finds!(db,
            name().iexact("STRASSE") => [6],
            name().iexact("straße") => [6],
            name().iexact("strase") => NONE,
            name().startswith("Stras") => [6],
            name().endswith("se") => [6],
            name().istartswith("aerosk") => [9],
            name().icontains("erøsk") => [9],
        );
    }

    async fn the_unaccented_text_is_a_value_like_any_other(db) {
        load(db, &NAMES).await;
        let name = || Place::fields().name().unaccent();
        finds!(db,
            name().exact("Amèlie") => [1, 3],
            name().is_in(["Lodz", "Sören"]) => [4, 5],
            name().isnull(true) => [9999],
            name().lower().contains("sö") => [4],
            Place::fields().name().lower().unaccent().contains("so") => [4],
            name().iregex("^(améli|lod).$") => [1, 2, 3, 5],
            name().regex("^Straß+e$") => [6],
            name().regex("^Am[^é]") => NONE,
            name().regex("^S[à-ö]r") => [4],
        );
        let some = Place::query().filter(Place::fields().id().is_in([4, 5, 6, 7, 9]));
        assert_eq!(walk(db, some.order_by(name().asc()), 2).await, [9, 5, 4, 6, 7]);
    }

    async fn a_space_at_the_end_counts(db) {
        load(db, &["Gießen ", "Giessen ", "Gießen"]).await;
        finds!(db, Place::fields().name().unaccent().exact("Giessen") => [3]);
    }

    async fn a_long_text_is_found_too(db) {
        let long = "Øresund façade ".repeat(60);
        load(db, &[&long, "Øresund"]).await;
        let name = || Place::fields().name().unaccent();
        finds!(db,
            name().iexact(Text::without_accents(&long).to_uppercase()) => [1],
            name().icontains("oresund facade ".repeat(13)) => [1],
        );
    }

    async fn the_database_folds_each_character_as_rust_does(db) {
        let blocks = ['\u{a1}'..='\u{52f}', '\u{1e00}'..='\u{1fff}', '\u{fb00}'..='\u{fb06}'];
        let is_in_word = |c: &char| c.is_alphabetic() || ('\u{300}'..='\u{36f}').contains(c);
        let letters: Vec<char> = blocks.into_iter().flatten().filter(is_in_word).collect();
        let names: Vec<String> = letters.chunks(40).map(String::from_iter).collect();
        load(db, &names).await;
        for (id, text) in (1..).zip(&names) {
            let name = || Place::fields().name().unaccent();
            let plain = Text::without_accents(text);
            let both = name().exact(&plain) & name().iexact(&plain) & name().contains(&plain);
            let row = Place::fields().id().exact(id);
            assert_eq!(db.ids(Place::query().filter(row & both)).await, [id], "{text}");
        }
    }

    async fn a_column_in_latin1_loses_its_accents(db: mysql) {
        db.execute("CREATE TABLE place (id {id}, name VARCHAR(20) CHARACTER SET latin1)").await;
        db.execute("INSERT INTO place VALUES (1, 'Søren'), (2, 'Sven')").await;
        let name = || Place::fields().name().unaccent();
        finds!(db, name().icontains("sőr") => [1], name().exact("Soren") => [1]);
    }
}
