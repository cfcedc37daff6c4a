//! The inline cases of operators, comparisons and conversions.

use super::{Emitter, Given, Held};
use crate::ir::{Op, Prim, Tags, Type};
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{InstBuilder, Value};

/// Integers up to this size are floats exactly.
const MAX_EXACT: u64 = 1 << 53;

fn comparison(prim: Prim) -> Option<(IntCC, FloatCC)> {
    Some(match prim {
        Prim::Equal => (IntCC::Equal, FloatCC::Equal),
        Prim::Unequal => (IntCC::NotEqual, FloatCC::NotEqual),
        Prim::Less => (IntCC::SignedLessThan, FloatCC::LessThan),
        Prim::AtMost => (IntCC::SignedLessThanOrEqual, FloatCC::LessThanOrEqual),
        Prim::Greater => (IntCC::SignedGreaterThan, FloatCC::GreaterThan),
        Prim::AtLeast => (IntCC::SignedGreaterThanOrEqual, FloatCC::GreaterThanOrEqual),
        _ => return None,
    })
}

impl Emitter<'_, '_> {
    pub fn number_cases(&mut self, op: &Op, prim: Prim, args: &[Given]) {
        match (prim, args, comparison(prim)) {
            (_, &[left, right], Some(codes)) => self.compare(codes, left, right),
            (
                Prim::Add | Prim::Subtract | Prim::Multiply | Prim::Divide | Prim::Remainder,
                &[left, right],
                _,
            ) => self.arithmetic(op, prim, left, right),
            (Prim::ShiftLeft | Prim::ShiftRight, &[left, right], _) => {
                self.shift(op, prim, left, right)
            }
            (
                Prim::BitAnd | Prim::BitOr | Prim::BitXor | Prim::WrappingAdd | Prim::WrappingMul,
                &[left, right],
                _,
            ) => {
                self.bitwise(prim, left, right);
            }
            (Prim::Int | Prim::Floor, &[number], _) => self.round(prim == Prim::Floor, number),
            (Prim::Float | Prim::Sqrt, &[number], _) => {
                self.case([(number, Tags::NUMBER)], |this, [number]| {
                    let number = this.widened(number.held);
                    let result =
                        if prim == Prim::Sqrt { this.code.ins().sqrt(number) } else { number };
                    this.scalar(Tags::FLOAT, result)
                })
            }
            (Prim::Wait, &[guard], _) if !guard.tags().meets(Tags::STAGE) => {
                self.case([], |this, []| this.nil())
            }
            (Prim::Negate, &[number], _) => self.negate(number),
            (Prim::Not, &[truth], _) => self.case([(truth, Tags::BOOL)], |this, _| {
                let is_false = this.code.equals(truth.held.bits, false);
                this.truth(is_false)
            }),
            _ => {}
        }
    }

    /// Adds a case for two integers.
    fn on_ints(
        &mut self,
        left: Given,
        right: Given,
        body: impl FnOnce(&mut Self, Value, Value) -> Held,
    ) {
        let tests = [(left, Tags::INT), (right, Tags::INT)];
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
            |side: usize| (sides[side], if may_widen[side] { Tags::NUMBER } else { Tags::FLOAT });
        self.case([test(0), test(1)], |this, sides| {
            let [left, right] = sides.map(|side| this.widened(side.held));
            body(this, left, right)
        });
    }

    /// A number as a float.
    fn widened(&mut self, number: Held) -> Value {
        if number.of.tags == Tags::FLOAT {
            return self.float(number);
        } else if number.of.tags.is_within(Tags::INT) {
            return self.code.ins().fcvt_from_sint(F64, number.bits);
        }
        let ways = [Tags::FLOAT, Tags::INT].map(|of| (self.code.block(), of));
        let is_float = self.has_type(number, Tags::FLOAT);
        self.code.branch(is_float, ways[0].0, ways[1].0);
        let ways = ways.map(|(block, of)| {
            self.code.switch(block);
            let bits = self.widened(number.only(of));
            (block, self.scalar(Tags::FLOAT, bits))
        });
        self.merge(&ways, Type::plain(Tags::FLOAT)).bits
    }

    fn arithmetic(&mut self, op: &Op, prim: Prim, left: Given, right: Given) {
        let known_left = self.known_int(left);
        let (known, is_natural) =
            (self.known_int(right), [left, right].map(|it| !it.tags().meets(Tags::NEGATIVE)));
        self.on_ints(left, right, |this, left, right| {
            let result = match prim {
                Prim::Divide | Prim::Remainder => {
                    match known.filter(|&it| it >= 2 && is_natural[0]) {
                        Some(divisor) => {
                            this.divide_natural(prim == Prim::Divide, left, divisor as u64)
                        }
                        None => this.divide(op, left, right, known, is_natural == [true; 2]),
                    }
                }
                Prim::Add if op.is_safe => this.code.ins().iadd(left, right),
                Prim::Subtract if op.is_safe => this.code.ins().isub(left, right),
                Prim::Multiply if op.is_safe => this.code.ins().imul(left, right),
                Prim::Multiply if let Some(factor @ 1..) = known => {
                    this.scale(left, factor, is_natural[0])
                }
                Prim::Multiply if let Some(factor @ 1..) = known_left => {
                    this.scale(right, factor, is_natural[1])
                }
                Prim::Add if is_natural[1] => this.step(left, right, false),
                Prim::Add if is_natural[0] => this.step(right, left, false),
                Prim::Subtract if is_natural[1] => this.step(left, right, true),
                _ => this.without_overflow(prim, left, right),
            };
            this.scalar(Tags::INT, result)
        });
        if prim == Prim::Remainder {
            return;
        }
        // Two integers never get this far.
        let may_widen = |own: Tags, other: Tags| !other.meets(Tags::INT) || !own.meets(Tags::FLOAT);
        let (left_type, right_type) = (left.tags(), right.tags());
        if (left_type | right_type).meets(Tags::FLOAT) {
            let may_widen = [may_widen(left_type, right_type), may_widen(right_type, left_type)];
            self.on_floats([left, right], may_widen, |this, left, right| {
                let result = match prim {
                    Prim::Add => this.code.ins().fadd(left, right),
                    Prim::Subtract => this.code.ins().fsub(left, right),
                    Prim::Multiply => this.code.ins().fmul(left, right),
                    _ => this.code.ins().fdiv(left, right),
                };
                this.scalar(Tags::FLOAT, result)
            });
        }
    }

    fn without_overflow(&mut self, prim: Prim, left: Value, right: Value) -> Value {
        let (result, overflowed) = match prim {
            Prim::Add => self.code.ins().sadd_overflow(left, right),
            Prim::Subtract => self.code.ins().ssub_overflow(left, right),
            _ => self.code.ins().smul_overflow(left, right),
        };
        let slow = self.slow_path(false);
        self.code.when(overflowed, slow);
        result
    }

    /// Multiplies by a positive constant. To test the other factor takes fewer instructions, and
    /// fewer registers, than Cranelift's test of the overflow flag.
    fn scale(&mut self, number: Value, factor: i64, is_natural: bool) -> Value {
        let (least, most) = (if is_natural { 0 } else { i64::MIN / factor }, i64::MAX / factor);
        let above = self.code.ins().iadd_imm_s(number, least.wrapping_neg());
        let fits = self.code.ins().icmp_imm_s(
            IntCC::UnsignedLessThanOrEqual,
            above,
            most.wrapping_sub(least),
        );
        self.require(fits);
        self.code.ins().imul_imm_s(number, factor)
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
    fn divide(
        &mut self,
        op: &Op,
        left: Value,
        right: Value,
        known: Option<i64>,
        are_natural: bool,
    ) -> Value {
        if !op.is_safe && known.is_none_or(|divisor| matches!(divisor, 0 | -1)) {
            let next = self.code.ins().iadd_imm_s(right, 1);
            let is_safe = self.code.ins().icmp_imm_u(IntCC::UnsignedGreaterThan, next, 1);
            if are_natural { self.require(right) } else { self.prefer(is_safe) }
        }
        match (op.prim() == Some(Prim::Divide), are_natural) {
            (true, true) => self.code.ins().udiv(left, right),
            (true, false) => self.code.ins().sdiv(left, right),
            (false, true) => self.code.ins().urem(left, right),
            (false, false) => self.code.ins().srem(left, right),
        }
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
        self.case([(number, Tags::INT)], |this, _| {
            let zero = this.code.size(0);
            let result = this.without_overflow(Prim::Subtract, zero, number.held.bits);
            this.scalar(Tags::INT, result)
        });
        self.case([(number, Tags::FLOAT)], |this, _| {
            let number = this.float(number.held);
            let result = this.code.ins().fneg(number);
            this.scalar(Tags::FLOAT, result)
        });
    }

    fn bitwise(&mut self, prim: Prim, left: Given, right: Given) {
        self.on_ints(left, right, |this, left, right| {
            let result = match prim {
                Prim::BitAnd => this.code.ins().band(left, right),
                Prim::BitOr => this.code.ins().bor(left, right),
                Prim::BitXor => this.code.ins().bxor(left, right),
                Prim::WrappingAdd => this.code.ins().iadd(left, right),
                _ => this.code.ins().imul(left, right),
            };
            this.scalar(Tags::INT, result)
        });
    }

    fn shift(&mut self, op: &Op, prim: Prim, left: Given, right: Given) {
        let is_safe =
            op.is_safe || self.known_int(right).is_some_and(|count| (0..64).contains(&count));
        self.on_ints(left, right, |this, left, right| {
            if !is_safe {
                let fits = this.code.ins().icmp_imm_u(IntCC::UnsignedLessThan, right, 64);
                this.require(fits);
            }
            let ins = this.code.ins();
            let result =
                if prim == Prim::ShiftLeft { ins.ishl(left, right) } else { ins.sshr(left, right) };
            this.scalar(Tags::INT, result)
        });
    }

    /// Towards zero, or `down`.
    fn round(&mut self, down: bool, number: Given) {
        self.case([(number, Tags::INT)], |_, [number]| number.held);
        self.case([(number, Tags::FLOAT)], |this, _| {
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
            this.scalar(Tags::INT, whole)
        });
    }

    fn compare(&mut self, (on_ints, on_floats): (IntCC, FloatCC), left: Given, right: Given) {
        let is_equality = matches!(on_ints, IntCC::Equal | IntCC::NotEqual);
        let by_identity = Tags::NIL | Tags::BOOL | Tags::CELL | Tags::FUNCTION;
        let is_unique = |side: Given| side.tags().is_within(by_identity);
        let is_interned = (left.tags() | right.tags()).is_within(Tags::ATOM | Tags::NIL);
        if is_equality && (is_unique(left) || is_unique(right) || is_interned) {
            return self.case([], |this, []| this.compare_words(on_ints, left, right));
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
        let is_text = |side: Given| side.tags().is_within(Tags::TEXT);
        // A side that may be anything is seldom a string, and its cases would only add code.
        let is_mixed = is_equality && left.tags() != Tags::ANY && right.tags() != Tags::ANY;
        if self.hot && (is_text(left) || is_text(right) || is_mixed) {
            self.compare_texts(on_ints, left, right);
        }
        for (side, other) in [(left, right), (right, left)].into_iter().filter(|_| is_mixed) {
            self.case([(side, by_identity)], |this, [side]| {
                this.compare_words(on_ints, side, other)
            });
        }
    }

    /// For when one side equals nothing but the same two words.
    fn compare_words(&mut self, code: IntCC, left: Given, right: Given) -> Held {
        let ([left_tag, left_bits], [right_tag, right_bits]) =
            (self.pair(left.held), self.pair(right.held));
        let tags = [left, right].map(|side| self.classes.exact_tag(side.held.of));
        if tags[0].is_some() && tags[0] == tags[1] {
            let holds = self.code.ins().icmp(code, left_bits, right_bits);
            return self.truth(holds);
        }
        let mut difference = self.code.ins().bxor(left_tag, right_tag);
        if left.tags() != Tags::NIL && right.tags() != Tags::NIL {
            let in_bits = self.code.ins().bxor(left_bits, right_bits);
            difference = self.code.ins().bor(difference, in_bits);
        }
        let holds = self.code.ins().icmp_imm_s(code, difference, 0);
        self.truth(holds)
    }
}
