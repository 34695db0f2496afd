//! The list of benchmarks, which follows from the table of methods.

use wgpu_cubic::methods::{
    self, Entry, Family, InputShape, OutputShape, Precision, SNIPPETS, Snippet, Variant,
};

use super::inputs::Inputs;

pub struct Benchmark {
    pub name: String,
    pub method: &'static Entry,
    pub form: Form,
    pub inputs: Inputs,
}

/// How a method is run.
#[derive(Clone, Copy)]
pub enum Form {
    /// The kernel runs on rows that stay on the GPU.
    Kernel,
    /// The public function runs many times in registers.
    Inline,
    /// A routine that people paste runs in its place, also in registers.
    Snippet(&'static Snippet),
    /// The batch solver takes the rows to the GPU and back.
    RoundTrip,
    Cpu,
    /// No method runs, and the rows are only bytes.
    Limit(Limit),
}

/// What the device can do at best.
#[derive(Clone, Copy, PartialEq)]
pub enum Limit {
    MultiplyAdds,
    Memory,
    Upload,
    Readback,
    Launch,
}

const LIMITS: [(&str, Limit); 5] = [
    ("peak-fma", Limit::MultiplyAdds),
    ("peak-memory", Limit::Memory),
    ("upload", Limit::Upload),
    ("readback", Limit::Readback),
    ("launch", Limit::Launch),
];

/// Every device takes a buffer of so many real cubics.
const MOST_TRANSFERRED_ROWS: usize = 1 << 22;

impl Benchmark {
    pub fn is_in_registers(&self) -> bool {
        matches!(self.form, Form::Inline | Form::Snippet(_))
    }

    /// Whether its speed could depend on a cache of the GPU.
    pub fn streams_memory(&self) -> bool {
        matches!(self.form, Form::Kernel | Form::Limit(Limit::Memory))
    }

    /// The bytes that a row takes, as input and as result.
    pub fn row_bytes(&self) -> usize {
        self.method.input.bytes(Precision::Single) + self.method.output.bytes(Precision::Single)
    }

    /// The slower benchmarks take a part of `--count`, which keeps a run short and its buffers small.
    pub fn rows(&self, count: usize) -> usize {
        let method = self.method;
        match self.form {
            Form::Limit(Limit::Launch) => return 1,
            Form::Limit(Limit::MultiplyAdds) => return count.div_ceil(16),
            Form::Limit(Limit::Upload | Limit::Readback) => {
                return count.min(MOST_TRANSFERRED_ROWS);
            }
            _ => {}
        }
        let is_slow = matches!(
            method.output,
            OutputShape::RealRadii | OutputShape::ComplexRadii | OutputShape::GeneralEigen
        ) || (method.family == Family::Quartic && method.variant == Variant::High);
        let is_basic_cubic = method.family == Family::Cubic
            && matches!(method.variant, Variant::Standard | Variant::Baseline);
        if self.is_in_registers() || is_slow || self.inputs == Inputs::Clustered {
            count.div_ceil(16)
        } else if is_basic_cubic {
            count
        } else {
            count.div_ceil(4)
        }
    }

    /// The heading that it is listed under.
    pub fn problem(&self) -> &'static str {
        match self.method.family {
            _ if matches!(self.form, Form::Limit(_)) => "the device's limits",
            Family::Cubic if self.method.input.is_complex() => "complex cubics",
            Family::Cubic => "real cubics",
            Family::FirstZero
            | Family::Zeros
            | Family::ControlValues
            | Family::ValueAt
            | Family::TurningPoints => "zeros in an interval",
            Family::Nearest | Family::Winding => "Bézier curves",
            Family::Quartic => "quartics",
            Family::HermitianEigen
            | Family::MinorAxis
            | Family::MajorAxis
            | Family::WithEigenvalues => "symmetric and Hermitian eigenvalues",
            Family::GeneralEigen => "general eigenvalues",
            Family::Svd | Family::Quaternion | Family::WithSingularValues => {
                "singular values and rotations"
            }
        }
    }

    /// The kernel that only moves bytes, which this one's bandwidth is compared with.
    pub fn copy_kernel(&self) -> &'static str {
        if self.method.input == InputShape::RealCubic { "copy-real" } else { "copy-complex" }
    }
}

pub fn all() -> Vec<Benchmark> {
    let bytes = methods::named("copy-real").expect("the table has it");
    let limit = |(name, limit): (&str, Limit)| Benchmark {
        name: name.to_owned(),
        method: bytes,
        form: Form::Limit(limit),
        inputs: Inputs::Gaussian,
    };
    let mut all = Vec::from(LIMITS.map(limit));
    let (baselines, solvers): (Vec<_>, Vec<_>) =
        methods::all().partition(|method| method.variant == Variant::Baseline);
    for method in baselines.into_iter().chain(solvers) {
        let mut add =
            |name: String, form, inputs| all.push(Benchmark { name, method, form, inputs });
        let name = method.name;
        if method.kernel.is_some() {
            add(name.to_owned(), Form::Kernel, Inputs::Gaussian);
            if method.inline.is_some() {
                add(format!("{name}-inline"), Form::Inline, Inputs::Gaussian);
            }
        } else if let Some(inputs) = Inputs::of_function(method.family) {
            add(format!("{name}-inline"), Form::Inline, inputs);
        }
        for snippet in SNIPPETS.iter().filter(|snippet| snippet.rival.name == name) {
            add(format!("{}-inline", snippet.name), Form::Snippet(snippet), Inputs::Gaussian);
        }
        // In single precision, the CPU runs the same code for high precision as for standard.
        if method.has_simd_passes() && method.variant == Variant::Standard {
            let cpu_name = if name == "complex" { "cpu".to_owned() } else { format!("cpu-{name}") };
            add(cpu_name, Form::Cpu, Inputs::Gaussian);
        }
        for &(_, special, form, inputs) in SPECIAL.iter().filter(|special| special.0 == name) {
            add(special.to_owned(), form, inputs);
        }
    }
    all
}

/// Further benchmarks, each after the name of its method.
const SPECIAL: [(&str, &str, Form, Inputs); 10] = [
    ("real", "real-mixed-inline", Form::Inline, Inputs::Mixed),
    ("real", "cpu-real-clustered", Form::Cpu, Inputs::Clustered),
    ("complex", "complex-mixed-inline", Form::Inline, Inputs::Mixed),
    ("complex", "cpu-clustered", Form::Cpu, Inputs::Clustered),
    ("complex", "round-trip", Form::RoundTrip, Inputs::Gaussian),
    ("real-high", "real-high-clustered", Form::Kernel, Inputs::Clustered),
    ("complex-high", "complex-high-clustered", Form::Kernel, Inputs::Clustered),
    ("polar-rotation", "polar-rotation-strained-inline", Form::Inline, Inputs::Strained),
    ("polar-rotation", "cpu-polar-rotation-strained", Form::Cpu, Inputs::Strained),
    ("polar", "cpu-polar-strained", Form::Cpu, Inputs::Strained),
];

/// Appends the peaks and the copy kernels that these benchmarks are compared with, if they are not among them.
pub fn add_yardsticks(benchmarks: &mut Vec<Benchmark>) {
    for candidate in all() {
        let needs_it = |benchmark: &Benchmark| match candidate.form {
            Form::Limit(Limit::MultiplyAdds) => benchmark.is_in_registers(),
            Form::Limit(Limit::Memory) => benchmark.streams_memory(),
            _ => benchmark.copy_kernel() == candidate.name,
        };
        if benchmarks.iter().any(needs_it)
            && benchmarks.iter().all(|benchmark| benchmark.name != candidate.name)
        {
            benchmarks.push(candidate);
        }
    }
}
