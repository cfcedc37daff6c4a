//! The fast path for parsing numbers: short decimals, which are most of those in data, in one pass.
//!
//! The digits and the power of ten are both exact as floats, so one division rounds correctly. This
//! is the fast path of Clinger, "How to Read Floating Point Numbers Accurately" (1990).

use crate::Value;

/// So many digits always fit in an integer.
const MAX_INTEGER_DIGITS: usize = 18;

/// A float holds each of these exactly, and any integer of fewer digits than there are here. So
/// their quotient is the float nearest to the decimal.
const POWERS: [f64; 16] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/// The number in a text of the form `-12` or `-1.25`. Nothing for any other form, or a long one.
#[inline(always)]
pub(crate) fn read_short(text: &str) -> Option<Value> {
    let is_negative = *text.as_bytes().first()? == b'-';
    let digits = &text.as_bytes()[usize::from(is_negative)..];
    let (whole, rest) = leading(digits, 0);
    let sign = 1 - 2 * i64::from(is_negative);
    match rest {
        [] if (1..=MAX_INTEGER_DIGITS).contains(&digits.len()) => Some(Value::int(sign * whole)),
        [b'.', fraction @ ..] if (2..=POWERS.len()).contains(&digits.len()) => {
            let (scaled, []) = leading(fraction, whole) else { return None };
            Some(Value::float(sign as f64 * (scaled as f64 / POWERS[fraction.len()])))
        }
        _ => None,
    }
}

/// `number` with the digits that `bytes` start with added to its own, and the bytes after those.
#[inline(always)]
fn leading(mut bytes: &[u8], mut number: i64) -> (i64, &[u8]) {
    while let [digit @ b'0'..=b'9', rest @ ..] = bytes {
        (number, bytes) = (number.wrapping_mul(10).wrapping_add((digit - b'0').into()), rest);
    }
    (number, bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_decimals_read_as_the_standard_library_reads_them() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..100_000 {
            let character = |_| char::from(b"00001234567899999.-"[random.usize(..19)]);
            let text: String = (0..round % 22).map(character).collect();
            let integer = text.parse().ok().map(Value::int);
            let expected = integer.or_else(|| text.parse().ok().map(Value::float));
            match read_short(&text) {
                Some(number) => {
                    assert_eq!(Some(number.identity()), expected.map(|it| it.identity()), "{text}")
                }
                None => assert!(expected.is_none() || text.len() > POWERS.len(), "{text}"),
            }
        }
    }
}
