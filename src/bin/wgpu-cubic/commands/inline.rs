//! Kernels that call a WGSL function as a user's shader would.

use anyhow::{Context, Result, anyhow};
use naga::{ArraySize, Handle, Module, Type, TypeInner};
use wgpu_cubic::gpu::{Kernel, Solver};
use wgpu_cubic::methods::{DISPATCH, Entry, InputShape, OutputShape, Precision};

/// How often a benchmark's invocation solves its input.
pub const SOLVES_PER_ROW: usize = 16;

/// A WGSL function of one argument.
pub struct Function<'a> {
    pub name: &'a str,
    pub input: InputShape,
    pub output: OutputShape,
    /// Its body, in which the argument is named `row`.
    pub body: String,
    /// Adds the WGSL that it calls to a source.
    pub link: &'a dyn Fn(&str) -> String,
}

impl<'a> Function<'a> {
    /// The method's call of its public function.
    pub fn of(method: &'a Entry, link: &'a dyn Fn(&str) -> String) -> Result<Self> {
        let body = method.inline_body().context("the method has no WGSL function")?;
        Ok(Self { name: method.name, input: method.input, output: method.output, body, link })
    }

    /// Compiles a kernel that calls the function once for each row.
    pub fn once(&self, solver: &Solver) -> Result<Kernel> {
        self.compile(solver, "results[i] = evaluate(rows[i]);")
    }

    /// Compiles a kernel that calls the function [`SOLVES_PER_ROW`] times between one load and one
    /// store. Every number of each input depends on every number of the last result.
    pub fn repeatedly(&self, solver: &Solver) -> Result<Kernel> {
        let source = self.source("");
        let module = naga::front::wgsl::parse_str(&source)
            .map_err(|error| anyhow!(error.emit_to_string(&source)))?;
        let mut functions = module.functions.iter().map(|(_, function)| function);
        let function = functions.find(|function| function.name.as_deref() == Some("evaluate"));
        let function = function.context("the function is missing")?;
        let result_type = function.result.as_ref().context("the function has no result")?.ty;

        let as_bits = |path: &String| format!("bitcast<u32>({path})");
        let result_bits: Vec<String> =
            scalars(&module, result_type, "result").iter().map(as_bits).collect();
        let feed =
            |path: &String| format!("{path} = bitcast<f32>({} ^ feedback);\n", as_bits(path));
        let feed_back: String =
            scalars(&module, function.arguments[0].ty, "row").iter().map(feed).collect();
        // The limit is all ones in a direct dispatch. So the feedback is 0 and the results can be
        // checked, but a compiler cannot know that, nor unroll the loop.
        let statements = format!(
            "var row = rows[i];
            var result: {};
            for (var turn = 0u; turn < min(grid.row_limit, {SOLVES_PER_ROW}u); turn++) {{
                result = evaluate(row);
                let feedback = ({}) & ~grid.row_limit;
                {feed_back}
            }}
            results[i] = result;",
            self.output.wgsl(),
            result_bits.join(" + "),
        );
        self.compile(solver, &statements)
    }

    fn source(&self, statements: &str) -> String {
        let (input, output, body) = (self.input.wgsl(), self.output.wgsl(), &self.body);
        (self.link)(&format!(
            "{DISPATCH}
            @group(0) @binding(0) var<storage, read> rows: array<{input}>;
            @group(0) @binding(1) var<storage, read_write> results: array<{output}>;

            fn evaluate(row: {input}) -> {output} {{ {body} }}

            @compute @workgroup_size(WORKGROUP_SIZE)
            fn main(invocation: Invocation) {{
                let i = row_of(invocation);
                if is_wanted(i, arrayLength(&rows)) {{ {statements} }}
            }}"
        ))
    }

    fn compile(&self, solver: &Solver, statements: &str) -> Result<Kernel> {
        let Self { name, input, output, .. } = self;
        let (input_bytes, output_bytes) =
            (input.bytes(Precision::Single), output.bytes(Precision::Single));
        let source = self.source(statements);
        Ok(Kernel::of_source(solver.device(), name, &source, "main", input_bytes, output_bytes)?)
    }
}

/// Lists a WGSL expression for each scalar inside the value `path` of this type.
fn scalars(module: &Module, ty: Handle<Type>, path: &str) -> Vec<String> {
    let indexed = |path: &str, count: u32| -> Vec<String> {
        (0..count).map(|k| format!("{path}[{k}]")).collect()
    };
    match &module.types[ty].inner {
        TypeInner::Vector { size, .. } => indexed(path, *size as u32),
        TypeInner::Matrix { columns, rows, .. } => indexed(path, *columns as u32)
            .iter()
            .flat_map(|column| indexed(column, *rows as u32))
            .collect(),
        TypeInner::Array { base, size: ArraySize::Constant(count), .. } => {
            indexed(path, count.get())
                .iter()
                .flat_map(|element| scalars(module, *base, element))
                .collect()
        }
        TypeInner::Struct { members, .. } => members
            .iter()
            .flat_map(|member| {
                scalars(
                    module,
                    member.ty,
                    &format!("{path}.{}", member.name.as_deref().unwrap_or_default()),
                )
            })
            .collect(),
        _ => vec![path.to_owned()],
    }
}
