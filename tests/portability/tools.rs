//! Running compilers, and keeping what they made.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

/// Where `tests/portability/run` puts Microsoft's compilers, and where results are kept.
pub fn workshop() -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("portability");
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// The command's output, or what it said in failing.
pub fn run(command: &mut Command) -> Result<Vec<u8>, String> {
    let output = command.output().unwrap_or_else(|error| {
        panic!("{:?} is missing ({error}): see tests/portability/run", command.get_program())
    });
    if output.status.success() {
        return Ok(output.stdout);
    }
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    Err(format!(
        "{command:?}: {}\n{}",
        output.status,
        said.lines().take(30).collect::<Vec<_>>().join("\n")
    ))
}

/// What `wgpu-cubic shader` prints.
pub fn exported(language: &str, functions: &[&str]) -> String {
    let mut tool = Command::new(env!("CARGO_BIN_EXE_wgpu-cubic"));
    let text = run(tool.args(["shader", "--language", language]).args(functions)).unwrap();
    String::from_utf8(text).unwrap()
}

/// For a program's standard input.
pub fn file_of(bytes: &[u8]) -> fs::File {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(bytes).and_then(|()| file.rewind()).unwrap();
    file
}

/// The file that `compile` makes from a file that holds `text`. It is made once for each text and
/// `recipe`, which stands for all else that the result depends on.
pub fn compiled(
    text: &str,
    recipe: impl Hash,
    compile: impl FnOnce(&Path, &Path) -> Result<Vec<u8>, String>,
) -> Result<PathBuf, String> {
    let mut hasher = DefaultHasher::new();
    (text, recipe).hash(&mut hasher);
    let product = workshop().join(format!("{:016x}", hasher.finish()));
    // A thread that wants the same file waits for it, instead of making it too.
    let turn = fs::File::create(product.with_extension("lock")).unwrap();
    turn.lock().unwrap();
    if !product.exists() {
        let [draft, source] = ["draft", "txt"].map(|extension| product.with_extension(extension));
        fs::write(&source, text).unwrap();
        fs::write(&draft, "").unwrap();
        compile(&source, &draft)?;
        fs::rename(&draft, &product).unwrap();
    }
    Ok(product)
}
