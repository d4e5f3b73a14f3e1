//! alo
