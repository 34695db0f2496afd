//! Where the numbers of a shader's rows and results lie.

use naga::{ArraySize, Handle, Module, ScalarKind, Type, TypeInner};

/// One number in a value.
pub struct Leaf {
    /// What follows the value's name to reach it, such as `.x[2]`.
    pub path: String,
    pub word: usize,
    pub kind: ScalarKind,
}

pub struct Layout {
    pub words: usize,
    /// Without the padding.
    pub leaves: Vec<Leaf>,
}

impl Layout {
    /// Of an element of the array at this binding.
    pub fn at(module: &Module, binding: u32) -> Self {
        let mut globals = module.global_variables.iter().map(|item| item.1);
        let array = globals.find(|global| global.binding.is_some_and(|at| at.binding == binding));
        let TypeInner::Array { base, stride, .. } = module.types[array.unwrap().ty].inner else {
            panic!("binding {binding} is no array");
        };
        Self { words: stride as usize / 4, leaves: leaves(module, base, "", 0) }
    }
}

fn leaves(module: &Module, ty: Handle<Type>, path: &str, offset: u32) -> Vec<Leaf> {
    let leaf = |suffix: String, index: u32, kind| Leaf {
        path: format!("{path}{suffix}"),
        word: (offset / 4 + index) as usize,
        kind,
    };
    match module.types[ty].inner {
        TypeInner::Scalar(scalar) => vec![leaf(String::new(), 0, scalar.kind)],
        TypeInner::Vector { size, scalar } => {
            (0..size as u32).map(|i| leaf(format!("[{i}]"), i, scalar.kind)).collect()
        }
        TypeInner::Matrix { columns, rows, scalar } => {
            let places = (0..columns as u32).flat_map(|j| (0..rows as u32).map(move |i| (j, i)));
            let stride = (rows as u32).next_power_of_two();
            places.map(|(j, i)| leaf(format!("[{j}][{i}]"), j * stride + i, scalar.kind)).collect()
        }
        TypeInner::Array { base, size: ArraySize::Constant(length), stride } => (0..length.get())
            .flat_map(|i| leaves(module, base, &format!("{path}[{i}]"), offset + i * stride))
            .collect(),
        TypeInner::Struct { ref members, .. } => members
            .iter()
            .flat_map(|member| {
                leaves(
                    module,
                    member.ty,
                    &format!("{path}.{}", member.name.as_ref().unwrap()),
                    offset + member.offset,
                )
            })
            .collect(),
        ref other => panic!("{other:?} cannot be in a row"),
    }
}
