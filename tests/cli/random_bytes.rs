//! Arbitrary bytes through the readers: a result or a message, never a crash.

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::tool::{Folder, f32_bytes, npy};

const TELLING_BYTES: &[u8] =
    b"0123456789,,;;\t  \n\n\r\"\"#+-.eEdij()[]{}'<>:_ab\x00\xff\xfe\xe2\x88\x92";

fn mutate(seed: &[u8], rng: &mut StdRng) -> Vec<u8> {
    let mut bytes = seed.to_vec();
    for _ in 0..rng.random_range(1..6) {
        let at = rng.random_range(0..=bytes.len());
        let byte =
            if rng.random_bool(0.8) { *TELLING_BYTES.choose(rng).unwrap() } else { rng.random() };
        match (rng.random_range(0..8), bytes.get_mut(at)) {
            (0, _) => bytes.truncate(at),
            (1, _) => bytes.extend((0..40).map(|_| rng.random::<u8>())),
            (2..5, Some(old)) => *old = byte,
            _ => bytes.insert(at, byte),
        }
    }
    bytes
}

#[test]
fn readers_never_crash() {
    let cases = std::env::var("CUBIC_TEST_ROWS").map_or(4000, |rows| rows.parse().unwrap()) / 20;
    let mut rng = StdRng::seed_from_u64(
        std::env::var("CUBIC_TEST_SEED").map_or(1, |seed| seed.parse().unwrap()),
    );
    for (command, seed) in [
        ("solve", Vec::new()),
        (
            "solve",
            "Title\n# note\nid,A_re,a_im,b,c,d\n\"x, y\",1,2,(3+4j),−5e-400,1.5D+00\n".into(),
        ),
        ("solve", "1,5;-i;3;4\r\n1e39;2;3;nan\r\n".into()),
        ("solve", npy("<f4", true, "(2, 1, 4)", &f32_bytes(&[1.5; 8]))),
        ("solve", npy(">f16", false, "(3,)", &[0x3f; 48])),
        ("eig --hermitian", "1 2 3 2 1e60 5 3 5 6\n".into()),
        ("solve", "\"a\" \"b\" \"c\" \"d\"\n\"1\" (1,2) (3.5,-4) 1.*^-7 2\n# d c b a\n".into()),
        ("solve --precision double", "(1,2),(3,4),5e-320,6\n#1,2,3,4\n,,,\n".into()),
        ("quartic --skip 1 --columns _,e,d,c,b", "0,1,2\nid;p;q;r;s\n7;1,5;2;3;4\n".into()),
        ("svd", "# x S11 S22 S33 S12 S13 S23\n0 1 2 3 4 5 6e50\n".into()),
        ("eig --hermitian", "G:0,G:1,G:2,G:3,G:4,G:5,G:6,G:7,G:8\n1,2,3,2,4,5,3,5,6\n".into()),
        ("svd --columns xx,yy,zz,xy,yz,xz", npy("=f4", true, "(2L, 6L)", &f32_bytes(&[1.5; 12]))),
        (
            "eig --rows 2",
            "@ plot\nn  SX SY SXY\n- Pa Pa Pa\n-----\n1 1.0E+0-2.0E+0 3\nMax (1 2 3)\nend".into(),
        ),
        ("svd --columns xx=p,yy=3,xy=q --shear mandel", "Run\np,q,r\n[1,2,3],\n[4,5,6]\n".into()),
        ("eig", npy("<c8", false, "(1, 3, 3)", &f32_bytes(&[2.5; 18]))),
    ] {
        for _ in 0..cases {
            let bytes = mutate(&seed, &mut rng);
            let run = Folder::with(&bytes).run(&format!("{command} in --device cpu"));
            let is_refusal = run.code == Some(1)
                && run.stderr.starts_with("wgpu-cubic: error: cannot read in: ");
            let cells = match &command[..3] {
                "qua" => 9,
                "svd" => 4,
                _ => 7,
            };
            let is_result = run.code == Some(0)
                && run.stdout.lines().all(|line| line.split(',').count() == cells);
            assert!(
                is_refusal || is_result,
                "{:?}: {}",
                bytes.escape_ascii().to_string(),
                run.stderr
            );
        }
    }
}
