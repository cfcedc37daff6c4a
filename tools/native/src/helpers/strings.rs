//! The helpers that join and compare strings. A name is passed as the string that it spells.

use super::lent;
use mdsl_runtime::tag;

/// # Safety
/// Both must be the payloads of live strings or names. The caller gives up one count of the first,
/// unless the result is 0.
pub(super) unsafe extern "C" fn append(text: u64, more: u64) -> u64 {
    // SAFETY: the caller's promise. The count of `text` goes back to the caller, in the result.
    let (mut text, more) = unsafe { (lent(tag::STR, text), lent(tag::STR, more)) };
    // In `s + s` the count that is given up may be the only one, and the bytes must not move.
    let _kept = (text.bits() == more.bits()).then(|| (*more).clone());
    text.append_str(more.as_str().unwrap_or_default()).map_or(0, |()| text.bits())
}

/// # Safety
/// Both must be the payloads of live strings or names.
pub(super) unsafe extern "C" fn same_text(left: u64, right: u64) -> u64 {
    // SAFETY: the caller's promise.
    unsafe { (lent(tag::STR, left) == lent(tag::STR, right)).into() }
}

/// # Safety
/// Both must be the payloads of live strings or names.
pub(super) unsafe extern "C" fn order_text(left: u64, right: u64) -> i64 {
    // SAFETY: the caller's promise.
    let (left, right) = unsafe { (lent(tag::STR, left), lent(tag::STR, right)) };
    let [left, right] = [&left, &right].map(|text| text.as_str().unwrap_or_default().as_bytes());
    // Most strings differ in their first byte, which spares a call.
    left.first().cmp(&right.first()).then_with(|| left.cmp(right)) as i64
}

#[cfg(test)]
mod tests {
    use super::{append, order_text, same_text};
    use mdsl_runtime::{Value, tag};

    #[test]
    fn a_string_can_be_appended_to_itself() {
        let mut text = Value::str("ab").into_raw().1;
        // SAFETY: the string's one count goes to `append` and comes back.
        let text = unsafe {
            (0..10).for_each(|_| text = append(text, text));
            Value::from_raw(tag::STR.into(), text)
        };
        assert_eq!(text.as_str(), Some("ab".repeat(1024).as_str()));
    }

    #[test]
    fn strings_compare_as_their_bytes() {
        let mut texts = vec![String::new(), "é".to_owned()];
        for len in 1..20 {
            texts.push("a".repeat(len));
            texts.extend((0..len).map(|at| "a".repeat(at) + "b" + &"a".repeat(len - at - 1)));
        }
        for (left, right) in texts.iter().flat_map(|left| texts.iter().map(move |it| (left, it))) {
            let [a, b] = [left, right].map(|text| Value::str(text));
            // SAFETY: both strings are live.
            let given = unsafe { (same_text(a.bits(), b.bits()), order_text(a.bits(), b.bits())) };
            assert_eq!(given, ((left == right).into(), left.cmp(right) as i64), "{left} {right}");
        }
    }
}
