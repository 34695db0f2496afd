//! Rows from a `.npy` file.

use std::cmp::Ordering;
use std::io::{self, Read};
use std::ops::Neg;

use anyhow::{Result, bail, ensure};

use super::header::Header;
use super::shape::{fortran_place, split_shape};
use crate::problem::{Declared, Problem};
use crate::read::columns::{Columns, Place};
use crate::read::number::{Block, Number, Parts, beyond_f32};
use crate::read::source::Source;

/// A block has fewer rows if they are very wide.
const MAX_BLOCK_ELEMENTS: usize = 1 << 21;

pub struct Reader {
    stream: Box<dyn Read>,
    header: Header,
    leading_shape: Vec<u64>,
    columns: Columns,
    next_row: u64,
    /// In Fortran order a row is spread out, so this holds all the data.
    whole: Vec<u8>,
    bytes_read: u64,
    has_more_digits: bool,
}

impl Reader {
    /// `length` is the size of the whole file, if that is known.
    pub fn new(
        mut stream: Box<dyn Read>,
        length: Option<u64>,
        problem: Problem,
        named: Option<Columns>,
    ) -> Result<Self> {
        let header = Header::read(&mut stream)?;
        let (leading, columns) = split_shape(&header.shape, problem, named)?;
        let has_parts = columns.places.iter().any(|place| place.im.is_some());
        ensure!(
            !(has_parts && header.dtype.is_complex),
            "it is complex, and --columns names a column for one part"
        );
        if let Some(length) = length {
            check_size(&header, length.saturating_sub(header.header_bytes))?;
        }
        let leading_shape = leading.to_vec();
        let mut reader = Self {
            stream,
            header,
            leading_shape,
            columns,
            next_row: 0,
            whole: Vec::new(),
            bytes_read: 0,
            has_more_digits: false,
        };
        if reader.header.is_fortran_order {
            // Memory grows only as bytes arrive, whatever the header claims.
            reader.stream.by_ref().take(reader.header.data_bytes).read_to_end(&mut reader.whole)?;
            reader.count(reader.whole.len(), true)?;
        }
        Ok(reader)
    }

    /// Checks the size at the end of the stream, or of the data.
    fn count(&mut self, bytes: usize, has_ended: bool) -> Result<()> {
        self.bytes_read += bytes as u64;
        if has_ended || self.bytes_read == self.header.data_bytes {
            let extra = io::copy(&mut self.stream.by_ref().take(1), &mut io::sink())?;
            check_size(&self.header, self.bytes_read + extra)?;
        }
        Ok(())
    }

    /// The next rows' bytes, in C order.
    fn fill(&mut self, bytes: &mut [u8]) -> Result<()> {
        if !self.header.is_fortran_order {
            let mut filled = 0;
            while filled < bytes.len() {
                match self.stream.read(&mut bytes[filled..]) {
                    Ok(0) => break,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                    got => filled += got?,
                }
            }
            return self.count(filled, filled < bytes.len());
        }
        let (size, all_rows) =
            (self.header.dtype.bytes(), self.leading_shape.iter().product::<u64>());
        let (width, trailing) =
            (self.columns.names.len(), &self.header.shape[self.leading_shape.len()..]);
        let offsets: Vec<u64> =
            (0..width as u64).map(|k| fortran_place(trailing, k) * all_rows).collect();
        for (row, bytes) in (self.next_row..).zip(bytes.chunks_mut(width * size)) {
            let start = fortran_place(&self.leading_shape, row);
            for (offset, element) in offsets.iter().zip(bytes.chunks_mut(size)) {
                element.copy_from_slice(&self.whole[(start + offset) as usize * size..][..size]);
            }
        }
        Ok(())
    }

    fn read_parts(&mut self, elements: usize) -> Result<Parts> {
        let mut floats = self.header.dtype.as_floats(elements);
        match &mut floats {
            Some(Parts::Single(parts)) => self.fill(bytemuck::cast_slice_mut(parts))?,
            Some(Parts::Double(parts)) => self.fill(bytemuck::cast_slice_mut(parts))?,
            _ => {}
        }
        if let Some(parts) = floats {
            return Ok(parts);
        }
        let mut bytes = vec![0; elements * self.header.dtype.bytes()];
        self.fill(&mut bytes)?;
        self.header.dtype.settle(&bytes);
        Ok(self.header.dtype.decode(&bytes))
    }

    fn is_complex(&self) -> bool {
        self.header.dtype.is_complex || self.columns.places.iter().any(|place| place.im.is_some())
    }

    /// From the file's columns to a row's entries. Most files have them in order already.
    fn arrange<X: Copy + Default + Neg<Output = X>>(&self, given: Vec<X>, one: X) -> Vec<X> {
        let Columns { places, names, .. } = &self.columns;
        let in_order =
            (0..names.len()).map(|column| Place { re: Some(column), ..Place::default() });
        if places.iter().copied().eq(in_order) {
            return given;
        }
        let (parts, is_complex) =
            (1 + usize::from(self.header.dtype.is_complex), self.is_complex());
        let mut arranged = Vec::new();
        for row in given.chunks(names.len() * parts) {
            for place in places {
                arranged.push(place.re.map_or(one, |column| row[column * parts]));
                if is_complex {
                    let im =
                        if parts == 2 { place.re.map(|column| 2 * column + 1) } else { place.im };
                    let im = im.map_or(X::default(), |at| row[at]);
                    arranged.push(if place.is_conjugate { -im } else { im });
                }
            }
        }
        arranged
    }
}

fn check_size(header: &Header, held: u64) -> Result<()> {
    let claimed = header.data_bytes;
    match held.cmp(&claimed) {
        Ordering::Less => {
            bail!("it is truncated: its header claims {claimed} bytes of data, and it holds {held}")
        }
        Ordering::Greater => bail!(
            "it holds more than the {claimed} bytes of data that its header claims; save one array per file"
        ),
        Ordering::Equal => Ok(()),
    }
}

impl Source for Reader {
    fn read(&mut self, rows: usize) -> Result<Block> {
        let (all_rows, width) =
            (self.leading_shape.iter().product::<u64>(), self.columns.names.len());
        let rows =
            (rows.min(MAX_BLOCK_ELEMENTS.div_ceil(width)) as u64).min(all_rows - self.next_row);
        let parts = match self.read_parts(rows as usize * width)? {
            Parts::Single(given) => Parts::Single(self.arrange(given, 1.0)),
            Parts::Double(given) => Parts::Double(self.arrange(given, 1.0)),
            Parts::Wide(given) => Parts::Wide(self.arrange(given, Number::from(1.0))),
        };
        self.next_row += rows;
        if !self.has_more_digits && !matches!(parts, Parts::Single(_)) {
            self.has_more_digits = (0..parts.len()).any(|i| beyond_f32(parts.get(i).value) > 0.0);
        }
        Ok(Block { parts, is_complex: self.is_complex() })
    }

    fn declared(&self) -> Option<Declared> {
        Some(Declared { leading_shape: self.leading_shape.clone(), is_complex: self.is_complex() })
    }

    fn doubts(&self) -> Vec<String> {
        self.columns.doubts.clone()
    }

    fn has_more_digits_than_f32(&self) -> bool {
        self.has_more_digits
    }
}
