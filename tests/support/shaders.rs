//! The project's shaders, found in its sources, and shaders that call the library as a user would.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex};

use bytemuck::Pod;
use naga::back::pipeline_constants::process_overrides;
use naga::common::wgsl::TypeContext;
use naga::valid::{Capabilities, ModuleInfo, ValidationFlags, Validator};
use regex::Regex;
use wgpu_cubic::methods::{self, Entry};
use wgpu_cubic::{WGSL, subset};

pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let root = glob::Pattern::escape(env!("CARGO_MANIFEST_DIR"));
    let found = glob::glob(&format!("{root}/{folder}/**/*.{extension}")).unwrap();
    let paths: Vec<PathBuf> = found.map(Result::unwrap).collect();
    assert!(!paths.is_empty());
    paths
}

pub fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

/// With no capability beyond core WebGPU.
pub fn validate(source: &str) -> (naga::Module, ModuleInfo) {
    let module = naga::front::wgsl::parse_str(source)
        .unwrap_or_else(|error| panic!("{}", error.emit_to_string(source)));
    let info = Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module);
    (module, info.unwrap_or_else(|error| panic!("{}", error.emit_to_string(source))))
}

#[derive(Clone, Hash, PartialEq, Eq)]
pub struct Shader {
    pub source: String,
    pub entry: String,
}

impl Shader {
    /// What reaches a back end: wgpu prunes a module only if it has overrides or other entry points.
    pub fn as_wgpu_passes_it(&self) -> &'static (naga::Module, ModuleInfo) {
        // Parsing the library takes far longer than most jobs.
        static KEPT: LazyLock<Mutex<HashMap<Shader, &(naga::Module, ModuleInfo)>>> =
            LazyLock::new(Mutex::default);
        let kept = KEPT.lock().unwrap().get(self).copied();
        kept.unwrap_or_else(|| {
            let processed = Box::leak(Box::new(self.processed()));
            KEPT.lock().unwrap().entry(self.clone()).or_insert(processed)
        })
    }

    fn processed(&self) -> (naga::Module, ModuleInfo) {
        let (module, info) = validate(&self.source);
        let entry = module.entry_points.iter().find(|entry| entry.name == self.entry).unwrap();
        let (module, info) = process_overrides(
            &module,
            &info,
            Some((entry.stage, &self.entry)),
            &Default::default(),
        )
        .unwrap();
        (module.into_owned(), info.into_owned())
    }
}

/// The kernel of every method, under the method's name.
pub fn kernels() -> &'static [(String, Shader)] {
    static KERNELS: LazyLock<Vec<(String, Shader)>> = LazyLock::new(|| {
        let kernel = |method: &Entry| {
            let kernel = method.kernel.as_ref()?;
            let (source, entry) = (subset::link(&kernel.source()), kernel.entry_point.to_owned());
            Some((method.name.to_owned(), Shader { source, entry }))
        };
        methods::all().filter_map(kernel).collect()
    });
    &KERNELS
}

pub fn kernel(method: &str) -> &'static Shader {
    &kernels().iter().find(|kernel| kernel.0 == method).expect("a method's name").1
}

/// The entry points of the examples, and the one that plans an indirect dispatch.
pub fn others() -> Vec<(String, Shader)> {
    let examples = files("examples/shaders", "wgsl").into_iter().map(|path| read(path) + WGSL);
    let entry_points = |source: String| {
        let names = validate(&source).0.entry_points.into_iter().map(|entry| entry.name);
        names.map(move |entry| (entry.clone(), Shader { source: source.clone(), entry }))
    };
    examples.chain([read("shaders/kernels/indirect.wgsl")]).flat_map(entry_points).collect()
}

/// The names under a `///` comment.
pub fn public_items() -> Vec<&'static str> {
    let item = Regex::new(r"(?m)^///.*\n(?:fn|struct|const) (\w+)").unwrap();
    item.captures_iter(WGSL).map(|found| found.extract::<1>().1[0]).collect()
}

/// The function body `body`, evaluated on each `row`.
#[derive(Clone)]
pub struct Call {
    pub input: String,
    pub output: String,
    pub body: String,
    pub declarations: String,
    pub is_pruned: bool,
}

impl Call {
    pub fn new(input: &str, output: &str, body: &str) -> Self {
        Self {
            input: input.into(),
            output: output.into(),
            body: body.into(),
            declarations: String::new(),
            is_pruned: true,
        }
    }

    fn function(&self) -> String {
        let Self { input, output, body, declarations, .. } = self;
        format!("{declarations}\nfn evaluate(row: {input}) -> {output} {{ {body} }}\n")
    }

    fn compute_entry_point(&self) -> String {
        let (Self { input, output, .. }, size, width) = (self, Job::WORKGROUP_SIZE, Job::WIDTH);
        format!(
            "@group(0) @binding(0) var<storage> rows: array<{input}>;
             @group(0) @binding(1) var<storage, read_write> results: array<{output}>;
             @compute @workgroup_size({size}) fn main(@builtin(global_invocation_id) id: vec3<u32>) {{
                 let i = id.y * {width} * {size} + id.x;
                 if i < arrayLength(&rows) {{ results[i] = evaluate(rows[i]); }}
             }}"
        )
    }

    /// A compute shader that still needs the library.
    pub fn users_text(&self) -> String {
        self.function() + &self.compute_entry_point()
    }

    pub fn shader(&self) -> Shader {
        self.with_entry_point(&self.compute_entry_point())
    }

    /// `main` calls `evaluate`.
    pub fn with_entry_point(&self, main: &str) -> Shader {
        let code = self.function() + main;
        let source = if self.is_pruned { subset::link(&code) } else { code + WGSL };
        Shader { source, entry: "main".to_owned() }
    }
}

pub fn snippet_call(snippet: &methods::Snippet) -> Call {
    let call = Call::new(snippet.rival.input.wgsl(), snippet.rival.output.wgsl(), snippet.body);
    Call { declarations: snippet.source.to_owned(), ..call }
}

/// A call of each public function, with its arguments as the members of a row.
pub fn public_calls() -> Vec<(String, Call)> {
    let (module, _) = validate(WGSL);
    let spell = |ty| module.to_ctx().type_to_string(ty);
    let public = public_items();
    let functions = module.functions.iter().map(|item| (item.1.name.clone().unwrap(), item.1));
    let call = |(name, function): (String, &naga::Function)| {
        let each = |write: &dyn Fn(usize, String) -> String| -> String {
            function
                .arguments
                .iter()
                .enumerate()
                .map(|(i, argument)| write(i, spell(argument.ty)))
                .collect()
        };
        let body = format!("return {name}({});", each(&|i, _| format!("row.argument{i},")));
        let declarations =
            format!("struct Arguments {{ {} }}", each(&|i, ty| format!("argument{i}: {ty},")));
        let output = spell(function.result.as_ref().unwrap().ty);
        (name, Call { declarations, ..Call::new("Arguments", &output, &body) })
    };
    functions.filter(|function| public.contains(&function.0.as_str())).map(call).collect()
}

/// Rows for a kernel or a call. The grid is narrow, so that every long job has two dimensions.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub input: &'a [u8],
    pub rows: usize,
    pub output_bytes: usize,
}

impl Job<'_> {
    /// The kernels' own, unless it is overridden.
    pub const WORKGROUP_SIZE: u32 = 256;
    const WIDTH: u32 = 3;
    /// The binding through which wgpu tells HLSL the number of workgroups.
    pub const SPECIAL_CONSTANTS: u32 = 3;

    pub fn grid(&self) -> [u32; 2] {
        [Self::WIDTH, (self.rows as u32).div_ceil(Self::WIDTH * Self::WORKGROUP_SIZE)]
    }

    pub fn over<I: Pod, O: Pod>(rows: &[I], run: impl FnOnce(&Job<'_>) -> Vec<u8>) -> Vec<O> {
        if rows.is_empty() {
            return Vec::new();
        }
        let output_bytes = rows.len() * size_of::<O>();
        bytemuck::pod_collect_to_vec(&run(&Job {
            input: bytemuck::cast_slice(rows),
            rows: rows.len(),
            output_bytes,
        }))
    }
}
