//! Keys as maps search for them. Each search is compiled once for each kind of [`Key`], so that one
//! for an integer or a string tests no tag twice and makes no call.

use super::compare::same_text;
use crate::{Value, tag};
use foldhash::fast::FixedState;
use std::hash::{BuildHasher, Hasher};

/// What to look for in a map: an `i64`, a [`Text`], or a `&Value` of any kind.
pub trait Key: Copy {
    /// The same for all equal keys.
    fn hashed(self) -> u64;

    /// Whether this is equal to `other`.
    fn is(self, other: &Value) -> bool;

    /// The integer that this is equal to.
    fn integer(self) -> Option<i64>;

    fn to_value(self) -> Value;
}

/// Evaluates `$body` with `$key` bound to the quickest [`Key`] for the `&Value` of that name.
macro_rules! with_key {
    ($key:ident => $body:expr) => {
        if let Some($key) = $key.as_int() {
            $body
        } else if let Some($key) = $crate::value::key::Text::of($key) {
            $body
        } else {
            $body
        }
    };
}
pub(super) use with_key;

impl Key for i64 {
    #[inline(always)]
    fn hashed(self) -> u64 {
        // A whole float equals an integer, and `Hash` writes just this for it.
        FixedState::default().hash_one(self as u64)
    }

    #[inline(always)]
    fn is(self, other: &Value) -> bool {
        if other.tag() == tag::INT {
            return other.bits() == self as u64;
        }
        // An integer converts exactly if its significant bits are few enough.
        other.tag() == tag::FLOAT
            && f64::from_bits(other.bits()) == self as f64
            && self.unsigned_abs().unbounded_shr(self.trailing_zeros()) < 1 << f64::MANTISSA_DIGITS
    }

    #[inline(always)]
    fn integer(self) -> Option<i64> {
        Some(self)
    }

    #[inline(always)]
    fn to_value(self) -> Value {
        Value::int(self)
    }
}

/// A string or a name.
#[derive(Clone, Copy)]
pub struct Text<'a>(&'a Value);

impl Text<'_> {
    #[inline(always)]
    pub fn of(value: &Value) -> Option<Text<'_>> {
        value.as_str().map(|_| Text(value))
    }

    #[inline(always)]
    fn text(&self) -> &str {
        // SAFETY: `of` has checked.
        unsafe { self.0.as_str().unwrap_unchecked() }
    }
}

impl Key for Text<'_> {
    #[inline(always)]
    fn hashed(self) -> u64 {
        let mut hasher = FixedState::default().build_hasher();
        hasher.write(self.text().as_bytes());
        hasher.finish()
    }

    #[inline(always)]
    fn is(self, other: &Value) -> bool {
        matches!(other.as_str(), Some(text) if other.bits() == self.0.bits() || same_text(self.text(), text))
    }

    #[inline(always)]
    fn integer(self) -> Option<i64> {
        None
    }

    #[inline(always)]
    fn to_value(self) -> Value {
        self.0.clone()
    }
}

impl Key for &Value {
    #[inline]
    fn hashed(self) -> u64 {
        let special = self.as_int().map(Key::hashed).or_else(|| Text::of(self).map(Key::hashed));
        special.unwrap_or_else(|| FixedState::default().hash_one(self))
    }

    #[inline]
    fn is(self, other: &Value) -> bool {
        *self == *other
    }

    #[inline]
    fn integer(self) -> Option<i64> {
        self.as_int().or_else(|| Some(self.as_float()? as i64).filter(|whole| whole.is(self)))
    }

    #[inline]
    fn to_value(self) -> Value {
        self.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::Key;
    use crate::Value;

    #[test]
    fn an_integer_finds_just_the_floats_that_equal_it() {
        let edges = [0, 1, -1, 1 << 53, (1 << 53) + 1, i64::MAX - 1, i64::MAX, i64::MIN];
        let floats = edges.map(|edge| edge as f64).into_iter().chain([-0.0, 0.5, 1e19, f64::NAN]);
        for float in floats.map(Value::float) {
            for integer in edges {
                assert_eq!(integer.is(&float), Value::int(integer) == float, "{integer} {float}");
                assert_eq!(integer.is(&float), float.integer() == Some(integer));
                assert!(!integer.is(&float) || integer.hashed() == float.hashed());
            }
        }
    }
}
