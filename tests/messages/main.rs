//! Errors and warnings, and the advice in them.

mod advice;
mod limits;
mod ui;
mod warnings;
