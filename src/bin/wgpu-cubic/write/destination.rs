//! Finding and opening the place that an output goes to.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::draft::Draft;

/// Linux follows this many symbolic links.
const MAX_LINKS: usize = 40;

/// Lists each name that `path` leads to through symbolic links, with its folder in canonical form.
/// The last need not exist.
fn follow_links(path: &Path) -> io::Result<Vec<PathBuf>> {
    let mut names = Vec::new();
    let mut name = std::path::absolute(path)?;
    while names.len() <= MAX_LINKS {
        if let (Some(folder), Some(file_name)) = (name.parent(), name.file_name()) {
            name = folder.canonicalize()?.join(file_name);
        }
        names.push(name.clone());
        // A descriptor's link only describes its file, which may be a pipe, or gone.
        if is_descriptor(&name) && !name.is_file() {
            break;
        }
        let Ok(link) = fs::read_link(&name) else { break };
        name.set_file_name(link);
    }
    Ok(names)
}

fn is_descriptor(name: &Path) -> bool {
    let is_listed = |folder: &Path| folder.starts_with("/proc") && folder.ends_with("fd");
    name.parent().is_some_and(|folder| folder == Path::new("/dev/fd") || is_listed(folder))
}

/// Says where writing to `path` would land. Call it before opening any file, because a name such as
/// `/dev/fd/3` could come to mean that file.
pub fn resolve(path: &Path) -> io::Result<PathBuf> {
    let stdout = Path::new("/dev/stdout");
    let path = if path == Path::new("-") && stdout.is_file() { stdout } else { path };
    let name = follow_links(path)?.pop().unwrap_or_default();
    if is_descriptor(&name) {
        // This fails if the descriptor is not open.
        name.symlink_metadata()?;
    }
    Ok(name)
}

/// A copy of our own descriptor shares its place in the file with the shell that opened it.
fn reopen(descriptor: &Path) -> io::Result<File> {
    #[cfg(unix)]
    if let Some(number) = descriptor.file_name().and_then(|name| name.to_str()?.parse().ok())
        && (descriptor.starts_with("/dev")
            || descriptor.starts_with(fs::canonicalize("/proc/self")?))
    {
        descriptor.symlink_metadata()?;
        // SAFETY: the system has just listed it as open, and no other thread closes files.
        let own = unsafe { std::os::fd::BorrowedFd::borrow_raw(number) };
        return Ok(own.try_clone_to_owned()?.into());
    }
    OpenOptions::new().append(true).open(descriptor)
}

pub enum Destination {
    /// A device, a pipe or an open descriptor, none of which can be replaced.
    Stream(Box<dyn Write + Send>),
    /// A regular file, which is replaced only on success.
    File(Draft),
}

impl Destination {
    pub fn open(path: &Path) -> io::Result<Self> {
        if path == Path::new("-") {
            return Ok(Self::Stream(Box::new(io::stdout())));
        }
        let mut names = follow_links(path)?;
        if let Some(descriptor) = names.iter().find(|name| is_descriptor(name)) {
            return Ok(Self::Stream(Box::new(reopen(descriptor)?)));
        }
        let existing = fs::metadata(path).ok();
        if let Some(metadata) = &existing {
            // A regular file is opened too, because renaming over it would ignore that it is
            // read-only.
            let file = OpenOptions::new().write(true).open(path)?;
            if !metadata.is_file() {
                return Ok(Self::Stream(Box::new(file)));
            }
        }
        let draft = Draft::beside(names.pop().unwrap_or_default())?;
        if let Some(metadata) = existing {
            draft.file.set_permissions(metadata.permissions())?;
        }
        Ok(Self::File(draft))
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Stream(stream) => stream.write(bytes),
            Self::File(draft) => draft.file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Stream(stream) => stream.flush(),
            Self::File(draft) => draft.file.flush(),
        }
    }
}
