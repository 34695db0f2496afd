//! Finding and opening the place that an output goes to.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::draft::{Draft, folder_of};

/// Linux follows this many symbolic links.
const MAX_LINKS: usize = 40;

/// Some Windows drives have no canonical names, and neither has a deleted folder. The given name still
/// works there.
fn canonical_if_possible(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// Lists each name that `path` leads to through symbolic links. The last need not exist.
fn follow_links(path: &Path) -> Vec<PathBuf> {
    let mut names = Vec::new();
    let mut name = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    while names.len() <= MAX_LINKS {
        if let Some(file_name) = name.file_name() {
            name = canonical_if_possible(folder_of(&name)).join(file_name);
        }
        names.push(name.clone());
        // A descriptor's link only describes its file, which may be a pipe, or gone.
        if is_descriptor(&name) && !name.is_file() {
            break;
        }
        let Ok(link) = fs::read_link(&name) else { break };
        name.set_file_name(link);
    }
    names
}

fn is_descriptor(name: &Path) -> bool {
    let is_listed = |folder: &Path| folder.starts_with("/proc") && folder.ends_with("fd");
    name.parent().is_some_and(|folder| folder == Path::new("/dev/fd") || is_listed(folder))
}

/// Says where writing to `path` would land. Call it before opening any file, because a name such as
/// `/dev/fd/3` could come to mean that file.
pub fn resolve(path: &Path) -> io::Result<PathBuf> {
    if names_a_folder(path) {
        return Err(io::Error::new(ErrorKind::IsADirectory, "that is the name of a folder"));
    }
    let stdout = Path::new("/dev/stdout");
    let path = if path == Path::new("-") && stdout.is_file() { stdout } else { path };
    let name = follow_links(path).pop().unwrap_or_default();
    if is_descriptor(&name) {
        // This fails if the descriptor is not open.
        name.symlink_metadata()?;
    }
    Ok(name)
}

/// `Path` drops a final `/` or `/.`, so this looks at the text.
fn names_a_folder(path: &Path) -> bool {
    let text = path.to_string_lossy();
    text.strip_suffix('.').unwrap_or(&text).ends_with(std::path::is_separator)
}

/// Compares two results of [`resolve`], which need not be canonical.
pub fn is_same_place(first: &Path, second: &Path) -> bool {
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;

        let place = |path: &Path| {
            let folder = fs::metadata(folder_of(path)).ok()?;
            Some((folder.dev(), folder.ino(), path.file_name()?.to_owned()))
        };
        if let (Some(first), Some(second)) = (place(first), place(second)) {
            return first == second;
        }
    }
    first == second
}

/// Gives a draft the owner, group and mode of the file that it replaces, as far as the system allows.
fn copy_access(file: &File, replaced: &Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};

        // Only root may give a file away, but any member of a group may choose it.
        if fchown(file, Some(replaced.uid()), Some(replaced.gid())).is_err() {
            let _ = fchown(file, None, Some(replaced.gid()));
        }
    }
    // This comes last, because a change of owner clears some bits of the mode.
    let _ = file.set_permissions(replaced.permissions());
}

/// A copy of our own descriptor shares its place in the file with the shell that opened it.
fn reopen(descriptor: &Path) -> io::Result<File> {
    #[cfg(unix)]
    if let Some(number) = descriptor.file_name().and_then(|name| name.to_str()?.parse().ok())
        && (descriptor.starts_with("/dev")
            || descriptor.starts_with(canonical_if_possible(Path::new("/proc/self"))))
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
        let mut names = follow_links(path);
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
            copy_access(&draft.file, &metadata);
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
