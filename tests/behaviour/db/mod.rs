//! The typed API against real databases.

mod fetching;
