//! A blog's article list.

fn main() {}
