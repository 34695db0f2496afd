//! Drafts are temporary files. Either they all replace their targets, or they are all deleted.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result};
use tempfile::TempPath;

use super::sync::sync;

/// Every draft by its target. Dropping an entry deletes the file.
fn drafts() -> MutexGuard<'static, BTreeMap<PathBuf, TempPath>> {
    static DRAFTS: Mutex<BTreeMap<PathBuf, TempPath>> = Mutex::new(BTreeMap::new());
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn failure(path: &Path) -> String {
    let name = if path == Path::new("-") { Path::new("to stdout") } else { path };
    format!("cannot write {}", name.display())
}

pub struct Draft {
    pub file: File,
    target: PathBuf,
}

impl Draft {
    pub fn beside(target: PathBuf) -> io::Result<Self> {
        #[cfg(unix)]
        delete_on_signals()?;
        let mut drafts = drafts();
        // `File::create_new` gives the usual permissions, where a temporary file's are private.
        let (file, path) = tempfile::Builder::new()
            .prefix(".wgpu-cubic-")
            .make_in(folder_of(&target), |path| File::create_new(path))?
            .into_parts();
        drafts.insert(target.clone(), path);
        Ok(Self { file, target })
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        drafts().remove(&self.target);
    }
}

pub fn folder_of(target: &Path) -> &Path {
    target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// No target is replaced until every draft is on the disk, which is when some file systems first
/// report that it is full.
pub fn commit(all: &[Draft]) -> Result<()> {
    for Draft { file, target } in all {
        sync(file).with_context(|| failure(target))?;
    }
    // The signal handler waits for this lock, so it cannot leave only some targets replaced.
    let mut drafts = drafts();
    for Draft { target, .. } in all {
        if let Some(path) = drafts.remove(target) {
            path.persist(target).with_context(|| failure(target))?;
        }
        // Not every system can sync a folder. Without it a power cut may leave the old file, but whole.
        let _ = File::open(folder_of(target)).and_then(|folder| folder.sync_all());
    }
    Ok(())
}

#[cfg(unix)]
fn delete_on_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};

    static IS_WATCHING: std::sync::OnceLock<()> = std::sync::OnceLock::new();
    if IS_WATCHING.set(()).is_err() {
        return Ok(());
    }
    // Under `nohup`, or in the background of a script, some are to stay ignored.
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only reads.
    let is_heeded = |&signal: &i32| unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action);
        action.sa_sigaction != libc::SIG_IGN
    };
    let fatal = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU].into_iter().filter(is_heeded);
    let mut signals = signal_hook::iterator::Signals::new(fatal)?;
    let watch = move || {
        for signal in &mut signals {
            let mut drafts = drafts();
            drafts.clear();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    std::thread::Builder::new().spawn(watch).map(drop)
}
