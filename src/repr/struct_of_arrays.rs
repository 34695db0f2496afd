//! Values that are stored by column, so that a vector instruction takes one number of many rows.

use num_complex::Complex64;

use super::select::{Select, select};

/// A block has enough rows to hide the latency of a step, and few enough to stay in the first-level
/// cache.
pub const ROWS: usize = 64;

/// One number of each row in a block.
pub type Column = [f64; ROWS];

/// A value that is stored with one column for each of its numbers. [`struct_of_arrays!`] declares
/// such a struct.
pub trait StructOfArrays: Select {
    /// How many columns it takes.
    const WIDTH: usize;

    fn read(columns: &[Column], i: usize) -> Self;
    fn write(self, columns: &mut [Column], i: usize);
}

impl StructOfArrays for f64 {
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

impl StructOfArrays for bool {
    const WIDTH: usize = 1;

    #[cfg_attr(optimized, inline(always))]
    fn read(columns: &[Column], i: usize) -> Self {
        columns[0][i] != 0.0
    }

    #[cfg_attr(optimized, inline(always))]
    fn write(self, columns: &mut [Column], i: usize) {
        columns[0][i] = select(self, 1.0, 0.0);
    }
}

impl StructOfArrays for () {
    const WIDTH: usize = 0;

    #[cfg_attr(optimized, inline(always))]
    fn read(_: &[Column], _: usize) {}

    #[cfg_attr(optimized, inline(always))]
    fn write(self, _: &mut [Column], _: usize) {}
}

impl<T: Select, U: Select> Select for (T, U) {
    #[cfg_attr(optimized, inline(always))]
    fn select(condition: bool, yes: Self, no: Self) -> Self {
        (select(condition, yes.0, no.0), select(condition, yes.1, no.1))
    }
}

impl<T: StructOfArrays, U: StructOfArrays> StructOfArrays for (T, U) {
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

impl<T: Select, const N: usize> Select for [T; N] {
    #[cfg_attr(optimized, inline(always))]
    fn select(condition: bool, yes: Self, no: Self) -> Self {
        each!(|k| select(condition, yes[k], no[k]))
    }
}

impl<T: StructOfArrays, const N: usize> StructOfArrays for [T; N] {
    const WIDTH: usize = N * T::WIDTH;

    #[cfg_attr(optimized, inline(always))]
    fn read(columns: &[Column], i: usize) -> Self {
        each!(|k| T::read(&columns[k * T::WIDTH..], i))
    }

    #[cfg_attr(optimized, inline(always))]
    fn write(self, columns: &mut [Column], i: usize) {
        unroll!(k in 0..N, self[k].write(&mut columns[k * T::WIDTH..], i));
    }
}

/// Unrolls a loop of at most five iterations. A step that still holds a loop is not vectorized.
macro_rules! unroll {
    ($k:ident in $range:expr, $body:expr) => {
        $crate::repr::unrolled(
            $range,
            #[cfg_attr(optimized, inline(always))]
            |$k| $body,
        )
    };
}

#[cfg_attr(optimized, inline(always))]
pub fn unrolled(range: std::ops::Range<usize>, mut body: impl FnMut(usize)) {
    assert!(range.end <= 5);
    macro_rules! turns {
        ($($k:literal)*) => {$(if range.start <= $k && $k < range.end { body($k) })*};
    }
    turns!(0 1 2 3 4);
}

/// Builds the array whose element `$k` is `$element`, also without a loop.
macro_rules! each {
    (|$k:ident| $element:expr) => {
        $crate::repr::array_of(
            #[cfg_attr(optimized, inline(always))]
            |$k| $element,
        )
    };
}

#[cfg_attr(optimized, inline(always))]
pub fn array_of<T: Copy, const N: usize>(element: impl Fn(usize) -> T) -> [T; N] {
    let mut all = [element(0); N];
    unroll!(k in 1..N, all[k] = element(k));
    all
}

/// Declares a struct as a [`StructOfArrays`] of its fields, in their order.
macro_rules! struct_of_arrays {
    (impl[$($generics:tt)*] $name:ty { $($field:tt: $kind:ty,)* }) => {
        impl<$($generics)*> $crate::repr::Select for $name {
            #[cfg_attr(optimized, inline(always))]
            fn select(condition: bool, yes: Self, no: Self) -> Self {
                Self { $($field: $crate::repr::select(condition, yes.$field, no.$field),)* }
            }
        }

        impl<$($generics)*> $crate::repr::StructOfArrays for $name {
            const WIDTH: usize = 0 $(+ <$kind as $crate::repr::StructOfArrays>::WIDTH)*;

            #[cfg_attr(optimized, inline(always))]
            fn read(columns: &[$crate::repr::Column], i: usize) -> Self {
                let mut end = 0;
                Self { $($field: {
                    let width = <$kind as $crate::repr::StructOfArrays>::WIDTH;
                    end += width;
                    $crate::repr::StructOfArrays::read(&columns[end - width..], i)
                },)* }
            }

            #[cfg_attr(optimized, inline(always))]
            fn write(self, columns: &mut [$crate::repr::Column], i: usize) {
                let mut end = 0;
                $(
                    let width = <$kind as $crate::repr::StructOfArrays>::WIDTH;
                    end += width;
                    $crate::repr::StructOfArrays::write(self.$field, &mut columns[end - width..], i);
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
        $crate::repr::struct_of_arrays!(impl[const $n: usize] $name<$n> { $($field: $kind,)* });
    };
    ($(#[$doc:meta])* $visible:vis struct $name:ident$(<$t:ident>)? {
        $($(#[$note:meta])* $field:ident: $kind:ty,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        $visible struct $name$(<$t>)? { $($(#[$note])* pub $field: $kind,)* }
        $crate::repr::struct_of_arrays!(impl[$($t: $crate::repr::StructOfArrays)?] $name$(<$t>)? { $($field: $kind,)* });
    };
}

pub(crate) use {each, struct_of_arrays, unroll};

struct_of_arrays!(impl[] Complex64 { re: f64, im: f64, });
