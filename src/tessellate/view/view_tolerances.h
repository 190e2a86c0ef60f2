#pragma once

// The lengths here are multiples of the tolerance that a Sight asks for, which by default is half a pixel.
namespace deboor::viewing {

/// What a measured cell or chord may reach. The rest covers what lies between the samples.
inline constexpr double kAccepted = 0.8;
/// A parabola's height, over that at a third of its span. Samples lie at thirds, since the middle would miss an S.
inline constexpr double kHeightOverThirds = 9.0 / 8;
/// A cell or a chord this short cannot stray by a tolerance, since it turns by no more than the mesh's angle.
inline constexpr double kTooShortToStray = 10;
/// Floats cannot place the middle of a cell or a chord that is longer than this.
inline constexpr double kLongestInFloats = 1e5;
/// What is in view may lie this far from its mesh's origin.
inline constexpr double kFarthestFromOrigin = 3e5;
/// A few samples say little about a stretch that holds more knots than this.
inline constexpr int kMostKnotsSampled = 2;
/// How often a cell or a chord may be halved. It ends the search at a cusp or a jump.
inline constexpr int kMostHalvings = 40;
/// The vertices that refinement may add to one mesh, which take about 60 bytes each.
inline constexpr long kMostAddedVertices = 3'000'000;

}  // namespace deboor::viewing
