//! alo's messages in the visitor's language.
