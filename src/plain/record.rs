//! Values that are stored by column, so that a vector instruction takes one number of many rows.

use num_complex::Complex64;

use super::select::{Choice, pick};

/// Enough rows to hide the latency of a step, and few enough to stay in the first cache.
pub const ROWS: usize = 64;

/// One number of each row in a block.
pub type Column = [f64; ROWS];

/// Numbers that travel together. [`record!`] declares a struct of them.
pub trait Record: Choice {
    /// How many columns it takes.
    const WIDTH: usize;

    fn read(columns: &[Column], i: usize) -> Self;
    fn write(self, columns: &mut [Column], i: usize);
}

impl Record for f64 {
    const WIDTH: usize = 1;

    #[cfg_attr(optimized, inline(always))]
    fn read(columns: &[Column], i: usize) -> Self {
        columns[0][i]
    }

    #[cfg_attr(optimized, inline(always))]
    fn write(self, columns: &mut [Column], i: usize) {
        columns[0][i] = self;
    }
}

impl Record for bool {
    const WIDTH: usize = 1;

    #[cfg_attr(optimized, inline(always))]
    fn read(columns: &[Column], i: usize) -> Self {
        columns[0][i] != 0.0
    }

    #[cfg_attr(optimized, inline(always))]
    fn write(self, columns: &mut [Column], i: usize) {
        columns[0][i] = pick(self, 1.0, 0.0);
    }
}

impl Record for () {
    const WIDTH: usize = 0;

    #[cfg_attr(optimized, inline(always))]
    fn read(_: &[Column], _: usize) {}

    #[cfg_attr(optimized, inline(always))]
    fn write(self, _: &mut [Column], _: usize) {}
}

impl<T: Choice, U: Choice> Choice for (T, U) {
    #[cfg_attr(optimized, inline(always))]
    fn pick(condition: bool, yes: Self, no: Self) -> Self {
        (pick(condition, yes.0, no.0), pick(condition, yes.1, no.1))
    }
}

impl<T: Record, U: Record> Record for (T, U) {
    const WIDTH: usize = T::WIDTH + U::WIDTH;

    #[cfg_attr(optimized, inline(always))]
    fn read(columns: &[Column], i: usize) -> Self {
        (T::read(columns, i), U::read(&columns[T::WIDTH..], i))
    }

    #[cfg_attr(optimized, inline(always))]
    fn write(self, columns: &mut [Column], i: usize) {
        self.0.write(columns, i);
        self.1.write(&mut columns[T::WIDTH..], i);
    }
}

impl<T: Choice, const N: usize> Choice for [T; N] {
    #[cfg_attr(optimized, inline(always))]
    fn pick(condition: bool, yes: Self, no: Self) -> Self {
        each!(|k| pick(condition, yes[k], no[k]))
    }
}

impl<T: Record, const N: usize> Record for [T; N] {
    const WIDTH: usize = N * T::WIDTH;

    #[cfg_attr(optimized, inline(always))]
    fn read(columns: &[Column], i: usize) -> Self {
        each!(|k| T::read(&columns[k * T::WIDTH..], i))
    }

    #[cfg_attr(optimized, inline(always))]
    fn write(self, columns: &mut [Column], i: usize) {
        repeat!(k in 0..N, self[k].write(&mut columns[k * T::WIDTH..], i));
    }
}

/// A loop of at most five turns, written out. One that the compiler leaves a loop is not vectorized.
macro_rules! repeat {
    ($k:ident in $range:expr, $body:expr) => {
        $crate::plain::written_out(
            $range,
            #[cfg_attr(optimized, inline(always))]
            |$k| $body,
        )
    };
}

#[cfg_attr(optimized, inline(always))]
pub fn written_out(range: std::ops::Range<usize>, mut body: impl FnMut(usize)) {
    assert!(range.end <= 5);
    macro_rules! turns {
        ($($k:literal)*) => {$(if range.start <= $k && $k < range.end { body($k) })*};
    }
    turns!(0 1 2 3 4);
}

/// The array whose element `$k` is `$element`, likewise written out.
macro_rules! each {
    (|$k:ident| $element:expr) => {
        $crate::plain::array_of(
            #[cfg_attr(optimized, inline(always))]
            |$k| $element,
        )
    };
}

#[cfg_attr(optimized, inline(always))]
pub fn array_of<T: Copy, const N: usize>(element: impl Fn(usize) -> T) -> [T; N] {
    let mut all = [element(0); N];
    repeat!(k in 1..N, all[k] = element(k));
    all
}

/// Declares a struct as a [`Record`] of its fields, in their order.
macro_rules! record {
    (impl[$($generics:tt)*] $name:ty { $($field:tt: $kind:ty,)* }) => {
        impl<$($generics)*> $crate::plain::Choice for $name {
            #[cfg_attr(optimized, inline(always))]
            fn pick(condition: bool, yes: Self, no: Self) -> Self {
                Self { $($field: $crate::plain::pick(condition, yes.$field, no.$field),)* }
            }
        }

        impl<$($generics)*> $crate::plain::Record for $name {
            const WIDTH: usize = 0 $(+ <$kind as $crate::plain::Record>::WIDTH)*;

            #[cfg_attr(optimized, inline(always))]
            fn read(columns: &[$crate::plain::Column], i: usize) -> Self {
                let mut end = 0;
                Self { $($field: {
                    let width = <$kind as $crate::plain::Record>::WIDTH;
                    end += width;
                    $crate::plain::Record::read(&columns[end - width..], i)
                },)* }
            }

            #[cfg_attr(optimized, inline(always))]
            fn write(self, columns: &mut [$crate::plain::Column], i: usize) {
                let mut end = 0;
                $(
                    let width = <$kind as $crate::plain::Record>::WIDTH;
                    end += width;
                    $crate::plain::Record::write(self.$field, &mut columns[end - width..], i);
                )*
            }
        }
    };
    ($(#[$doc:meta])* $visible:vis struct $name:ident<const $n:ident: usize> {
        $($(#[$note:meta])* $field:ident: $kind:ty,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        $visible struct $name<const $n: usize> { $($(#[$note])* pub $field: $kind,)* }
        $crate::plain::record!(impl[const $n: usize] $name<$n> { $($field: $kind,)* });
    };
    ($(#[$doc:meta])* $visible:vis struct $name:ident$(<$t:ident>)? {
        $($(#[$note:meta])* $field:ident: $kind:ty,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        $visible struct $name$(<$t>)? { $($(#[$note])* pub $field: $kind,)* }
        $crate::plain::record!(impl[$($t: $crate::plain::Record)?] $name$(<$t>)? { $($field: $kind,)* });
    };
}

pub(crate) use {each, record, repeat};

record!(impl[] Complex64 { re: f64, im: f64, });
