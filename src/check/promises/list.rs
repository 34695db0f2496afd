//! The names of the promises. The tests plant a fault for each.

macro_rules! promises {
    ($($name:ident: $text:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Promise {
            $($name,)*
        }

        impl Promise {
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            /// The name of the error that it bounds, or else the sentence that says it is broken.
            pub fn text(self) -> &'static str {
                match self {
                    $(Self::$name => $text,)*
                }
            }
        }
    };
}

promises! {
    // Any result.
    Written: "the result is blank, so the driver has lost work",
    Finite: "the result holds NaN or infinity",
    Packing: "the counts or the empty slots are not as the layout says",
    Status: "the status is wrong",
    Count: "the number of values is wrong",
    Order: "the values are not sorted",
    Conjugates: "the values for real input are not exactly real or conjugate",
    NeighboursChangeNothing: "the result changes with the rows around it",

    // Roots.
    BackwardError: "backward error",
    ForwardError: "forward error",
    BackwardErrorAsCubic: "backward error if a = 0",
    NearExactRoots: "a root is too far from the exact one",
    RealCount: "the number of real roots is wrong",
    MultipleRootsAreEqual: "a multiple root is split",
    ExactZeros: "a root that is 0 is not exactly 0",
    NoSubnormals: "a root has a subnormal part",
    ScaleChangesNothing: "the result changes with a common power of two",
    RadiusHoldsARoot: "a radius holds no exact root",
    RadiusIsTight: "the radius of a well separated root is too wide or too narrow",

    // Zeros in an interval.
    NoLeak: "the ends differ in sign, and there is no hit",
    WithinInterval: "a t is not a number in [0, 1]",
    ZerosAtEnds: "an end that is zero is not reported exactly",
    Parity: "the number of zeros disagrees with the signs of the ends",
    ValueAtZero: "value at a zero",
    MissedCrossing: "depth of a missed crossing",
    ValueBesideTerms: "value at a zero, beside the terms",
    MissedCrossingBesideTerms: "depth of a missed crossing, beside the terms",
    ControlValueError: "control values' error",
    ValueError: "value's error",
    EndsAreExact: "the value at an end is not its control value",
    Overshoot: "overshoot within a piece",

    // Curves.
    NearestPoint: "excess over the least distance",
    DistanceError: "distance's error",
    InvalidCurveIsFar: "NaN or infinity does not give the largest distance, and t = 0",
    WrongWindingDistance: "distance of a wrong winding number",

    // Eigenvalues and eigenvectors.
    EigenvalueBackwardError: "values' backward error",
    EigenvalueForwardError: "values' forward error",
    RealEigenvalues: "a Hermitian matrix's eigenvalues are not real",
    DecoupledIsExact: "a decoupled diagonal entry is not an exact eigenvalue",
    AxesAreExact: "a matrix that is diagonal but for negligible entries has other vectors than the axes",
    Residual: "residual",
    UnitLength: "error in length",
    Orthogonality: "orthogonality error",
    DeterminantIsOne: "a matrix of vectors does not have the determinant 1",
    Signs: "a vector breaks the rule for signs and phases",
    ConjugateVectors: "a real matrix's vectors are not exactly real or conjugate",
    IndependentVectors: "a repeated eigenvalue has dependent vectors",
    MostVectorsIndependent: "over 0.1% of the matrices with a repeated eigenvalue and rounding noise have dependent vectors",
    MissingIsZero: "a vector or a factor that goes with a missing value is not zero",
    ValuesInMixedUnits: "values in mixed units",
    VectorsInMixedUnits: "vectors in mixed units",
    MostVectorsInMixedUnits: "over 1% of the matrices in mixed units have vectors beyond 64u",
    VectorsAfterShift: "vectors after a shift",
    VectorsNearIdentity: "a matrix near a multiple of I has the wrong vectors",

    // Singular values and polar factors.
    SingularValueError: "values' error",
    MonomialIsExact: "a monomial matrix's values or factors are not exact",
    IdentityIsExact: "the identity has a factor that is not the identity",
    PolarResidual: "residual of R·S",
    NearestRotation: "rotation's backward error",
    RotationNearIdentity: "rotation's error near I",
    RebuiltRotation: "error of the rebuilt rotation",
    ExactlySymmetric: "the result is not exactly symmetric or Hermitian",

    // Matrices with new values.
    ProductError: "product's error",
    EqualValuesAreExact: "equal values do not give exactly a multiple of the identity",
}

impl Promise {
    /// The share of the inputs that may break it.
    pub fn share_of_exceptions(self) -> f64 {
        match self {
            Self::MostVectorsInMixedUnits => 0.01,
            Self::MostVectorsIndependent => 0.001,
            _ => 0.0,
        }
    }
}
