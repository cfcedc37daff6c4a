//! Evaluation of core with dynamic staging.
