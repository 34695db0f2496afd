//! Output that replaces a file only on success.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

pub enum Destination {
    Stdout,
    /// A device or a pipe, which cannot be replaced.
    Stream(File),
    /// A neighbour of `target` until it is committed.
    Replacement {
        draft: NamedTempFile,
        target: PathBuf,
    },
}

/// Where writing to `path` would land, through any links, even if nothing is there yet.
pub fn resolve(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    // As many links as Linux follows.
    for _ in 0..40 {
        let Ok(link) = fs::read_link(&path) else { break };
        path.pop();
        path.push(link);
    }
    match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) => Ok(folder.canonicalize()?.join(name)),
        _ => Ok(path),
    }
}

impl Destination {
    pub fn open(path: &Path) -> io::Result<Self> {
        if path == Path::new("-") {
            return Ok(Self::Stdout);
        }
        let existing = fs::metadata(path).ok();
        if let Some(metadata) = &existing {
            // Also for a plain file: renaming over it would ignore that it is read-only.
            let file = OpenOptions::new().write(true).open(path)?;
            if !metadata.is_file() {
                return Ok(Self::Stream(file));
            }
        }
        let target = resolve(path)?;
        let folder = target.parent().unwrap_or(Path::new("."));
        // `File::create_new` gives the usual permissions, where a temporary file's are private.
        let draft = tempfile::Builder::new()
            .prefix(".wgpu-cubic-")
            .make_in(folder, |path| File::create_new(path))?;
        if let Some(metadata) = existing {
            draft.as_file().set_permissions(metadata.permissions())?;
        }
        Ok(Self::Replacement { draft, target })
    }

    pub fn writer(&self) -> io::Result<Box<dyn Write + Send>> {
        let stream: Box<dyn Write + Send> = match self {
            Self::Stdout => Box::new(io::stdout()),
            Self::Stream(file) => Box::new(file.try_clone()?),
            Self::Replacement { draft, .. } => Box::new(Reserving {
                file: draft.as_file().try_clone()?,
                written: 0,
                is_reserved: true,
            }),
        };
        Ok(stream)
    }

    pub fn commit(self) -> io::Result<()> {
        if let Self::Replacement { draft, target } = self {
            draft.persist(target)?;
        }
        Ok(())
    }
}

/// Some file systems report a full disk only when the data reaches it, which is slow to wait for.
/// Where room can be reserved before each write, there is no need to.
struct Reserving {
    file: File,
    written: u64,
    is_reserved: bool,
}

impl Write for Reserving {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.is_reserved =
            self.is_reserved && reserve(&self.file, self.written, bytes.len() as u64);
        self.file.write(bytes).inspect(|&count| self.written += count as u64)
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.is_reserved { Ok(()) } else { self.file.sync_all() }
    }
}

#[cfg(target_os = "linux")]
fn reserve(file: &File, offset: u64, length: u64) -> bool {
    rustix::fs::fallocate(file, rustix::fs::FallocateFlags::KEEP_SIZE, offset, length).is_ok()
}

#[cfg(not(target_os = "linux"))]
fn reserve(_: &File, _: u64, _: u64) -> bool {
    false
}
