//! Reads exports back with code that had no part in writing them.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};

/// RFC 4180, strictly: every record ends with CRLF.
pub fn csv(bytes: &[u8], delimiter: char) -> Vec<Vec<String>> {
    let mut letters = str::from_utf8(bytes).unwrap().chars().peekable();
    let mut records = Vec::new();
    let mut record = Vec::new();
    let mut field = String::new();
    let mut quoted = false;
    while let Some(letter) = letters.next() {
        match letter {
            '"' if quoted && letters.next_if_eq(&'"').is_some() => field.push('"'),
            '"' => {
                assert!(quoted || field.is_empty(), "a quote inside a bare field");
                quoted = !quoted;
            }
            _ if quoted => field.push(letter),
            '\r' => {
                assert_eq!(letters.next(), Some('\n'));
                record.push(std::mem::take(&mut field));
                records.push(std::mem::take(&mut record));
            }
            '\n' => panic!("a bare line feed"),
            _ if letter == delimiter => record.push(std::mem::take(&mut field)),
            _ => field.push(letter),
        }
    }
    assert!(!quoted && field.is_empty() && record.is_empty(), "the last record is cut");
    records
}

/// The cells of each sheet, none of which may have a formula.
pub fn xlsx(bytes: &[u8]) -> Vec<Vec<Vec<Data>>> {
    let mut book = Xlsx::new(Cursor::new(bytes)).unwrap();
    let names = book.sheet_names();
    let sheet = |name: &String| {
        assert!(book.worksheet_formula(name).unwrap().cells().all(|cell| cell.2.is_empty()));
        book.worksheet_range(name).unwrap().rows().map(<[Data]>::to_vec).collect()
    };
    names.iter().map(sheet).collect()
}

pub fn jsonl(bytes: &[u8]) -> Vec<serde_json::Value> {
    assert!(bytes.is_empty() || bytes.ends_with(b"\n"));
    str::from_utf8(bytes).unwrap().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}
