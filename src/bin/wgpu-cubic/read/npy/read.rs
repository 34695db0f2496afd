//! Rows from a `.npy` file.

use std::io::{self, Read};
use std::ops::Neg;

use anyhow::{Result, bail};
use bytemuck::cast_slice_mut;

use super::header::Header;
use super::shape::{MAX_BLOCK_ELEMENTS, fortran_index, split_shape};
use crate::problem::ArrayInfo;
use crate::read::block::{Block, Floats, RowReader};
use crate::read::columns::{ColumnMap, Request};
use crate::read::number::beyond_f32;
use crate::table::floats_per_number;

pub struct Reader {
    stream: Box<dyn Read>,
    header: Header,
    leading_shape: Vec<u64>,
    columns: ColumnMap,
    /// The rows that are still to be read.
    rows: std::ops::Range<u64>,
    /// In Fortran order a row is spread out, so this holds all the data.
    all_data: Vec<u8>,
}

impl Reader {
    /// `size` is that of the whole file, if it is known.
    pub fn new(mut stream: Box<dyn Read>, size: Option<u64>, request: &Request) -> Result<Self> {
        let header = Header::read(&mut stream)?;
        let (leading_shape, columns) = split_shape(&header.shape, request)?;
        if header.dtype.is_complex && columns.has_imaginary_columns() {
            bail!("it is complex, and --columns names a column for one part");
        }
        if let Some(size) = size {
            header.check_size(size.saturating_sub(header.header_bytes))?;
        }
        let mut all_data = Vec::new();
        if header.is_fortran_order {
            // Memory grows only as bytes arrive, whatever the header claims.
            stream.by_ref().take(header.data_bytes.saturating_add(1)).read_to_end(&mut all_data)?;
            header.check_size(all_data.len() as u64)?;
        }
        let rows = 0..request.most_rows.min(leading_shape.iter().product());
        Ok(Self { stream, header, leading_shape, columns, rows, all_data })
    }

    /// Reads the bytes of the next rows from a file in C order.
    fn read_in_order(&mut self, bytes: &mut [u8]) -> Result<()> {
        let row_bytes = self.columns.width() * self.header.dtype.bytes();
        let end = self.rows.start * row_bytes as u64 + bytes.len() as u64;
        // A pipe has no length to check in advance.
        match self.stream.read_exact(bytes) {
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
                self.header.check_size(end - 1)
            }
            Err(error) => Err(error.into()),
            Ok(()) if end == self.header.data_bytes => {
                let excess = self.stream.read(&mut [0])?;
                self.header.check_size(end + excess as u64)
            }
            Ok(()) => Ok(()),
        }
    }

    /// Gathers the bytes of the next rows from a file in Fortran order.
    fn gather_transposed(&self, bytes: &mut [u8]) {
        let (size, width) = (self.header.dtype.bytes(), self.columns.width());
        let all_rows: u64 = self.leading_shape.iter().product();
        let row_axes = &self.header.shape[self.leading_shape.len()..];
        let offsets: Vec<u64> =
            (0..width as u64).map(|k| fortran_index(row_axes, k) * all_rows).collect();
        for (row, row_bytes) in (self.rows.start..).zip(bytes.chunks_mut(width * size)) {
            let start = fortran_index(&self.leading_shape, row);
            for (offset, element) in offsets.iter().zip(row_bytes.chunks_mut(size)) {
                element.copy_from_slice(&self.all_data[(start + offset) as usize * size..][..size]);
            }
        }
    }

    fn is_complex(&self) -> bool {
        self.header.dtype.is_complex || self.columns.has_imaginary_columns()
    }

    /// Rearranges the file's columns into a row's entries. `absent` is the value of an entry that
    /// has no column.
    fn arrange<X: Copy + Default + Neg<Output = X>>(&self, floats: Vec<X>, absent: X) -> Vec<X> {
        let (entries, width) = (&self.columns.entries, self.columns.width());
        if *entries == ColumnMap::in_order(0, width).entries {
            return floats;
        }
        let (is_dtype_complex, is_complex) = (self.header.dtype.is_complex, self.is_complex());
        let parts = floats_per_number(is_dtype_complex);
        let mut arranged = Vec::new();
        for row in floats.chunks(width * parts) {
            for entry in entries {
                arranged.push(entry.re.map_or(absent, |column| row[column * parts]));
                if is_complex {
                    let index =
                        if is_dtype_complex { entry.re.map(|re| 2 * re + 1) } else { entry.im };
                    let im = index.map_or(X::default(), |index| row[index]);
                    arranged.push(if entry.is_conjugate { -im } else { im });
                }
            }
        }
        arranged
    }

    /// Writes out the elements that `--keep` copies, row by row.
    fn kept_cells(&self, bytes: &[u8]) -> Vec<String> {
        let (dtype, size) = (self.header.dtype, self.header.dtype.bytes());
        let rows = bytes.chunks(self.columns.width() * size);
        rows.flat_map(|row| {
            self.columns.kept.iter().map(move |k| dtype.to_text(&row[k * size..][..size]))
        })
        .collect()
    }
}

impl RowReader for Reader {
    fn read(&mut self, rows: usize) -> Result<Block> {
        let width = self.columns.width();
        let rows = self.rows.clone().take(rows.min(MAX_BLOCK_ELEMENTS / width)).count();

        // Native floats are read straight into their final place. Other bytes are decoded below.
        let mut native = self.header.dtype.native_floats(rows * width);
        let mut encoded = Vec::new();
        let bytes = match &mut native {
            Some(Floats::Single(floats)) => cast_slice_mut(floats),
            Some(Floats::Double(floats)) => cast_slice_mut(floats),
            _ => {
                encoded.resize(rows * width * self.header.dtype.bytes(), 0);
                &mut encoded[..]
            }
        };
        if self.header.is_fortran_order {
            self.gather_transposed(bytes);
        } else {
            self.read_in_order(bytes)?;
        }
        self.rows.start += rows as u64;
        self.header.dtype.identify_long_double(bytes);
        let kept = if self.columns.kept.is_empty() { Vec::new() } else { self.kept_cells(bytes) };

        let absent = self.columns.absent_value();
        let floats = match native.unwrap_or_else(|| self.header.dtype.decode(&encoded)) {
            Floats::Single(floats) => Floats::Single(self.arrange(floats, absent as f32)),
            Floats::Double(floats) => Floats::Double(self.arrange(floats, absent)),
            Floats::Extended(floats) => Floats::Extended(self.arrange(floats, absent.into())),
        };
        let has_more_digits = !matches!(floats, Floats::Single(_))
            && (0..floats.len()).any(|i| beyond_f32(floats.get(i).value) > 0.0);
        Ok(Block { floats, is_complex: self.is_complex(), has_more_digits, kept })
    }

    fn columns(&self) -> &ColumnMap {
        &self.columns
    }

    fn array_info(&self) -> Option<ArrayInfo> {
        let is_whole = self.rows.end == self.leading_shape.iter().product::<u64>();
        let leading_shape = if is_whole { self.leading_shape.clone() } else { vec![self.rows.end] };
        Some(ArrayInfo { leading_shape, is_complex: self.is_complex() })
    }
}
