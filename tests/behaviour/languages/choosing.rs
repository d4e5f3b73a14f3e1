//! Which language a visitor gets, and whose texts win.

use alo_core::Message;
use alo_i18n::{Language, Languages};

#[test]
fn the_header_is_read_by_its_weights() {
    let languages = Languages::new();
    for (header, tag) in [
        ("de", "de"),
        ("DE-at", "de"),
        ("ja, fr;q=0.8, de;q=0.7", "fr"),
        ("de;q=0.2, es;q=0.9", "es"),
        ("de;q=0, pt-BR ; q=0.1", "pt"),
        ("en-GB,de;q=0.9", "en"),
        ("fr;q=NaN, es;q=7, ;;, \u{0}, de", "de"),
        ("*", "en"),
        ("ja", "en"),
        ("", "en"),
    ] {
        assert_eq!(languages.negotiate(header).tag(), tag, "{header}");
    }
}

#[test]
fn an_app_can_offer_fewer_languages_and_another_default() {
    let languages = Languages::new().only(["de", "en"]).with(&[("fr", "a = b")]).unwrap();
    assert!(languages.tags().eq(["de", "en"]));
    assert_eq!(languages.negotiate("fr, en;q=0.1").tag(), "en");
    let stranger = languages.negotiate("fr");
    assert_eq!(stranger.tag(), "de");
    assert_eq!(stranger.locale().decimal_mark(), '.');
}

#[test]
fn an_app_wins_over_alo_and_over_a_library() {
    let languages = Languages::new()
        .with(&[("de", "required = Bitte ausfüllen.\ntitle = Bücher")])
        .unwrap()
        .with_defaults(&[("de", "title = Liste\nexport = Herunterladen")])
        .unwrap();
    let german = languages.negotiate("de");
    assert_eq!(german.text("required"), "Bitte ausfüllen.");
    assert_eq!(german.text("title"), "Bücher");
    assert_eq!(german.text("export"), "Herunterladen");
    assert_eq!(Languages::new().negotiate("de").text("required"), "Pflichtangabe.");
}

#[test]
fn a_region_stands_on_its_language() {
    let languages = Languages::new().with(&[("pt-PT", "form-search = Pesquisar")]).unwrap();
    let portugal = languages.negotiate("pt-PT");
    assert_eq!(portugal.text("form-search"), "Pesquisar");
    assert_eq!(portugal.text("form-yes"), "Sim");
    assert_eq!(languages.negotiate("pt-BR").text("form-search"), "Buscar");
}

#[test]
fn a_new_language_has_its_own_plurals_and_falls_back_to_english() {
    let polish =
        "books = { $n ->\n [one] książka\n [few] książki\n *[many] książek\n}\nzero = { $typo }";
    let languages = Languages::new().with(&[("pl", polish), ("en", "title = Books")]).unwrap();
    let polish = languages.negotiate("pl");
    let books = [1, 3, 5, 22].map(|n| polish.text_with("books", [("n", n.into())]));
    assert_eq!(books, ["książka", "książki", "książek", "książki"]);
    assert_eq!(polish.text("title"), "Books");
    assert_eq!(polish.text("nothing"), "nothing");
    assert!(polish.has("title") && !polish.has("nothing"));
    // An entry that asks for an argument that it is not given counts as missing.
    assert_eq!(polish.translate(&Message::new("zero", "Must not be 0.")), "Must not be 0.");
}

#[test]
fn a_malformed_catalog_is_refused_with_its_line() {
    let error = Languages::new().with(&[("de", "a = gut\n\nb = { $offen")]).unwrap_err();
    assert!(error.to_string().contains("`de` is malformed at line 3"), "{error}");
    let error = Languages::new().with(&[("no such", "a = b")]).unwrap_err();
    assert!(error.to_string().contains("`no such` is not a language tag"), "{error}");
}

#[test]
fn labels_are_found_by_their_words() {
    let catalog =
        format!("{} = Größe\nlabel-unit-price = Stückpreis", Language::label_id("サイズ"));
    let german = Languages::new().with(&[("de", &catalog)]).unwrap().negotiate("de");
    assert_eq!(german.label("Unit price"), "Stückpreis");
    assert_eq!(german.label("サイズ"), "Größe");
    assert_eq!(german.label("カラー"), "カラー");
    assert_eq!(german.label(""), "");
}
