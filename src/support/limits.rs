//! The sizes past which the answer is a quick refusal.

use std::fmt;

/// The largest degree of the CM field of a K3 surface.
pub(crate) const K3_DEGREE: usize = 20;

const fn ten_to(exponent: u32) -> u128 {
    10u128.pow(exponent)
}

macro_rules! limits {
    ($($name:ident = $maximum:expr, $statement:literal;)*) => {
        /// An upper limit on some size. It prints as a sentence that states it.
        ///
        /// ```
        /// use k3brauer::{Base, Limit};
        ///
        /// assert!(Base::degree(Limit::Degree.maximum()).is_ok());
        /// let error = Base::degree(Limit::Degree.maximum() + 1).unwrap_err();
        /// assert_eq!(error.limit(), Some(Limit::Degree));
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Limit {
            $(#[doc = $statement] $name,)*
        }

        impl Limit {
            pub(crate) const ALL: &[Self] = &[$(Self::$name),*];

            /// The largest size that is allowed.
            pub const fn maximum(self) -> u128 {
                match self {
                    $(Self::$name => $maximum,)*
                }
            }
        }

        impl fmt::Display for Limit {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.pad(match self {
                    $(Self::$name => $statement,)*
                })
            }
        }
    };
}

limits! {
    FieldDegree = 64, "a field may have degree at most 64";
    Text = 64 * 1024, "the text of one field or ideal may be at most 64 KiB";
    Nesting = 64, "brackets and powers may be nested at most 64 deep";
    NumberBits = 4096, "a number may have at most 4096 bits (1233 digits)";
    Expansion = ten_to(8),
        "expanding a polynomial may take at most 10^8 steps; give it expanded";
    Degree = ten_to(30), "the degree of the base may be at most 10^30";
    Degrees = ten_to(6), "a range of degrees may have at most 10^6 values";
    SweepDegrees = 1000, "a sweep may have at most 1000 degrees";
    RelativeDegree = ten_to(9), "a relative degree may be at most 10^9";
    ListingDegree = ten_to(9), "the degree may be at most 10^9 for listing or counting";
    ListingBudget = ten_to(12),
        "listing or counting may need the primes up to 10^12 at most; lower the degree";
    SearchBudget = ten_to(38), "the degree times M_E may be at most 10^38; lower the degree";
    SortedIdeals = ten_to(7), "at most 10^7 ideals can be sorted";
    VerifiedIdeals = ten_to(5),
        "`verify` takes at most 10^5 permissible ideals, and as many minimal others; lower the degree";
    Prime = ten_to(18),
        "an unramified prime, or an ideal given as an integer, may be at most 10^18";
    IdealBits = 1 << 16, "the norm of an ideal may have at most 65536 bits";
    Delta = ten_to(9), "δ must lie between 10^-9 and 10^9";
    QuadraticDiscriminant = ten_to(12),
        "a family of quadratic fields may go up to |D| = 10^12";
    QuarticDiscriminant = ten_to(10),
        "a family of quartic fields may go up to discriminant 10^10";
    ListBytes = 1 << 28, "a list of fields may be at most 256 MiB";
    Threads = 1024, "there may be at most 1024 threads";
    Shards = ten_to(6), "a sweep may have at most 10^6 shards";
    FieldDegreeOverK = K3_DEGREE as u128,
        "the rungs over k need E of degree at most 20, as a K3 surface does";
    DegreeOverK = ten_to(9), "the rungs over k need a degree of at most 10^9";
    DegreesOverK = ten_to(4), "the rungs over k need a range of at most 10^4 degrees";
    GroupsOverK = ten_to(6), "at most 10^6 groups can be listed for a rung over k; lower the degree";
    Keys = 1000, "the JSON records of a list may have at most 1000 keys";
    AbelianConductor = 4 * ten_to(5), "a family of abelian fields may go up to conductor 4·10^5";
    AbelianDegree = K3_DEGREE as u128, "the abelian fields of a family may have degree at most 20";
    CompleteQuadratic = 80, "a complete list of quadratic fields may go up to [k : Q] = 80";
    CompleteAbelian = 8, "a complete list of abelian fields may go up to [k : Q] = 8";
    UniformDegree = ten_to(9), "a bound for all fields needs a degree of at most 10^9";
    UniformFieldDegree = K3_DEGREE as u128, "the CM field of a K3 surface has degree at most 20";
    OrderIndex = ten_to(30), "the index of an order may be at most 10^30";
    OrderDiscriminant = ten_to(12), "the discriminant D of an order may have |D| at most 10^12";
    ListLines = 4 * ten_to(6), "a list of fields may have at most 4·10^6 lines; split it";
    ListCells = 3 * ten_to(7),
        "a list of fields may have at most 3·10^7 cells, counting each word and coefficient; split it";
    ListItems = 4 * ten_to(6),
        "a list may have at most 4·10^6 fields, rows or comments, or cells in one row; split it";
}
