//! The parser generator: a grammar as data in, a core function out.
