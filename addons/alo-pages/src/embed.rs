//! Files that are compiled in, so that an app needs no folder of them.

/// Names files of one folder with their text: `embed!("assets": "a.css", "b.js")`.
macro_rules! embed {
    ($folder:literal: $($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $folder, "/", $name)))),*]
    };
}
pub(crate) use embed;
