//! Instructions on an NVIDIA GPU.

use std::process::Command;

use regex::Regex;

use crate::{nvidia, tools};

/// Of a whole kernel that calls this public function, without and with fast-math.
pub fn instructions(function: &str) -> [usize; 2] {
    let instruction = Regex::new(r"/\*[0-9a-f]{4,}\*/\s+(\S+)").unwrap();
    [&[][..], &["--use_fast_math"]].map(|options| {
        let code =
            nvidia::compile_function(function, options).unwrap_or_else(|log| panic!("{log}"));
        let mut nvdisasm = Command::new(tools::workshop().join("cuda/nvdisasm"));
        let listing = tools::run(nvdisasm.args(["--print-code", "--no-dataflow"]).arg(code));
        let listing = String::from_utf8(listing.unwrap()).unwrap();
        instruction.captures_iter(&listing).filter(|found| !found[1].starts_with("NOP")).count()
    })
}
