//! The 15-point Kronrod rule on [-1, 1], and the 7-point Gauss rule that it extends, one node a lane.

use crate::simd::Lanes;

/// The nodes in [0, 1]. The rest mirror them, so the first has half its weights.
pub const NODES: Lanes = Lanes([
    0.0,
    0.207_784_955_007_898_48,
    0.405_845_151_377_397_2,
    0.586_087_235_467_691_1,
    0.741_531_185_599_394_5,
    0.864_864_423_359_769_1,
    0.949_107_912_342_758_5,
    0.991_455_371_120_812_6,
]);
/// Their weights in the Kronrod rule.
pub const KRONROD: Lanes = Lanes([
    0.209_482_141_084_727_82 / 2.0,
    0.204_432_940_075_298_89,
    0.190_350_578_064_785_42,
    0.169_004_726_639_267_9,
    0.140_653_259_715_525_92,
    0.104_790_010_322_250_19,
    0.063_092_092_629_978_56,
    0.022_935_322_010_529_224,
]);
/// Their weights in the Gauss rule.
pub const GAUSS: Lanes = Lanes([
    0.417_959_183_673_469_4 / 2.0,
    0.0,
    0.381_830_050_505_118_9,
    0.0,
    0.279_705_391_489_276_64,
    0.0,
    0.129_484_966_168_869_7,
    0.0,
]);
