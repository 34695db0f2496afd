//! Rows from a `.npy` file.

use std::cmp::Ordering;
use std::io::Read;

use anyhow::{Result, bail};

use super::header::Header;
use crate::input::{Declared, Problem, Source};
use crate::number::{Cell, ONE};

pub struct Reader {
    stream: Box<dyn Read>,
    header: Header,
    leading_shape: Vec<u64>,
    /// Where each entry of a row lies along the trailing axes, in the file's order.
    entry_places: &'static [u64],
    next_row: u64,
    /// The current block in C order. In Fortran order a row is spread out, so this is all of it.
    bytes: Vec<u8>,
    bytes_read: u64,
    flushed: u64,
}

impl Reader {
    /// `length` is the size of the whole file, if that is known.
    pub fn new(mut stream: Box<dyn Read>, length: Option<u64>, problem: Problem) -> Result<Self> {
        let header = Header::read(&mut stream)?;
        let (leading, entry_places): (&[u64], &[u64]) = match (problem, header.shape.as_slice()) {
            (Problem::Cubic, [leading @ .., 4]) => (leading, &[0, 1, 2, 3]),
            (Problem::Cubic, [leading @ .., 3]) => (leading, &[0, 1, 2]),
            (Problem::Matrix, [leading @ .., 3, 3]) if header.is_fortran_order => {
                (leading, &[0, 3, 6, 1, 4, 7, 2, 5, 8])
            }
            (Problem::Matrix, [leading @ .., 3, 3]) => (leading, &[0, 1, 2, 3, 4, 5, 6, 7, 8]),
            (Problem::Cubic, shape) => {
                bail!("its shape is {shape:?}, and cubics need (…, 4), or (…, 3) if monic")
            }
            (Problem::Matrix, shape) => {
                bail!("its shape is {shape:?}, and matrices need (…, 3, 3)")
            }
        };
        if let Some(length) = length {
            check_size(&header, length.saturating_sub(header.header_bytes))?;
        }
        let leading_shape = leading.to_vec();
        Ok(Self {
            stream,
            header,
            leading_shape,
            entry_places,
            next_row: 0,
            bytes: Vec::new(),
            bytes_read: 0,
            flushed: 0,
        })
    }

    /// Memory grows only as bytes arrive, whatever the header claims.
    fn load(&mut self, wanted: u64) -> Result<()> {
        let is_last = self.bytes_read + wanted == self.header.data_bytes;
        self.bytes.clear();
        // One byte more than the data reveals anything after it.
        let got = self
            .stream
            .by_ref()
            .take(wanted.saturating_add(is_last.into()))
            .read_to_end(&mut self.bytes)? as u64;
        self.bytes_read += got;
        self.header.dtype.settle(&self.bytes);
        if got == wanted { Ok(()) } else { check_size(&self.header, self.bytes_read) }
    }

    /// The place in Fortran order of the row that has this place in C order.
    fn fortran_place(&self, mut row: u64) -> u64 {
        self.leading_shape.iter().rev().fold(0, |place, &axis| {
            let index = row % axis;
            row /= axis;
            place * axis + index
        })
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
    fn read(&mut self, rows: usize, cells: &mut Vec<Cell>) -> Result<()> {
        let all_rows: u64 = self.leading_shape.iter().product();
        let rows = (rows as u64).min(all_rows - self.next_row);
        let (width, size) = (self.entry_places.len() as u64, self.header.dtype.bytes());
        if !self.header.is_fortran_order {
            self.load(rows * width * size as u64)?;
        } else if self.next_row == 0 {
            self.load(self.header.data_bytes)?;
        }
        for row in 0..rows {
            let (start, stride) = match self.header.is_fortran_order {
                true => (self.fortran_place(self.next_row + row), all_rows),
                false => (row * width, 1),
            };
            if width == 3 {
                cells.push(ONE);
            }
            for place in self.entry_places {
                let element = &self.bytes[(start + place * stride) as usize * size..][..size];
                cells.push(self.header.dtype.decode(element, &mut self.flushed));
            }
        }
        self.next_row += rows;
        Ok(())
    }

    fn declared(&self) -> Option<Declared> {
        Some(Declared {
            leading_shape: self.leading_shape.clone(),
            is_real: !self.header.dtype.is_complex,
        })
    }

    fn notes(&self) -> Vec<String> {
        let note = format!(
            "{} subnormal float32 values counted as zero; save as float64 to keep them",
            self.flushed
        );
        (self.flushed > 0).then_some(note).into_iter().collect()
    }
}
