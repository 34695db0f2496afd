//! Running the binary, and making its inputs.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use num_complex::Complex32;

pub const HEADER: &str = "x1_re,x1_im,x2_re,x2_im,x3_re,x3_im,status\n";
pub const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/cubics.csv");

pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

impl Run {
    /// The rows under the header.
    #[track_caller]
    pub fn rows(&self) -> &str {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self.stdout.strip_prefix(HEADER).unwrap()
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self
    }

    /// That stderr is one line, which holds all these words.
    #[track_caller]
    pub fn says(self, words: &[&str]) -> Self {
        let is_said = words.iter().all(|word| self.stderr.contains(word));
        assert!(
            is_said && self.stderr.lines().count() == 1,
            "expected {words:?} in: {}",
            self.stderr
        );
        self
    }

    #[track_caller]
    pub fn silently(self) -> Self {
        assert_eq!(self.stderr, "");
        self
    }

    /// The numbers of each row under the header.
    #[track_caller]
    pub fn numbers(&self) -> Vec<Vec<f64>> {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        let row = |line: &str| line.split(',').filter_map(|cell| cell.parse().ok()).collect();
        self.stdout.lines().skip(1).map(row).collect()
    }

    #[track_caller]
    pub fn fails_with(&self, words: &str) {
        assert!(
            matches!(self.code, Some(1 | 2)),
            "exit {:?}: {}{}",
            self.code,
            self.stdout,
            self.stderr
        );
        assert!(self.stderr.contains(words), "expected {words:?} in: {}", self.stderr);
    }
}

/// A scratch folder to run in.
pub struct Folder(tempfile::TempDir);

impl Folder {
    /// With `input` in a file named `in`.
    pub fn with(input: impl AsRef<[u8]>) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::write(folder.path().join("in"), input).unwrap();
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn command(&self, words: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_wgpu-cubic"));
        command.args(words.split(' ')).current_dir(self.path());
        command
    }

    pub fn run(&self, words: &str) -> Run {
        self.command(words).output().unwrap().into()
    }

    /// A shell script in which `$tool` is the binary.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Run {
        let mut shell = Command::new("bash");
        shell
            .args(["-c", script])
            .env("tool", env!("CARGO_BIN_EXE_wgpu-cubic"))
            .current_dir(self.path());
        shell.output().unwrap().into()
    }

    pub fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// Fails unless the dtype is T's.
    pub fn array<T: npyz::Deserialize>(&self, name: &str) -> (Vec<u64>, Vec<T>) {
        let file = npyz::NpyFile::new(fs::File::open(self.path().join(name)).unwrap()).unwrap();
        (file.shape().to_vec(), file.into_vec().unwrap())
    }

    pub fn complex_array(&self, name: &str) -> (Vec<u64>, Vec<Complex32>) {
        self.array(name)
    }
}

/// On the CPU, whose roots of small integer cubics are exact.
pub fn solve(input: impl AsRef<[u8]>) -> Run {
    Folder::with(input).run("solve in --device cpu")
}

/// A command, with any flags after it, on the CPU.
pub fn run(command: &str, input: impl AsRef<[u8]>) -> Run {
    Folder::with(input).run(&format!("{command} in --device cpu"))
}

pub fn eig(input: impl AsRef<[u8]>) -> Run {
    Folder::with(input).run("eig in --device cpu")
}

pub fn npy_with_header(header: &str, data: &[u8]) -> Vec<u8> {
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data]
        .concat()
}

pub fn npy(descr: &str, fortran_order: bool, shape: &str, data: &[u8]) -> Vec<u8> {
    let order = if fortran_order { "True" } else { "False" };
    npy_with_header(
        &format!("{{'descr': '{descr}', 'fortran_order': {order}, 'shape': {shape}, }}\n"),
        data,
    )
}

pub fn f32_bytes(values: &[f32]) -> Vec<u8> {
    values.iter().flat_map(|x| x.to_le_bytes()).collect()
}

pub fn f64_bytes(values: &[f64]) -> Vec<u8> {
    values.iter().flat_map(|x| x.to_le_bytes()).collect()
}
