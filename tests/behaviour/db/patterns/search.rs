//! A search takes text as phones and word processors write it.

use alo_core::QueryForm;
use alo_tests::db_tests;

use super::{Word, load_words};

#[derive(QueryForm)]
#[alo(model = Word)]
struct Form {
    #[alo(search(text))]
    search: Option<String>,
    #[alo(lookup = text__icontains)]
    has: Option<String>,
}

const TITLES: &[&str] = &[
    "Don't Stop",
    "Don’t Look",
    "Queen: Bohemian Rhapsody",
    "Let There Be Rock",
    "Let\u{a0}There Be\u{200b}Light",
    "İzmir",
    "I\u{307}zmir",
    "Iğdır",
    "Ig\u{306}dır",
    "1939–1945",
    "1939-1945",
    "Wait…",
    "Wait...",
    "The 12” Mix",
    "Donau\u{ad}dampfer",
];

db_tests! {
    async fn variants_match_both_ways(db) {
        load_words(db, "{text}", TITLES).await;
        for (query, ids) in [
            ("search=don’t", &[1, 2][..]),
            ("search=DON'T", &[1, 2]),
            ("search=don´t -stop", &[2]),
            ("search=don -don’t", &[15]),
            ("search=Queen - Bohemian", &[3]),
            ("search=Queen — Bohemian --", &[3]),
            ("search=\"-\"", &[10, 11]),
            ("search=\u{200b}rock\u{feff} \u{200b}", &[4]),
            ("search=ro\u{200b}ck", &[4]),
            ("search=let\u{200b}there", &[4, 5]),
            ("search=\"let\u{a0}there\"", &[4, 5]),
            ("search=\"let there be light\"", &[5]),
            ("search=donau\u{ad}dampfer", &[15]),
            ("search=izmir", &[6, 7]),
            ("search=İZMİR", &[6, 7]),
            ("search=i\u{307}zmir", &[6, 7]),
            ("search=IĞDIR", &[8, 9]),
            ("search=ığdır", &[8, 9]),
            ("search=igdir", &[]),
            ("search=1939-1945", &[10, 11]),
            ("search=1939–1945", &[10, 11]),
            ("search=wait...", &[12, 13]),
            ("search=wait…", &[12, 13]),
            ("search=12\"", &[14]),
            ("has=don’t", &[2]),
            ("has=izmir", &[]),
        ] {
            assert_eq!(db.ids(Form::parse(query).unwrap().query()).await, ids, "{query}");
        }
    }

    async fn the_longest_phrases_run(db) {
        load_words(db, "{text}", TITLES).await;
        for piece in ["i", "'", "i ", "-ậ"] {
            for length in [200, 1_000] {
                let phrase: String = piece.chars().cycle().take(length).collect();
                let form = Form::parse(format!("search=\"{phrase}\"").as_str()).unwrap();
                assert!(db.ids(form.query()).await.is_empty(), "{piece} {length}");
            }
        }
    }
}
