// Quartics at high precision: the choice of a path, and the long one.
//
// There the standard roots are guesses. Each pass expands the quartic around one of them, where the
// nearest root is small and so comes out with all its digits. Roots that stay together are one multiple
// root, and their mean is accurate even though each of them is not.

/// The roots of a complex quartic. Each is within 4u, where u = 2^-24, if any two are 2^-10 apart
/// or exactly equal. A multiple root then comes out as equal values.
fn cubic_solve_quartic_complex_high(quartic: CubicQuarticComplex) -> CubicQuarticComplexRoots {
    return cubic_complex_quartic_roots_high(cubic_quartic_bits(quartic));
}

/// The same for a real quartic. On those inputs it also finds the exact number of real roots.
fn cubic_solve_quartic_real_high(quartic: CubicQuarticReal) -> CubicQuarticRealRoots {
    let rest = bitcast<vec4<u32>>(vec4(quartic.b, quartic.c, quartic.d, quartic.e));
    return cubic_real_quartic_roots_high(bitcast<u32>(quartic.a), rest);
}

fn cubic_complex_quartic_roots_high(bits: CubicQuarticBits) -> CubicQuarticComplexRoots {
    let choice = cubic_choose_complex_quartic(bits);
    if choice.is_ordinary {
        let attempt = cubic_ordinary_complex_quartic_roots_high(choice.quartic);
        if attempt.is_accurate {
            return cubic_pack_complex_quartic(attempt.x);
        }
    }
    return cubic_any_complex_quartic_roots_high(bits);
}

fn cubic_any_complex_quartic_roots_high(bits: CubicQuarticBits) -> CubicQuarticComplexRoots {
    return cubic_refine_quartic(bits, cubic_any_complex_quartic_roots(bits));
}

fn cubic_real_quartic_roots_high(a: u32, rest: vec4<u32>) -> CubicQuarticRealRoots {
    let choice = cubic_choose_real_quartic(a, rest);
    if choice.is_ordinary {
        let attempt = cubic_ordinary_real_quartic_roots_high(choice.a, choice.rest);
        if attempt.is_accurate {
            return cubic_pack_quadratics(attempt.first, attempt.second);
        }
    }
    return cubic_any_real_quartic_roots_high(a, rest);
}

fn cubic_any_real_quartic_roots_high(a: u32, rest: vec4<u32>) -> CubicQuarticRealRoots {
    let guesses = cubic_list_quartic_roots(cubic_real_quartic_roots(a, rest));
    return cubic_pack_quartic_roots(cubic_refine_quartic(CubicQuarticBits(vec2(a, 0u), rest, vec4(0u)), guesses));
}

// A simple root takes one pass, and a quadruple root about five.
const CUBIC_QUARTIC_PASSES: i32 = 16;

// These are squared distances, on a scale where the origin's modulus is about 1.
// No guess is this far from its root: 1/4.
const CUBIC_NEIGHBOURHOOD: f32 = 0.0625;
// Roots this close count as one: 2^-18. The expansion's noise scatters a quadruple root by less.
const CUBIC_LINKED: f32 = 1.4551915e-11;
// A root this near the origin is accurate: 2^-19.
const CUBIC_CONVERGED: f32 = 3.6379788e-12;
// A root of a real quartic this near the real axis lies on it: 2^-22.
const CUBIC_ON_AXIS: f32 = 5.6843419e-14;

// The states of a root during the search. A root is ignored if it is missing, or so tiny that underflow
// is its main error. The states are numbers, because so many booleans would spill from a GPU's scalar
// registers.
const CUBIC_IGNORED: f32 = 0.0;
const CUBIC_GUESS: f32 = 1.0;
const CUBIC_FINAL: f32 = 2.0;

// Four roots, (re + i·im)·2^exponent. A guess keeps its own exponent, so that no part of it underflows.
struct CubicQuarticSearch {
    re: vec4<f32>,
    im: vec4<f32>,
    exponent: vec4<i32>,
    state: vec4<f32>,
    has_failed: bool,
}

fn cubic_is_guess(search: CubicQuarticSearch) -> vec4<bool> {
    return search.state == vec4(CUBIC_GUESS);
}

// Some roots that count as one, and their mean as an offset from the origin.
struct CubicRootGroup {
    mean: vec2<f32>,
    count: u32,
}

// If the search fails, which takes a rare tie among nearly equal roots, the guesses stand.
fn cubic_refine_quartic(bits: CubicQuarticBits, guesses: CubicQuarticComplexRoots) -> CubicQuarticComplexRoots {
    let is_real = max(cubic_exponent_fields(bits.a.yyyy).x, cubic_max4(cubic_exponent_fields(bits.im))) == 0;
    let parts = cubic_quartic_parts(guesses);
    let is_guess = (vec4(0u, 1u, 2u, 3u) < vec4(guesses.count)) & (max(abs(parts[0]), abs(parts[1])) >= vec4(cubic_pow2(-122)));
    var search = CubicQuarticSearch(parts[0], parts[1], vec4(0), select(vec4(CUBIC_IGNORED), vec4(CUBIC_GUESS), is_guess), false);
    for (var passes = 0; passes < CUBIC_QUARTIC_PASSES && any(cubic_is_guess(search)) && !search.has_failed; passes++) {
        search = cubic_quartic_pass(bits, search, is_real);
    }

    let is_complete = !(search.has_failed | any(cubic_is_guess(search)));
    let x = transpose(mat2x4(select(parts[0], search.re, is_complete), select(parts[1], search.im, is_complete)));
    return CubicQuarticComplexRoots(cubic_sort_four(x[0], x[1], x[2], x[3]), guesses.count, guesses.status);
}

// Improves the first guess, or makes it final.
fn cubic_quartic_pass(bits: CubicQuarticBits, before: CubicQuarticSearch, is_real: bool) -> CubicQuarticSearch {
    var search = before;
    let is_current = cubic_first_marked(cubic_is_guess(search));
    let guess = cubic_sum_of_marked(mat2x4(search.re, search.im), is_current);
    let taylor = cubic_quartic_taylor(bits, guess, dot(search.exponent, vec4<i32>(is_current)));
    let offsets = cubic_offsets(search, taylor);
    let group = cubic_next_group(taylor.quartic, offsets, search.state == vec4(CUBIC_FINAL));
    var x = taylor.origin + group.mean;
    if cubic_norm(group.mean) > CUBIC_CONVERGED {
        search.re = select(search.re, vec4(x.x), is_current);
        search.im = select(search.im, vec4(x.y), is_current);
        search.exponent = cubic_select(search.exponent, vec4(taylor.exponent), is_current);
        return search;
    }

    // A part far below the other's last bit is only a trace of the guess.
    let is_pair = is_real & (x.y * x.y > CUBIC_ON_AXIS);
    x = select(x, vec2(0.0), (abs(x) < vec2(cubic_pow2(-40))) | vec2(false, is_real & !is_pair));
    let unscaled = cubic_unscale(CubicScaledRoots(x.xxx, x.yyy, vec3(taylor.exponent)), 3u, CUBIC_SOLVED);
    search.has_failed = unscaled.count == 0u;
    // A pair keeps an imaginary part, even where that would underflow.
    let root = vec2(unscaled.re.x, select(unscaled.im.x, sign(x.y) * cubic_pow2(-126), is_pair & (unscaled.im.x == 0.0)));

    search = cubic_replace_guesses(search, cubic_squared_distances(offsets, group.mean), root, group.count);
    let mirror = cubic_conj(x) - taylor.origin;
    return cubic_replace_guesses(search, cubic_squared_distances(offsets, mirror), cubic_conj(root), select(0u, group.count, is_pair));
}

// The four roots so far, as offsets from the origin. One that is far larger keeps a modest size.
fn cubic_offsets(search: CubicQuarticSearch, taylor: CubicQuarticTaylor) -> mat2x4<f32> {
    let re = bitcast<vec4<u32>>(search.re);
    let im = bitcast<vec4<u32>>(search.im);
    let shift = min(search.exponent - taylor.exponent, CUBIC_BIAS + 2 - cubic_sizes(re, im));
    return mat2x4(cubic_shift(re, shift) - taylor.origin.x, cubic_shift(im, shift) - taylor.origin.y);
}

// Finds the root nearest to the origin that is not final yet, with all that count as equal to it.
fn cubic_next_group(shifted: CubicQuarticComplex, offsets: mat2x4<f32>, is_final: vec4<bool>) -> CubicRootGroup {
    // Newton's step is enough if no other root comes within `reach`, and this one is not final.
    let step = -clamp(cubic_div(shifted.e, shifted.d), vec2(-1.0), vec2(1.0));
    let reach = max(256.0 * length(step), cubic_pow2(-16));
    let is_isolated = length(shifted.d) > reach * (length(shifted.c) + 32.0 * reach);
    let distances = cubic_squared_distances(offsets, vec2(0.0));
    if is_isolated & !any(is_final & (distances < vec4(16.0 * reach * reach))) {
        return CubicRootGroup(step, 1u);
    }

    let parts = cubic_quartic_parts(cubic_quartic_roots_in_complex_arithmetic(cubic_quartic_bits(shifted)));
    let roots = mat2x4(clamp(parts[0], vec4(-4.0), vec4(4.0)), clamp(parts[1], vec4(-4.0), vec4(4.0)));

    // Each final root nearby claims the one that stands for it.
    var is_free = vec4(true);
    var is_claimant = is_final & (distances < vec4(CUBIC_NEIGHBOURHOOD));
    for (var k = 0; k < 3; k++) {
        let is_next = cubic_nearest(distances, is_claimant);
        let is_claimed = cubic_nearest(cubic_squared_distances(roots, cubic_sum_of_marked(offsets, is_next)), is_free);
        is_free = is_free & !(is_claimed & vec4(any(is_next)));
        is_claimant = is_claimant & !is_next;
    }

    var is_member = cubic_nearest(cubic_squared_distances(roots, vec2(0.0)), is_free);
    let is_linked_to_next = cubic_are_linked(roots[0] - roots[0].yzwx, roots[1] - roots[1].yzwx);
    let is_linked_across = cubic_are_linked(roots[0] - roots[0].zwxy, roots[1] - roots[1].zwxy);
    for (var k = 0; k < 3; k++) {
        let is_neighbour = (is_member.yzwx & is_linked_to_next) | (is_member & is_linked_to_next).wxyz;
        is_member = is_member | (is_free & (is_neighbour | (is_member.zwxy & is_linked_across)));
    }
    let count = dot(vec4<u32>(is_member), vec4(1u));
    return CubicRootGroup(cubic_sum_of_marked(roots, is_member) / f32(count), count);
}

// Puts a final root in place of the `count` nearest guesses.
fn cubic_replace_guesses(before: CubicQuarticSearch, distances: vec4<f32>, root: vec2<f32>, count: u32) -> CubicQuarticSearch {
    var search = before;
    for (var k = 0u; k < min(count, 4u); k++) {
        let is_replaced = cubic_nearest(distances, cubic_is_guess(search) & (distances < vec4(CUBIC_NEIGHBOURHOOD)));
        search.re = select(search.re, vec4(root.x), is_replaced);
        search.im = select(search.im, vec4(root.y), is_replaced);
        search.exponent *= vec4<i32>(!is_replaced);
        search.state = select(search.state, vec4(CUBIC_FINAL), is_replaced);
        search.has_failed = search.has_failed | !any(is_replaced);
    }
    return search;
}

fn cubic_are_linked(re_gaps: vec4<f32>, im_gaps: vec4<f32>) -> vec4<bool> {
    return re_gaps * re_gaps + im_gaps * im_gaps <= vec4(CUBIC_LINKED);
}
