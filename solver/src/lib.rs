//! Solves impartial games in misère play and certifies the result.
