//! SQL that takes the accents off a column, with no extension.
//!
//! Each function gives SQL with `{}` for the column. A row that is all ASCII skips the work.

use std::sync::LazyLock;

use super::accents::{LIGATURES, STROKED, UNSTROKED, VARIANTS, marks_in_class};
use super::letters::{MAX_LETTERS, Spelling};
use super::{Anchor, Likeness, TextCondition, literal, write_any};
use crate::{Dialect, Text};

const MYSQL_COLUMN: &str = "CONVERT({} USING utf8mb4) COLLATE utf8mb4_bin";

/// The column without its accents.
pub(crate) fn unaccented_column(dialect: Dialect) -> &'static str {
    static SQLITE: LazyLock<String> = LazyLock::new(sqlite);
    static POSTGRES: LazyLock<String> = LazyLock::new(postgres);
    static MYSQL: LazyLock<String> = LazyLock::new(mysql);
    match dialect {
        Dialect::Sqlite => &SQLITE,
        Dialect::Postgres => &POSTGRES,
        Dialect::MySql => &MYSQL,
    }
}

fn row_is_ascii(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Sqlite => literal::SQLITE_ROW_IS_ASCII,
        Dialect::Postgres => "octet_length(({})::text) = length(({})::text)",
        Dialect::MySql => {
            "LENGTH(CONVERT({} USING utf8mb4)) = CHAR_LENGTH(CONVERT({} USING utf8mb4))"
        }
    }
}

/// Users make indexes on this expression, so a change to it would leave those unused.
fn postgres() -> String {
    let column = r#"({})::text COLLATE "default""#;
    let marks = marks_in_class();
    let bare = format!("normalize(regexp_replace(normalize({column}, NFD), '[{marks}]', '', 'g'))");
    let mut plain = format!("translate({bare}, '{STROKED}', '{UNSTROKED}')");
    for (ligature, letters) in LIGATURES {
        plain = format!("replace({plain}, '{ligature}', '{letters}')");
    }
    format!("(CASE WHEN {} THEN {column} ELSE {plain} END)", row_is_ascii(Dialect::Postgres))
}

fn mysql() -> String {
    let mut plain = MYSQL_COLUMN.to_owned();
    for (letters, variants) in VARIANTS.iter() {
        plain = match variants[..] {
            [only] => format!("REPLACE({plain}, '{only}', '{letters}')"),
            _ => {
                format!("REGEXP_REPLACE({plain}, '[{}]', '{letters}')", String::from_iter(variants))
            }
        };
    }
    // Each server reads its own comment. `utf8mb4_bin` would ignore spaces at the end.
    format!(
        "(CASE WHEN {} THEN {MYSQL_COLUMN} ELSE {plain} END \
         COLLATE /*M! utf8mb4_nopad_bin */ /*!80000 utf8mb4_0900_bin */)",
        row_is_ascii(Dialect::MySql),
    )
}

/// SQLite could not nest a `replace` for each of 900 characters. So this goes through the distinct
/// characters of the row, and looks each up in a text that has two places for every answer.
fn sqlite() -> String {
    let mut accented = String::new();
    let mut answers = String::new();
    for (letters, variants) in VARIANTS.iter() {
        accented.extend(variants);
        answers += &format!("{letters:2}").repeat(variants.len());
    }
    let next = "substr(alo_rest, 1, 1)";
    let answer = format!("substr('{answers}', 2 * nullif(instr('{accented}', {next}), 0) - 1, 2)");
    let plain = format!("iif(unicode({next}) < 128, {next}, coalesce(rtrim({answer}), {next}))");
    format!(
        "(CASE WHEN {} THEN {{}} ELSE (WITH RECURSIVE alo_steps(alo_text, alo_rest) AS \
         (SELECT {{}}, {{}} UNION ALL \
         SELECT replace(alo_text, {next}, {plain}), replace(alo_rest, {next}, '') \
         FROM alo_steps WHERE length(alo_rest) > 0) \
         SELECT alo_text FROM alo_steps WHERE length(alo_rest) = 0) END)",
        row_is_ascii(Dialect::Sqlite),
    )
}

/// Writes the condition that `text` stands in the column at `anchor`, accents aside, and says
/// whether it did.
///
/// On SQLite and MySQL a class of variants for each letter is many times as quick as
/// [`unaccented_column`]. The classes of a long text would outgrow what those engines compile.
pub(crate) fn write_by_variants(
    out: &mut impl TextCondition,
    text: &str,
    anchor: Anchor,
    likeness: Likeness,
) -> bool {
    let dialect = out.dialect();
    let text = Text::without_accents(text);
    if dialect == Dialect::Postgres || text.chars().count() > MAX_LETTERS || text.contains('\0') {
        return false;
    }
    write_any(out, &Spelling::all(&text, likeness), |out, spelling| {
        out.write(&format!("CASE WHEN {} THEN ", row_is_ascii(dialect)), &[]);
        match spelling.as_ascii() {
            Some(_) => literal::write_exact_test(out, spelling, anchor, likeness, false),
            None => out.write("0", &[]),
        }
        out.write(" ELSE ", &[]);
        let mut wrapped = Wrapped { column: letter_for_letter(dialect, spelling), out };
        match dialect {
            Dialect::Sqlite => literal::glob(&mut wrapped, &with_variants(spelling), anchor),
            _ => literal::mysql(&mut wrapped, &with_variants(spelling), anchor),
        }
        out.write(" END", &[]);
    });
    true
}

fn with_variants(spelling: &Spelling) -> Spelling {
    let mut spelling = spelling.clone();
    for letter in &mut spelling.letters {
        for plain in letter.chars.clone() {
            letter.chars.extend(VARIANTS.get(&plain.to_string()).into_iter().flatten().copied());
        }
    }
    spelling
}

/// The column with one character for each letter: it has no separate marks, and no ligature that
/// could be part of a match.
fn letter_for_letter(dialect: Dialect, spelling: &Spelling) -> String {
    let marks = marks_in_class();
    let mut column = match dialect {
        // Each step takes out one of the marks, which start at the character 768.
        Dialect::Sqlite => format!(
            "CASE WHEN {{}} GLOB '*[{marks}]*' THEN (WITH RECURSIVE alo_steps(alo_text, alo_mark) AS \
             (SELECT {{}}, 768 UNION ALL \
             SELECT iif(char(alo_mark) GLOB '[{marks}]', replace(alo_text, char(alo_mark), ''), alo_text), \
             alo_mark + 1 FROM alo_steps WHERE alo_mark < 880 AND alo_text GLOB '*[{marks}]*') \
             SELECT alo_text FROM alo_steps ORDER BY alo_mark DESC LIMIT 1) ELSE {{}} END"
        ),
        _ => format!("REGEXP_REPLACE({MYSQL_COLUMN}, '[{marks}]', '')"),
    };
    let is_sought = |c| spelling.letters.iter().any(|letter| letter.chars.contains(&c));
    for (letters, ligatures) in VARIANTS.iter() {
        if letters.chars().count() > 1 && letters.chars().any(is_sought) {
            for ligature in ligatures {
                column = format!("replace({column}, '{ligature}', '{letters}')");
            }
        }
    }
    column
}

/// A condition on an expression of the column.
struct Wrapped<'o, S> {
    out: &'o mut S,
    column: String,
}

impl<S: TextCondition> TextCondition for Wrapped<'_, S> {
    fn dialect(&self) -> Dialect {
        self.out.dialect()
    }

    fn collation(&self) -> Option<&'static str> {
        None
    }

    fn write_column(&mut self, before: &str, after: &str) {
        self.out.write(&format!("{before}{}{after}", self.column), &[]);
    }

    fn write(&mut self, sql: &str, values: &[&str]) {
        self.out.write(&sql.replace("{}", &self.column), values);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_can_stand_in_sql() {
        assert_eq!(STROKED.chars().count(), UNSTROKED.chars().count());
        for letters in VARIANTS.keys() {
            assert!(letters.chars().count() <= 2, "{letters:?}");
            assert!(!letters.contains(['\'', '\\', '$', '?', '{', ';', ' ']), "{letters:?}");
        }
    }
}
