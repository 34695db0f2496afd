//! Rows from a `.npy` file.

use std::io::{self, Read};
use std::ops::Neg;

use anyhow::{Result, ensure};
use bytemuck::cast_slice_mut;

use super::header::Header;
use super::shape::{MAX_BLOCK_ELEMENTS, fortran_place, split_shape};
use crate::problem::Declared;
use crate::read::block::{Block, Parts, Source};
use crate::read::columns::{Columns, Request};
use crate::read::number::{Number, beyond_f32};

pub struct Reader {
    stream: Box<dyn Read>,
    header: Header,
    leading_shape: Vec<u64>,
    columns: Columns,
    /// Those that are still to be read.
    rows: std::ops::Range<u64>,
    /// In Fortran order a row is spread out, so this holds all the data.
    whole: Vec<u8>,
}

impl Reader {
    /// `size` is that of the whole file, if it is known.
    pub fn new(mut stream: Box<dyn Read>, size: Option<u64>, request: &Request) -> Result<Self> {
        let (header, mut whole) = (Header::read(&mut stream)?, Vec::new());
        let (leading_shape, columns) = split_shape(&header.shape, request)?;
        let has_both = header.dtype.is_complex && columns.places.iter().any(|it| it.im.is_some());
        ensure!(!has_both, "it is complex, and --columns names a column for one part");
        size.map(|size| header.check_size(size.saturating_sub(header.header_bytes))).transpose()?;
        if header.is_fortran_order {
            // Memory grows only as bytes arrive, whatever the header claims.
            stream.by_ref().take(header.data_bytes.saturating_add(1)).read_to_end(&mut whole)?;
            header.check_size(whole.len() as u64)?;
        }
        let rows = 0..request.most_rows.min(leading_shape.iter().product());
        Ok(Self { stream, header, leading_shape, columns, rows, whole })
    }

    /// The next rows' bytes, in C order.
    fn fill(&mut self, bytes: &mut [u8]) -> Result<()> {
        let (size, width) = (self.header.dtype.bytes(), self.columns.names.len());
        let (all_rows, start) = (self.leading_shape.iter().product::<u64>(), self.rows.start);
        if !self.header.is_fortran_order {
            let end = start * (width * size) as u64 + bytes.len() as u64;
            let held = match self.stream.read_exact(bytes) {
                Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => end - 1,
                Ok(()) if end == self.header.data_bytes => end + self.stream.read(&mut [0])? as u64,
                outcome => return Ok(outcome?),
            };
            return self.header.check_size(held);
        }
        let axes = &self.header.shape[self.leading_shape.len()..];
        let offset = |k: u64| fortran_place(axes, k) * all_rows;
        let offsets: Vec<u64> = (0..width as u64).map(offset).collect();
        for (row, bytes) in (start..).zip(bytes.chunks_mut(width * size)) {
            let start = fortran_place(&self.leading_shape, row);
            for (offset, element) in offsets.iter().zip(bytes.chunks_mut(size)) {
                element.copy_from_slice(&self.whole[(start + offset) as usize * size..][..size]);
            }
        }
        Ok(())
    }

    fn is_complex(&self) -> bool {
        self.header.dtype.is_complex || self.columns.places.iter().any(|place| place.im.is_some())
    }

    /// From the file's columns to a row's entries. Most files have them in order already.
    fn arrange<X: Copy + Default + Neg<Output = X>>(&self, given: Vec<X>, absent: X) -> Vec<X> {
        let Columns { places, names, .. } = &self.columns;
        if *places == Columns::in_order(0, names.len()).places {
            return given;
        }
        let (parts, is_complex) = (1 + self.header.dtype.is_complex as usize, self.is_complex());
        let mut arranged = Vec::new();
        for row in given.chunks(names.len() * parts) {
            for place in places {
                arranged.push(place.re.map_or(absent, |column| row[column * parts]));
                if is_complex {
                    let im = if parts == 2 { place.re.map(|re| 2 * re + 1) } else { place.im };
                    let im = im.map_or(X::default(), |at| row[at]);
                    arranged.push(if place.is_conjugate { -im } else { im });
                }
            }
        }
        arranged
    }
}

impl Source for Reader {
    fn read(&mut self, rows: usize) -> Result<Block> {
        let (width, size) = (self.columns.names.len(), self.header.dtype.bytes());
        let rows = self.rows.clone().take(rows.min(MAX_BLOCK_ELEMENTS / width)).count();
        let (mut floats, mut others) = (self.header.dtype.as_floats(rows * width), Vec::new());
        let bytes = match &mut floats {
            Some(Parts::Single(parts)) => cast_slice_mut(parts),
            Some(Parts::Double(parts)) => cast_slice_mut(parts),
            _ => {
                others.resize(rows * width * size, 0);
                &mut others[..]
            }
        };
        self.fill(bytes)?;
        self.rows.start += rows as u64;
        self.header.dtype.settle(bytes);

        let (dtype, absent) = (self.header.dtype, self.columns.absent());
        let kept = (0..rows).flat_map(|row| self.columns.kept.iter().map(move |k| row * width + k));
        let kept = kept.map(|at| dtype.spell(&bytes[at * size..][..size])).collect();
        let parts = match floats.unwrap_or_else(|| dtype.decode(&others)) {
            Parts::Single(given) => Parts::Single(self.arrange(given, absent as f32)),
            Parts::Double(given) => Parts::Double(self.arrange(given, absent)),
            Parts::Wide(given) => Parts::Wide(self.arrange(given, Number::from(absent))),
        };
        let has_more_digits = !matches!(parts, Parts::Single(_))
            && (0..parts.len()).any(|i| beyond_f32(parts.get(i).value) > 0.0);
        Ok(Block { parts, is_complex: self.is_complex(), has_more_digits, kept })
    }

    fn columns(&self) -> &Columns {
        &self.columns
    }

    fn declared(&self) -> Option<Declared> {
        let is_whole = self.rows.end == self.leading_shape.iter().product::<u64>();
        let leading_shape = if is_whole { self.leading_shape.clone() } else { vec![self.rows.end] };
        Some(Declared { leading_shape, is_complex: self.is_complex() })
    }
}
