//! The flag `--only`, which picks things by name.

use anyhow::{Result, bail};

/// Keeps the items that `only` names, or all of them if it is empty.
pub fn pick<T>(mut items: Vec<T>, only: &[String], name_of: impl Fn(&T) -> &str) -> Result<Vec<T>> {
    let known: Vec<&str> = items.iter().map(&name_of).collect();
    if let Some(unknown) = only.iter().find(|name| !known.contains(&name.trim())) {
        bail!("--only: {unknown:?} is not a known name; these are:\n  {}", known.join("\n  "));
    }
    if !only.is_empty() {
        items.retain(|item| only.iter().any(|name| name.trim() == name_of(item)));
    }
    Ok(items)
}
