//! Floating-point numbers: their bits, their nearest value to a ratio, and their text.

use std::f64::consts::LN_2;
use std::fmt::LowerExp;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

pub(crate) fn from_bits(bits: i64) -> f64 {
    f64::from_bits(bits.cast_unsigned())
}

pub(super) fn to_bits(number: f64) -> i64 {
    number.to_bits().cast_signed()
}

/// The double that is nearest to the ratio, or the even one of two.
pub(super) fn from_ratio(numerator: &BigInt, denominator: &BigInt) -> f64 {
    const DIGITS: i64 = f64::MANTISSA_DIGITS as i64;
    const LEAST_POWER: i64 = f64::MIN_EXP as i64 - DIGITS;
    let scaled = |power: i64| {
        (numerator.magnitude() << (-power).max(0), denominator.magnitude() << power.max(0))
    };
    // The result is a whole number of at most `DIGITS` bits, times two to this power.
    let estimate = numerator.bits().cast_signed() - denominator.bits().cast_signed();
    let (top, bottom) = scaled(estimate);
    let power = (estimate + i64::from(top >= bottom) - DIGITS).max(LEAST_POWER);
    let (top, bottom) = scaled(power);
    let (whole, twice_rest) = (&top / &bottom, (&top % &bottom) << 1u8);
    let rounds_up = twice_rest > bottom || (twice_rest == bottom && whole.bit(0));
    let whole = (whole + u8::from(rounds_up)).to_f64().unwrap_or(f64::INFINITY);
    // In two halves, because the whole power of two may be out of range.
    let power = power.min(f64::MAX_EXP.into()) as i32;
    let size = whole * 2f64.powi(power / 2) * 2f64.powi(power - power / 2);
    if numerator.sign() * denominator.sign() == num_bigint::Sign::Minus { -size } else { size }
}

/// Past this, `x² ± 1` rounds to `x²`, which may also overflow.
const LARGE: f64 = (1 << 28) as f64;

// The inverse hyperbolic functions of `f64` lose digits near 0 and 1, and overflow early. Each of
// these picks, by the size of its argument, a form of the logarithm that does neither.

pub(super) fn asinh(x: f64) -> f64 {
    let (size, root) = (x.abs(), (x * x + 1.0).sqrt());
    let magnitude = match size {
        LARGE.. => size.ln() + LN_2,
        ..=2.0 => (size + x * x / (1.0 + root)).ln_1p(),
        _ => (2.0 * size + 1.0 / (root + size)).ln(),
    };
    magnitude.copysign(x)
}

pub(super) fn acosh(x: f64) -> f64 {
    let excess = x - 1.0;
    match x {
        ..1.0 => f64::NAN,
        1.0..=2.0 => (excess + (2.0 * excess + excess * excess).sqrt()).ln_1p(),
        LARGE.. => x.ln() + LN_2,
        _ => (2.0 * x - 1.0 / (x + (x * x - 1.0).sqrt())).ln(),
    }
}

pub(super) fn atanh(x: f64) -> f64 {
    let (size, twice) = (x.abs(), 2.0 * x.abs());
    let ratio = if size < 0.5 { twice + twice * size / (1.0 - size) } else { twice / (1.0 - size) };
    (0.5 * ratio.ln_1p()).copysign(x)
}

/// As Haskell's `show` writes it: in scientific notation unless it is from 0.1 to below 10^7.
pub(crate) fn show_floating(number: impl LowerExp) -> String {
    let scientific = format!("{number:e}");
    let Some((mantissa, power)) = scientific.split_once('e') else {
        return scientific.replace("inf", "Infinity");
    };
    let sign = if mantissa.starts_with('-') { "-" } else { "" };
    let digits: String = mantissa.chars().filter(char::is_ascii_digit).collect();
    let with_point = |place: usize| {
        let padded = format!("{digits:0<width$}", width = place + 1);
        format!("{sign}{}.{}", &padded[..place], &padded[place..])
    };
    match power.parse::<isize>() {
        Ok(-1) => format!("{sign}0.{digits}"),
        Ok(power @ 0..7) => with_point(power as usize + 1),
        _ => format!("{}e{power}", with_point(1)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decimal_ratio_rounds_as_its_text_is_parsed() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (digits, power) = (random.i64(..) >> random.u8(..60), random.i32(-345..310));
            let ten_to = |power: i32| BigInt::from(10).pow(power.max(0).unsigned_abs());
            let expected: f64 = format!("{digits}e{power}").parse().unwrap();
            assert_eq!(from_ratio(&(digits * ten_to(power)), &ten_to(-power)), expected);
        }
    }

    #[test]
    fn a_tie_goes_to_the_even_neighbour() {
        let nearest = |whole: u64| from_ratio(&whole.into(), &1.into()) as u64;
        assert_eq!(nearest((1 << 53) + 1), 1 << 53);
        assert_eq!(nearest((1 << 53) + 3), (1 << 53) + 4);
    }

    #[test]
    fn notation_changes_where_haskell_changes_it() {
        let numbers = [0.0, -0.0, 0.1, 0.09, 120.0, 9999999.5, 1e7, -1.5e-7, f64::NEG_INFINITY];
        let expected = "0.0 -0.0 0.1 9.0e-2 120.0 9999999.5 1.0e7 -1.5e-7 -Infinity";
        assert_eq!(numbers.map(show_floating).join(" "), expected);
    }
}
