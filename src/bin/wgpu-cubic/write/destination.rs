//! Output that replaces a file only on success.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::draft::Draft;

/// Each name that `path` leads to through links, with its folder spelt out. Nothing need be at the last.
fn links(path: &Path) -> io::Result<Vec<PathBuf>> {
    let (mut next, mut names) = (Some(std::path::absolute(path)?), Vec::new());
    // As many links as Linux follows.
    while let Some(path) = next.filter(|_| names.len() <= 40) {
        let name = match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) => folder.canonicalize()?.join(name),
            _ => path,
        };
        // A descriptor's link only describes its file, which may be a pipe, or gone.
        let link = fs::read_link(&name).ok().filter(|_| !is_descriptor(&name) || name.is_file());
        next = link.map(|link| name.with_file_name(link));
        names.push(name);
    }
    Ok(names)
}

fn is_descriptor(name: &Path) -> bool {
    let is_listed = |folder: &Path| folder.starts_with("/proc") && folder.ends_with("fd");
    name.parent().is_some_and(|folder| folder == Path::new("/dev/fd") || is_listed(folder))
}

/// Where writing to `path` would land. Ask before opening any file, which a name such as `/dev/fd/3`
/// could come to mean.
pub fn resolve(path: &Path) -> io::Result<PathBuf> {
    let stdout = Path::new("/dev/stdout");
    let name = links(if path == Path::new("-") && stdout.is_file() { stdout } else { path })?.pop();
    match name.unwrap_or_default() {
        name if is_descriptor(&name) => name.symlink_metadata().map(|_| name),
        name => Ok(name),
    }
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

/// A plain file is written as a draft. A device, a pipe or an open descriptor cannot be replaced.
pub fn open(path: &Path) -> io::Result<(Box<dyn Write + Send>, Option<Draft>)> {
    if path == Path::new("-") {
        return Ok((Box::new(io::stdout()), None));
    }
    let mut names = links(path)?;
    if let Some(descriptor) = names.iter().find(|name| is_descriptor(name)) {
        return Ok((Box::new(reopen(descriptor)?), None));
    }
    let existing = fs::metadata(path).ok();
    if let Some(metadata) = &existing {
        // Also for a plain file: renaming over it would ignore that it is read-only.
        let file = OpenOptions::new().write(true).open(path)?;
        if !metadata.is_file() {
            return Ok((Box::new(file), None));
        }
    }
    let draft = Draft::beside(names.pop().unwrap_or_default())?;
    existing.map(|metadata| draft.file.set_permissions(metadata.permissions())).transpose()?;
    Ok((Box::new(draft.file.try_clone()?), Some(draft)))
}
