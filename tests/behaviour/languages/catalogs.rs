//! Holds the shipped catalogs against the messages in the crates' sources.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use alo_i18n::Languages;

const TRANSLATED: [&str; 4] = ["de", "es", "fr", "pt"];
/// Each folder of catalogs, with the crates whose messages it has.
const CATALOGS: [(&str, &[&str]); 4] = [
    ("addons/alo-i18n", &["alo-core", "addons/alo-web", "addons/alo-i18n"]),
    ("addons/alo-ql", &["addons/alo-ql"]),
    ("addons/alo-report", &["addons/alo-report"]),
    ("addons/alo-pages", &["addons/alo-pages"]),
];
/// Arguments that only the English needs: its plural ending, its name of a month or weekday, and a
/// label in lower case.
const ENGLISH_ONLY: [&str; 3] = ["s", "english", "lower"];

/// The names of the arguments of each id.
type Entries = BTreeMap<String, BTreeSet<String>>;

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

fn files_of(package: &str, folder: &str) -> Vec<PathBuf> {
    files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join(folder))
}

/// A file's code, without its comments and its unit tests.
fn code(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap();
    let lines = text.lines().take_while(|line| *line != "mod tests {");
    lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

fn sources(packages: &[&str]) -> String {
    let paths = packages.iter().flat_map(|package| files_of(package, "src"));
    let code = |path: PathBuf| {
        let own_name =
            if path.ends_with("errors/message.rs") { "Message::new" } else { "Self::new" };
        code(&path).replace("Self::new", own_name)
    };
    paths.map(code).collect()
}

/// The string literal that `code` starts with, and the code after it.
fn literal(code: &str) -> Option<(&str, &str)> {
    let code = code.trim_start_matches([',', ' ', '\n']);
    if let Some(raw) = code.strip_prefix("r#\"") {
        return raw.split_once("\"#");
    }
    let inside = code.trim_start_matches('r').strip_prefix('"')?;
    let mut is_escaped = false;
    let end = inside.find(|letter| {
        let ends = letter == '"' && !is_escaped;
        is_escaped = letter == '\\' && !is_escaped;
        ends
    })?;
    Some((&inside[..end], &inside[end + 1..]))
}

fn name_at_start(text: &str) -> &str {
    let end = text.find(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_');
    &text[..end.unwrap_or(text.len())]
}

fn messages_in(source: &str) -> Entries {
    let mut entries = Entries::new();
    for call in source.split("Message::new(").skip(1) {
        let both = literal(call).and_then(|(id, rest)| Some((id, literal(rest)?.0)));
        let (id, english) = both.unwrap_or_else(|| panic!("not two literals: {call:.80}"));
        let places = english.split('{').skip(1).filter_map(|place| {
            let name = name_at_start(place);
            (name.starts_with(char::is_alphabetic) && place[name.len()..].starts_with('}'))
                .then_some(name)
        });
        entries.entry(id.to_owned()).or_default().extend(places.map(str::to_owned));
    }
    entries
}

/// The text of a crate's catalogs for one language: `de.ftl`, or the files in `de`.
fn catalogs(package: &str, language: &str) -> Vec<String> {
    let is_wanted = |path: &PathBuf| {
        path.ends_with(format!("{language}.ftl")) || path.parent().unwrap().ends_with(language)
    };
    let paths = files_of(package, "locales").into_iter().filter(is_wanted);
    paths.map(|path| fs::read_to_string(path).unwrap()).collect()
}

fn entries(package: &str, language: &str) -> Entries {
    let mut entries = Entries::new();
    let mut id = String::new();
    for line in catalogs(package, language).join("\n").lines() {
        if line.starts_with(char::is_alphabetic) {
            id = line.split([' ', '=']).next().unwrap().to_owned();
            let earlier = entries.insert(id.clone(), BTreeSet::new());
            assert!(earlier.is_none(), "{package}, {language}: {id} is there twice");
        }
        if let Some(names) = entries.get_mut(&id).filter(|_| !line.starts_with('#')) {
            let used = line.split('$').skip(1).map(name_at_start).filter(|name| !name.is_empty());
            names.extend(used.map(str::to_owned));
        }
    }
    entries
}

#[test]
fn each_language_has_each_message_with_its_arguments() {
    let mut faults = Vec::new();
    for (package, packages) in CATALOGS {
        let source = sources(packages);
        let mut english = messages_in(&source);
        // A locale writes this one, not a catalog.
        english.remove("number");
        english.extend(entries(package, "en"));
        assert!(!english.is_empty(), "{package} has no messages");
        for language in TRANSLATED {
            let own = entries(package, language);
            let inherited = entries(CATALOGS[0].0, language);
            let mut fault = |text: String| faults.push(format!("{package}, {language}: {text}"));
            for (id, needed) in &english {
                let Some(used) = own.get(id).or(inherited.get(id)) else {
                    fault(format!("{id} is missing"));
                    continue;
                };
                for name in
                    needed.difference(used).filter(|name| !ENGLISH_ONLY.contains(&name.as_str()))
                {
                    fault(format!("{id} lacks ${name}"));
                }
                if used.is_empty() && !needed.is_empty() {
                    fault(format!("{id} has none of its arguments"));
                }
                // A plural can be chosen by an argument that the English does not show.
                let is_given =
                    |name: &str| name == "max" || source.contains(&format!("(\"{name}\","));
                for name in used.difference(needed).filter(|name| !is_given(name)) {
                    fault(format!("{id} is never given ${name}"));
                }
            }
            for id in own.keys().filter(|id| !english.contains_key(*id)) {
                fault(format!("{id} is not a message"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_catalog_is_marked_and_each_entry_can_be_said() {
    for (package, _) in CATALOGS {
        for tag in TRANSLATED {
            let mut languages = Languages::new();
            for text in catalogs(package, tag) {
                assert!(text.starts_with("# Model-translated."), "{package}, {tag}");
                languages = languages.with(&[(tag, &text)]).unwrap();
            }
            let language = languages.negotiate(tag);
            for (id, names) in entries(package, tag) {
                for count in [0, 1, 2] {
                    let arguments = names.iter().map(|name| (name.as_str(), count.into()));
                    assert_ne!(language.text_with(&id, arguments), id, "{package}, {tag}");
                }
            }
        }
    }
}

#[test]
fn no_problem_is_made_without_an_id() {
    let packages = CATALOGS.iter().flat_map(|(_, packages)| *packages);
    let paths = packages.flat_map(|package| files_of(package, "src"));
    let lacks_id = |path: &PathBuf| {
        // The reason for a 403 is in the app's own words.
        let code = code(path).replace("Problem::new(\"forbidden\", reason)", "");
        ["Problem::new(", "Problem::limit(", "Problem::from(\""]
            .iter()
            .any(|call| code.contains(call))
    };
    let paths = paths.filter(|path| !path.ends_with("errors/problem.rs"));
    assert_eq!(paths.filter(lacks_id).collect::<Vec<_>>(), Vec::<PathBuf>::new());
}

#[test]
fn each_word_of_a_form_has_an_id() {
    let source = sources(&["addons/alo-web"]);
    let words: Vec<_> = source.split(".word(").skip(1).filter_map(literal).collect();
    assert!(!words.is_empty());
    for (word, _) in words {
        let is_declared = |call: &str| {
            literal(call)
                .and_then(|(_, rest)| literal(rest))
                .is_some_and(|(english, _)| english == word)
        };
        assert!(source.split("Message::new(").skip(1).any(is_declared), "{word}");
    }
}
