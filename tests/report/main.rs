//! Reports, exports, saved reports and batches, on each database.

mod batch;
mod columns;
mod computed;
mod documents;
mod export;
mod groups;
mod keys;
mod readers;
mod requests;
mod rows;
mod saved;
mod shop;
mod totals;
mod values;
