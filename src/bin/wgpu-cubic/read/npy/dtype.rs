//! The numeric dtypes of `.npy`, from bytes to numbers.

use anyhow::{Result, bail};

use crate::read::{block::Floats, number::ExtendedFloat};
use crate::table::floats_per_number;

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

/// NumPy's other names for each dtype. A wrong guess at the size of a `long` shows in the file's length.
const ALIASES: &str = "i1 b int8 byte, i2 h int16 short, i4 i int32 intc, \
    i8 l q p int64 int int_ intp long longlong, u1 B uint8 ubyte, u2 H uint16 ushort, \
    u4 I uint32 uintc, u8 L Q P uint64 uint uintp ulong ulonglong, f2 e float16 half, \
    f4 f float32 single, f8 d float64 double float, f16 g float128 longdouble, \
    c8 F complex64 csingle, c16 D complex128 cdouble complex, c32 G complex256 clongdouble";

#[derive(Clone, Copy)]
pub struct Dtype {
    kind: Kind,
    part_bytes: usize,
    is_big_endian: bool,
    pub is_complex: bool,
}

impl Dtype {
    pub fn parse(descr: &str) -> Result<Self> {
        let name = descr.strip_prefix(['<', '>', '=', '|']).unwrap_or(descr);
        let aliases = ALIASES.split(", ").find(|all| all.split(' ').any(|alias| alias == name));
        let code = aliases.and_then(|all| all.split(' ').next()).unwrap_or(name);
        let (kind, part_bytes) = match code {
            "i1" | "i2" | "i4" | "i8" => (Kind::Signed, code[1..].parse()?),
            "u1" | "u2" | "u4" | "u8" => (Kind::Unsigned, code[1..].parse()?),
            "f2" => (Kind::Half, 2),
            "f4" | "c8" => (Kind::Single, 4),
            "f8" | "c16" => (Kind::Double, 8),
            "f16" | "c32" => (Kind::Extended, 16),
            _ => bail!("its dtype {descr:?} is no float, complex or integer one of a known size"),
        };
        let is_big_endian =
            descr.starts_with('>') || (cfg!(target_endian = "big") && !descr.starts_with('<'));
        Ok(Self { kind, part_bytes, is_big_endian, is_complex: code.starts_with('c') })
    }

    /// Allocates floats for `elements`, if their bytes need no decoding on this machine.
    pub fn native_floats(self, elements: usize) -> Option<Floats> {
        let parts = elements * floats_per_number(self.is_complex);
        match (self.kind, self.is_big_endian == cfg!(target_endian = "big")) {
            (Kind::Single, true) => Some(Floats::Single(vec![0.0; parts])),
            (Kind::Double, true) => Some(Floats::Double(vec![0.0; parts])),
            _ => None,
        }
    }

    pub fn bytes(self) -> usize {
        self.part_bytes * floats_per_number(self.is_complex)
    }

    /// Tells the two long doubles apart by a sample of the data. An extended one shows its leading
    /// bit, and a quadruple of few digits has nothing in the bytes that an extended one uses.
    pub fn identify_long_double(&mut self, sample: &[u8]) {
        let words = || sample.chunks_exact(self.part_bytes).map(|part| self.bits(part));
        let is_malformed = |bits: u128| (bits >> 64 & 0x7fff != 0) != (bits >> 63 & 1 == 1);
        let only_top =
            || words().all(|bits| bits << 48 == 0) && words().any(|bits| bits >> 112 != 0);
        if self.kind == Kind::Extended && (only_top() || words().any(is_malformed)) {
            self.kind = Kind::Quadruple;
        }
    }

    pub fn decode(self, bytes: &[u8]) -> Floats {
        let numbers = bytes.chunks_exact(self.part_bytes).map(|part| self.part(part));
        match self.kind {
            Kind::Single => Floats::Single(numbers.map(|x| x.value as f32).collect()),
            Kind::Extended | Kind::Quadruple => Floats::Extended(numbers.collect()),
            _ => Floats::Double(numbers.map(|x| x.value).collect()),
        }
    }

    /// Writes an element as text. Integers keep every digit.
    pub fn to_text(self, element: &[u8]) -> String {
        let to_text = |part: &[u8]| match self.kind {
            Kind::Signed | Kind::Unsigned => self.integer(part).to_string(),
            Kind::Single => (self.part(part).value as f32).to_string(),
            _ => self.part(part).shifted(0).to_string(),
        };
        match element.split_at(self.part_bytes) {
            (re, []) => to_text(re),
            (re, im) => format!("{}+{}j", to_text(re), to_text(im)).replace("+-", "-"),
        }
    }

    fn integer(self, part: &[u8]) -> i128 {
        // Shifting left and back extends the sign.
        let unused = if self.kind == Kind::Signed { 128 - 8 * part.len() } else { 0 };
        (self.bits(part) << unused) as i128 >> unused
    }

    fn bits(self, part: &[u8]) -> u128 {
        let append = |bits: u128, &byte: &u8| bits << 8 | u128::from(byte);
        if self.is_big_endian { part.iter().fold(0, append) } else { part.iter().rfold(0, append) }
    }

    fn part(self, part: &[u8]) -> ExtendedFloat {
        let bits = self.bits(part);
        match self.kind {
            Kind::Signed | Kind::Unsigned => (self.integer(part) as f64).into(),
            Kind::Half => half::f16::from_bits(bits as u16).to_f64().into(),
            Kind::Single => f64::from(f32::from_bits(bits as u32)).into(),
            Kind::Double => f64::from_bits(bits as u64).into(),
            Kind::Extended => long_double((bits >> 64) as u16, (bits as u64).into(), 63),
            Kind::Quadruple => {
                let head = (bits >> 112) as u16;
                let fraction = bits & ((1 << 112) - 1);
                let leading_bit = if head & 0x7fff == 0 { 0 } else { 1 << 112 };
                long_double(head, leading_bit | fraction, 112)
            }
        }
    }
}

/// Decodes a long double. `head` is its sign and 15-bit exponent, and `mantissa` has
/// `fraction_bits` bits after the point.
fn long_double(head: u16, mantissa: u128, fraction_bits: i64) -> ExtendedFloat {
    let value = if head >> 15 == 1 { -(mantissa as f64) } else { mantissa as f64 };
    match i64::from(head & 0x7fff) {
        0x7fff => f64::NAN.into(),
        field => ExtendedFloat { value, exponent: field.max(1) - 16383 - fraction_bits },
    }
}
