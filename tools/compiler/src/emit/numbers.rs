//! The inline cases of operators, comparisons and conversions.

use super::{Emitter, Given, Held};
use crate::types::Type;
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{InstBuilder, Value};
use mdsl_runtime::text::Text;
use std::mem::offset_of;

/// Integers up to this size are floats exactly.
const MAX_EXACT: u64 = 1 << 53;

fn comparison(name: &str) -> Option<(IntCC, FloatCC)> {
    Some(match name {
        "==" => (IntCC::Equal, FloatCC::Equal),
        "!=" => (IntCC::NotEqual, FloatCC::NotEqual),
        "<" => (IntCC::SignedLessThan, FloatCC::LessThan),
        "<=" => (IntCC::SignedLessThanOrEqual, FloatCC::LessThanOrEqual),
        ">" => (IntCC::SignedGreaterThan, FloatCC::GreaterThan),
        ">=" => (IntCC::SignedGreaterThanOrEqual, FloatCC::GreaterThanOrEqual),
        _ => return None,
    })
}

impl Emitter<'_, '_> {
    pub fn number_cases(&mut self, name: &str, args: &[Given]) {
        match (name, args, comparison(name)) {
            (_, &[left, right], Some(codes)) => self.compare(codes, left, right),
            ("+" | "-" | "*" | "/" | "%", &[left, right], _) => self.arithmetic(name, left, right),
            ("$shift_left" | "$shift_right", &[left, right], _) => self.shift(name, left, right),
            (
                "$bit_and" | "$bit_or" | "$bit_xor" | "$wrapping_add" | "$wrapping_mul",
                &[left, right],
                _,
            ) => {
                self.bitwise(name, left, right);
            }
            ("int" | "floor", &[number], _) => self.round(name == "floor", number),
            ("float" | "sqrt", &[number], _) => {
                self.case([(number, Type::NUMBER)], |this, [number]| {
                    let number = this.widened(number.held);
                    let result = if name == "sqrt" { this.code.ins().sqrt(number) } else { number };
                    this.exact(Type::FLOAT, result)
                })
            }
            ("$negate", &[number], _) => self.negate(number),
            ("$not", &[truth], _) => self.case([(truth, Type::BOOL)], |this, _| {
                let is_false = this.code.equals(truth.held.bits, false);
                this.truth(is_false)
            }),
            _ => {}
        }
    }

    pub fn truth(&mut self, condition: Value) -> Held {
        let bits = self.code.ins().uextend(I64, condition);
        self.exact(Type::BOOL, bits)
    }

    /// Adds a case for two integers.
    fn on_ints(
        &mut self,
        left: Given,
        right: Given,
        body: impl FnOnce(&mut Self, Value, Value) -> Held,
    ) {
        let tests = [(left, Type::INT), (right, Type::INT)];
        self.case(tests, |this, _| body(this, left.held.bits, right.held.bits));
    }

    /// Adds a case for two floats. A side that may widen can be an integer instead.
    fn on_floats(
        &mut self,
        sides: [Given; 2],
        may_widen: [bool; 2],
        body: impl FnOnce(&mut Self, Value, Value) -> Held,
    ) {
        let test =
            |side: usize| (sides[side], if may_widen[side] { Type::NUMBER } else { Type::FLOAT });
        self.case([test(0), test(1)], |this, sides| {
            let [left, right] = sides.map(|side| this.widened(side.held));
            body(this, left, right)
        });
    }

    /// A number as a float.
    fn widened(&mut self, number: Held) -> Value {
        if number.of == Type::FLOAT {
            return self.float(number);
        } else if number.of == Type::INT {
            return self.code.ins().fcvt_from_sint(F64, number.bits);
        }
        let ways = [Type::FLOAT, Type::INT].map(|of| (self.code.block(), of));
        let is_float = self.has_type(number, Type::FLOAT);
        self.code.branch(is_float, ways[0].0, ways[1].0);
        let ways = ways.map(|(block, of)| {
            self.code.switch(block);
            let bits = self.widened(Held { of, ..number });
            (block, self.exact(Type::FLOAT, bits))
        });
        self.merge(&ways, Type::FLOAT).bits
    }

    pub fn known_int(&self, given: Given) -> Option<i64> {
        self.unit.pool.plain(given.constant?)?.as_int()
    }

    fn arithmetic(&mut self, operator: &str, left: Given, right: Given) {
        let known = self.known_int(right);
        self.on_ints(left, right, |this, left, right| {
            let result = match operator {
                "/" | "%" => this.divide(operator == "/", left, right, known),
                "+" if this.known.is_safe => this.code.ins().iadd(left, right),
                "-" if this.known.is_safe => this.code.ins().isub(left, right),
                "*" if this.known.is_safe => this.code.ins().imul(left, right),
                "+" if this.known.is_natural[1] => this.step(left, right, false),
                "+" if this.known.is_natural[0] => this.step(right, left, false),
                "-" if this.known.is_natural[1] => this.step(left, right, true),
                _ => this.without_overflow(operator, left, right),
            };
            this.exact(Type::INT, result)
        });
        if operator == "%" {
            return;
        }
        // Two integers never get this far.
        let may_widen = |own: Type, other: Type| !other.meets(Type::INT) || !own.meets(Type::FLOAT);
        let (left_type, right_type) = (left.held.of, right.held.of);
        if (left_type | right_type).meets(Type::FLOAT) {
            let may_widen = [may_widen(left_type, right_type), may_widen(right_type, left_type)];
            self.on_floats([left, right], may_widen, |this, left, right| {
                let result = match operator {
                    "+" => this.code.ins().fadd(left, right),
                    "-" => this.code.ins().fsub(left, right),
                    "*" => this.code.ins().fmul(left, right),
                    _ => this.code.ins().fdiv(left, right),
                };
                this.exact(Type::FLOAT, result)
            });
        }
    }

    fn without_overflow(&mut self, operator: &str, left: Value, right: Value) -> Value {
        let (result, overflowed) = match operator {
            "+" => self.code.ins().sadd_overflow(left, right),
            "-" => self.code.ins().ssub_overflow(left, right),
            _ => self.code.ins().smul_overflow(left, right),
        };
        let slow = self.slow_path(false);
        self.code.when(overflowed, slow);
        result
    }

    /// Goes up or `down` by what is not negative. A result that has wrapped lies on the wrong side,
    /// and to compare takes fewer instructions than Cranelift's test of the overflow flag.
    fn step(&mut self, from: Value, by: Value, down: bool) -> Value {
        let (result, side) = if down {
            (self.code.ins().isub(from, by), IntCC::SignedLessThanOrEqual)
        } else {
            (self.code.ins().iadd(from, by), IntCC::SignedGreaterThanOrEqual)
        };
        let fits = self.code.ins().icmp(side, result, from);
        self.require(fits);
        result
    }

    /// The machine traps on 0, and on -1 with the least integer.
    fn divide(&mut self, quotient: bool, left: Value, right: Value, known: Option<i64>) -> Value {
        if let Some(divisor @ 2..) = known.filter(|_| self.known.is_natural[0]) {
            return self.divide_natural(quotient, left, divisor as u64);
        }
        if !self.known.is_safe && known.is_none_or(|divisor| matches!(divisor, 0 | -1)) {
            let next = self.code.ins().iadd_imm_s(right, 1);
            let is_safe = self.code.ins().icmp_imm_u(IntCC::UnsignedGreaterThan, next, 1);
            self.prefer(is_safe);
        }
        if quotient { self.code.ins().sdiv(left, right) } else { self.code.ins().srem(left, right) }
    }

    /// Multiplies by a reciprocal, rounded up. With 63 bits in `left`, one of 64 is always exact.
    fn divide_natural(&mut self, quotient: bool, left: Value, divisor: u64) -> Value {
        let (shift, mut high) = (divisor.ilog2(), left);
        if !divisor.is_power_of_two() {
            let reciprocal = (1_u128 << (64 + shift)).div_ceil(divisor.into());
            let reciprocal = self.code.word(reciprocal as u64);
            high = self.code.ins().umulhi(left, reciprocal);
        } else if !quotient {
            return self.code.ins().band_imm_u(left, divisor as i64 - 1);
        }
        let whole = self.code.ins().ushr_imm_u(high, i64::from(shift));
        if quotient {
            return whole;
        }
        let multiple = self.code.ins().imul_imm_s(whole, divisor as i64);
        self.code.ins().isub(left, multiple)
    }

    fn negate(&mut self, number: Given) {
        self.case([(number, Type::INT)], |this, _| {
            let zero = this.code.size(0);
            let result = this.without_overflow("-", zero, number.held.bits);
            this.exact(Type::INT, result)
        });
        self.case([(number, Type::FLOAT)], |this, _| {
            let number = this.float(number.held);
            let result = this.code.ins().fneg(number);
            this.exact(Type::FLOAT, result)
        });
    }

    fn bitwise(&mut self, name: &str, left: Given, right: Given) {
        self.on_ints(left, right, |this, left, right| {
            let result = match name {
                "$bit_and" => this.code.ins().band(left, right),
                "$bit_or" => this.code.ins().bor(left, right),
                "$bit_xor" => this.code.ins().bxor(left, right),
                "$wrapping_add" => this.code.ins().iadd(left, right),
                _ => this.code.ins().imul(left, right),
            };
            this.exact(Type::INT, result)
        });
    }

    fn shift(&mut self, name: &str, left: Given, right: Given) {
        let is_safe = self.known_int(right).is_some_and(|count| (0..64).contains(&count));
        self.on_ints(left, right, |this, left, right| {
            if !is_safe {
                let fits = this.code.ins().icmp_imm_u(IntCC::UnsignedLessThan, right, 64);
                this.require(fits);
            }
            let ins = this.code.ins();
            let result =
                if name == "$shift_left" { ins.ishl(left, right) } else { ins.sshr(left, right) };
            this.exact(Type::INT, result)
        });
    }

    /// Towards zero, or `down`.
    fn round(&mut self, down: bool, number: Given) {
        self.case([(number, Type::INT)], |_, [number]| number.held);
        self.case([(number, Type::FLOAT)], |this, _| {
            let number = this.float(number.held);
            let (size, limit) =
                (this.code.ins().fabs(number), this.code.ins().f64const(MAX_EXACT as f64));
            let is_small = this.code.ins().fcmp(FloatCC::LessThan, size, limit);
            this.prefer(is_small);
            let mut whole = this.code.ins().fcvt_to_sint_sat(I64, number);
            if down {
                let back = this.code.ins().fcvt_from_sint(F64, whole);
                let went_up = this.code.ins().fcmp(FloatCC::GreaterThan, back, number);
                let excess = this.code.ins().uextend(I64, went_up);
                whole = this.code.ins().isub(whole, excess);
            }
            this.exact(Type::INT, whole)
        });
    }

    fn compare(&mut self, (on_ints, on_floats): (IntCC, FloatCC), left: Given, right: Given) {
        let is_equality = matches!(on_ints, IntCC::Equal | IntCC::NotEqual);
        let is_unique = |side: Given| side.held.of.is_within(Type::NIL | Type::BOOL);
        if is_equality && (is_unique(left) || is_unique(right)) {
            return self.compare_words(on_ints, left, right);
        }
        self.on_ints(left, right, |this, left, right| {
            let holds = this.code.ins().icmp(on_ints, left, right);
            this.truth(holds)
        });
        let is_exact = |side| self.known_int(side).is_some_and(|it| it.unsigned_abs() <= MAX_EXACT);
        self.on_floats([left, right], [is_exact(left), is_exact(right)], |this, left, right| {
            let holds = this.code.ins().fcmp(on_floats, left, right);
            this.truth(holds)
        });
        let is_text = |side: Given| side.held.of.is_within(Type::TEXT);
        if is_equality && self.hot && (is_text(left) || is_text(right)) {
            self.compare_texts(on_ints, left, right);
        }
    }

    /// For when one side equals nothing but the same two words.
    fn compare_words(&mut self, code: IntCC, left: Given, right: Given) {
        self.case([], |this, []| {
            let ([left_tag, left_bits], [right_tag, right_bits]) =
                (this.pair(left.held), this.pair(right.held));
            let mut difference = this.code.ins().bxor(left_tag, right_tag);
            if left.held.of != Type::NIL && right.held.of != Type::NIL {
                let in_bits = this.code.ins().bxor(left_bits, right_bits);
                difference = this.code.ins().bor(difference, in_bits);
            }
            this.done(left);
            this.done(right);
            let holds = this.code.ins().icmp_imm_s(code, difference, 0);
            this.truth(holds)
        });
    }

    /// Settles the texts that are one object, or differ in length.
    fn compare_texts(&mut self, code: IntCC, left: Given, right: Given) {
        self.case([(left, Type::TEXT), (right, Type::TEXT)], |this, sides| {
            let [left, right] = sides.map(|side| side.held.bits);
            let lengths = [left, right].map(|text| this.code.load(text, offset_of!(Text, len)));
            let same = this.code.ins().icmp(IntCC::Equal, left, right);
            let unlike = this.code.ins().icmp(IntCC::NotEqual, lengths[0], lengths[1]);
            let is_settled = this.code.ins().bor(same, unlike);
            this.prefer(is_settled);
            let holds = this.code.ins().icmp(code, left, right);
            sides.into_iter().for_each(|side| this.done(side));
            this.truth(holds)
        });
    }
}
