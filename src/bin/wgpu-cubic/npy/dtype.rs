//! The numeric dtypes of `.npy`, from bytes to numbers.

use anyhow::{Result, bail};
use npyz::{Endianness, TypeChar, TypeStr};

use crate::number::{Cell, Number};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Signed,
    Unsigned,
    Half,
    Single,
    Double,
    /// x86's 80-bit long double, padded to 16 bytes.
    Extended,
    /// The 128-bit long double of other processors, which has the same dtype.
    Quadruple,
}

#[derive(Clone, Copy)]
pub struct Dtype {
    kind: Kind,
    part_bytes: usize,
    is_big_endian: bool,
    pub is_complex: bool,
}

impl Dtype {
    pub fn parse(descr: &str) -> Result<Self> {
        let unsupported =
            || anyhow::anyhow!("its dtype {descr:?} is not a float, complex or integer one");
        let Ok(parsed) = descr.parse::<TypeStr>() else { bail!(unsupported()) };
        let is_complex = parsed.type_char() == TypeChar::Complex;
        let part_bytes = parsed.size_field() as usize >> u32::from(is_complex);
        let kind = match (parsed.type_char(), part_bytes) {
            (TypeChar::Int, 1 | 2 | 4 | 8) => Kind::Signed,
            (TypeChar::Uint, 1 | 2 | 4 | 8) => Kind::Unsigned,
            (TypeChar::Float, 2) => Kind::Half,
            (TypeChar::Float | TypeChar::Complex, 4) => Kind::Single,
            (TypeChar::Float | TypeChar::Complex, 8) => Kind::Double,
            (TypeChar::Float | TypeChar::Complex, 16) => Kind::Extended,
            _ => bail!(unsupported()),
        };
        Ok(Self {
            kind,
            part_bytes,
            is_big_endian: parsed.endianness() == Endianness::Big,
            is_complex,
        })
    }

    pub fn bytes(self) -> usize {
        self.part_bytes << u32::from(self.is_complex)
    }

    /// Tells the two long doubles apart by a sample of the data. An extended one shows its leading
    /// bit, and a quadruple of few digits has nothing in the bytes that an extended one uses.
    pub fn settle(&mut self, sample: &[u8]) {
        if self.kind != Kind::Extended {
            return;
        }
        let words = || sample.chunks_exact(self.part_bytes).map(|part| self.bits(part));
        let is_malformed = |bits: u128| (bits >> 64 & 0x7fff != 0) != (bits >> 63 & 1 == 1);
        let only_top = words().all(|bits| bits << 48 == 0) && words().any(|bits| bits >> 112 != 0);
        if only_top || words().any(is_malformed) {
            self.kind = Kind::Quadruple;
        }
    }

    /// Subnormal `f32`s count as zero, as everywhere in the library; `flushed` counts them.
    pub fn decode(self, element: &[u8], flushed: &mut u64) -> Cell {
        let (re, im) = element.split_at(self.part_bytes);
        Cell::new(
            self.part(re, flushed),
            if self.is_complex { self.part(im, flushed) } else { Number::default() },
        )
    }

    fn bits(self, part: &[u8]) -> u128 {
        let append = |bits: u128, &byte: &u8| bits << 8 | u128::from(byte);
        if self.is_big_endian { part.iter().fold(0, append) } else { part.iter().rfold(0, append) }
    }

    fn part(self, part: &[u8], flushed: &mut u64) -> Number {
        let bits = self.bits(part);
        let unused = 64 - 8 * self.part_bytes.min(8);
        match self.kind {
            Kind::Signed => ((((bits as i64) << unused) >> unused) as f64).into(),
            Kind::Unsigned => (bits as u64 as f64).into(),
            Kind::Half => half::f16::from_bits(bits as u16).to_f64().into(),
            Kind::Single if f32::from_bits(bits as u32).is_subnormal() => {
                *flushed += 1;
                Number::default()
            }
            Kind::Single => f64::from(f32::from_bits(bits as u32)).into(),
            Kind::Double => f64::from_bits(bits as u64).into(),
            Kind::Extended => long_double((bits >> 64) as u16, (bits as u64).into(), 63),
            Kind::Quadruple => {
                let head = (bits >> 112) as u16;
                long_double(head, bits << 16 >> 16 | u128::from(head & 0x7fff != 0) << 112, 112)
            }
        }
    }
}

/// From a sign with a 15-bit exponent, and a mantissa with this many bits after the point.
fn long_double(head: u16, mantissa: u128, fraction_bits: i64) -> Number {
    let sign = if head >> 15 == 1 { -1.0 } else { 1.0 };
    match i64::from(head & 0x7fff) {
        0x7fff => f64::NAN.into(),
        field => {
            Number { value: sign * mantissa as f64, exponent: field.max(1) - 16383 - fraction_bits }
        }
    }
}
