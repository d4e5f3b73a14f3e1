//! Holds a program against its real database.
