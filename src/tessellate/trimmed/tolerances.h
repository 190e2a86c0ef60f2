#pragma once

#include <algorithm>
#include <cstddef>

// Every tolerance and every cap of meshing to a tolerance. The terms are drawn in docs/architecture.md.
namespace deboor {

/// What a mesh is held to, and the lengths that follow from it. All are in the model's units.
struct Budget {
    double tolerance = 0;
    double angle = 0;  ///< In radians.

    /// What sampling aims at. The rest of the tolerance covers the terms past second order.
    double aim() const { return 0.88 * tolerance; }
    /// What a measured chord or triangle may reach. It is a little over the aim, so that one on target is not split.
    double accepted() const { return 0.91 * tolerance; }
    /// What a cell may reach before its whole row or column is halved.
    double limit() const { return 0.94 * tolerance; }
    /// What a triangle of several cells may reach. The quadratic that measures it can miss shape inside it.
    double acceptedIfOversized() const { return 0.4 * accepted(); }

    /// Distances below this are treated as none.
    double negligible() const { return 1e-3 * tolerance; }
    /// Two samples of a border that are nearer than this count as one.
    double crowding() const { return 0.01 * tolerance; }
    /// The angle limit does not hold along a face that is narrower than this.
    double thread() const { return 0.02 * tolerance; }
    /// A vertex that a seam has moved farther than this off its surface is displaced.
    double displacement() const { return 0.02 * tolerance; }
    /// Where the sides of a seam are farther apart than this, the shared chords are measured against both.
    double noticeableGap() const { return 0.03 * tolerance; }
    /// A face whose control points lie between two planes this far apart is flat.
    double flatness() const { return 0.05 * tolerance; }
    /// A chord or a span that holds less shape than this is not worth more vertices.
    double worthwhile() const { return 0.1 * tolerance; }
    /// A point this near to a surface needs no closer search for its foot.
    double settled() const { return 0.3 * tolerance; }
    /// The boxes of two borders that meet lie within this, since each is round chords and not round the border itself.
    double boxMargin() const { return 3 * tolerance; }

    /// How far apart the sides of a declared edge may lie. `slack` is Border::slack.
    double reach(double slack) const { return std::max(tolerance, slack); }
    /// The longest crumb. It becomes one vertex in its middle.
    double crumb(double slack) const { return std::max(0.5 * tolerance, slack); }
};

namespace meshing {

// The whole mesh.

/// What rounding to floats can move a vertex by, as a share of the model's size.
inline constexpr double kFloatRounding = 1e-7;
/// A tolerance of fewer roundings than this is refused, since too little of it would be left for the shape.
inline constexpr double kFewestRoundings = 4;
/// A model that has grown by this factor is meshed afresh, since its tolerance and its origin no longer suit.
inline constexpr double kMostGrowth = 2;
/// Chords of trims that lie close together can cross. Each round halves those that do.
inline constexpr int kUncrossingRounds = 4;

// Plans.

/// Parameters are taken for equal within this share of the kept range, or the second share of its narrowest span.
inline constexpr double kNoiseOfRange = 1e-7;
inline constexpr double kNoiseOfSpan = 1e-4;
/// The probed normals of a flat face agree to this cosine.
inline constexpr double kFlatCosine = 0.9999;
/// A probe has no normal where the area of its span is below this share of the squares of its sides.
inline constexpr double kLeastProbedArea = 1e-7;
/// The same for a vertex, whose normal then comes from the reference, and for a foot, which then stays where it is.
inline constexpr double kLeastAreaForNormal = 1e-5;
inline constexpr double kLeastAreaForFoot = 1e-6;
/// A net is a circular arc if its legs and weights are within this share of those of one.
inline constexpr double kArcNoise = 1e-6;
/// A first derivative that changes by less than this share at a repeated knot has no kink there.
inline constexpr double kLeastJump = 1e-6;
/// A span is narrow below this share of the mean span, and is a kink if the first derivative changes by the second.
inline constexpr double kNarrowSpan = 1e-3;
inline constexpr double kLeastJumpOverNarrowSpan = 0.01;
/// The cells between two kinks differ in size by at most this factor.
inline constexpr double kWidestScale = 300;
/// A count of cells or chords that passes a whole number by less than this is rounded down.
inline constexpr double kCountNoise = 1e-3;
/// A cell whose estimated sag passes the aim by this factor gets a line where it sags most.
inline constexpr double kMostSag = 1.03;
/// One direction keeps this share of the tolerance, however much of it the other has taken.
inline constexpr double kLeastShare = 0.01;
/// Twist counts by this much toward each direction's bend in the first guess of a cell's shape.
inline constexpr double kTwistWeight = 0.2;
/// Probes lie at most this many cells apart, and the surface turns by at most this many radians between them.
inline constexpr double kMostCellsBetweenProbes = 4;
inline constexpr double kMostTurnBetweenProbes = 0.45;
/// Weights that differ by this factor can squeeze shape in between two probes.
inline constexpr double kFarWeights = 10;
/// They have done so if the probes' speeds miss their chord by the root of this share of it.
inline constexpr double kHiddenShape = 0.02;
/// As a share of the parameters' size. Closer probes would see little but rounding.
inline constexpr double kShortestStretch = 1e-12;
/// What rounding can add to a cell's error as the float kernel measures it, as a share of the cell's offset.
inline constexpr double kMeasuringNoise = 3e-7;
/// A chord that slides sideways by less than this share of its cell's width adds next to nothing to the cell's error.
inline constexpr double kHarmlessSlide = 0.1;

/// Caps on halving the cells whose chords slide. Cells shrink faster than they narrow, so a dense plan has none.
inline constexpr int kSlidingRounds = 6;
inline constexpr double kMostNodesCheckedForSliding = 1e5;
/// Caps on probing. The cells are measured afterward, so reaching one does no harm.
inline constexpr int kDenserRounds = 2;
inline constexpr std::size_t kMostProbesAlong = 1200;
inline constexpr std::size_t kMostCloseProbes = 200'000;
/// Past this many lines the mesh is over the limit on vertices, and they are only counted.
inline constexpr double kMostLines = 2e6;
/// Caps on halving the cells that fail their check: rounds, and nodes as a multiple of the planned ones plus a few.
inline constexpr int kCheckRounds = 5;
inline constexpr double kMostPlanGrowth = 4;
inline constexpr double kSpareVertices = 1000;

// Borders.

/// A trim that turns by more than this cosine at a knot has a corner there. Gentler kinks are left to the tolerance.
inline constexpr double kCornerCosine = 0.985;
/// A border's parameters are taken for equal only within this share of the narrowest cell.
inline constexpr double kNoiseOfCell = 1e-3;
/// Its crossing of a kink is found to this share of that noise.
inline constexpr double kKinkPrecision = 1e-4;
/// The stretch between two probes of a border is halved if it needs more chords, or turns by more radians, than these.
inline constexpr double kMostChordsBetweenProbes = 6;
inline constexpr double kMostTurnAlongBorder = 0.9;
/// It is also halved if either half has less than this share of its length.
inline constexpr double kLopsided = 0.1;
/// A chord's sag is inferred from a point as if that lay at least this share of the way from either end.
inline constexpr double kLeastProbeShare = 0.15;
/// A chord is measured this share of the way from each end, which also sees an S-bend.
inline constexpr double kChordProbe = 0.3;
/// A line of the plan that lies within this share of a cell from a border's end gets no sample of its own.
inline constexpr double kCellSlack = 0.011;
/// A border is sampled on the plan's lines if no chord then turns by more than this many times the angle limit.
inline constexpr double kMostTurnOnLines = 1.4;
/// A hole in a loop that is wider than this share of the kept range gets a straight border of its own.
inline constexpr double kWidestLoopGap = 0.02;
/// Caps on halving a border's probes and chords. Without them, rounding noise could ask for more at every step.
inline constexpr int kDeepestProbe = 40;
inline constexpr int kDeepestProbeForShape = 16;
inline constexpr int kDeepestChord = 12;
inline constexpr std::size_t kMostExtraProbes = 1 << 20;

// Seams.

/// Each face may lie as far from an edge as Trim::gap admits, and files understate that.
inline constexpr double kSlackOfGap = 3;
/// A gap is measured at samples, and can be far larger between them. There the sides may part by this many slacks, up
/// to the second share of their length.
inline constexpr double kSlacksBetweenSamples = 10;
inline constexpr double kWidestUnstatedGap = 1e-3;
/// Borders that only lie near each other are joined within this share of their length, so that small features stay.
inline constexpr double kWidestSeam = 0.25;
/// Two declared borders are joined as wholes if their ends agree to this share of their length.
inline constexpr double kEndsAgree = 0.01;
/// Where they do not, ends within a snap of each other are one station. It grows by this factor until all pieces pair.
inline constexpr double kSnapGrowth = 4;
/// Where the ends cannot tell which way two borders run, the way that suits the faces' sides is favoured by this
/// factor.
inline constexpr double kFavourForOpposite = 3;
/// A follower's sample is kept in a crowd that the leader passes over, if it has this share of its own spacing free.
inline constexpr double kSparseRoom = 0.4;
/// A face meets itself round the back if the way between the sides is this many gaps, and half as many chords, away.
inline constexpr double kFarRoundTheBack = 4;
/// A pole is at most this share of the longer border beside it.
inline constexpr double kLongestPole = 0.01;
/// An edge number that more borders share than this is a fault of the file. They are joined only where they lie near.
inline constexpr std::size_t kMostBordersOfAnEdge = 256;
/// The search for a poorly matched point looks at this many of the follower's segments.
inline constexpr std::size_t kSegmentsAhead = 8;
/// Samples of two sides are at the same place if their shares of the way along their parameters differ by less.
inline constexpr double kSamePace = 1e-13;
/// The cap on halving a shared chord whose sides differ.
inline constexpr int kDeepestSharedChord = 5;

// Triangles.

/// Nodes nearer to the boundary than this share of a cell are left out, since they would make slivers.
inline constexpr double kClearance = 0.2;
/// A new vertex within this share of a cell from a line is put on it.
inline constexpr double kOnALine = 1e-9;
/// A triangle that spans more cells than this is oversized.
inline constexpr double kOversized = 2.5;
/// On an arc, the angle that a triangle spans can pass the one that its cells suggest by this factor.
inline constexpr double kUnevenArc = 1.03;
/// A triangle may pass an error of its boundary, which no split could lessen, by this factor.
inline constexpr double kUnavoidable = 1.03;
/// A triangle is split on an edge that has this share of its error, and otherwise in its middle.
inline constexpr double kErrorOnEdge = 0.7;
/// The search for a foot ends once the distance is within this factor of the height.
inline constexpr double kNearlyPlumb = 1.02;
/// The boundary of a frame lies within this share of a cell from the plan's outermost lines.
inline constexpr double kWidestWobble = 0.5;
/// A ladder's triangle is too flat if its area is below this share of that of a right one with its two shorter sides.
inline constexpr double kFlattestRung = 1e-3;
/// The in-circle test says yes only by more than this angle, so that rounding neither folds a triangle nor has the
/// points of a round hole flipped to and fro.
inline constexpr double kInCircleNoise = 1e-10;
/// The cap on splitting a band's triangles: vertices as a multiple of those it began with, plus kSpareVertices.
inline constexpr double kMostBandGrowth = 8;
/// Rounded crossings can cross anew. Past this many in a row, the rest of a segment is given up.
inline constexpr int kDeepestDetour = 200;
/// The triangles beside a new segment are flipped toward Delaunay's in this many passes. That only improves their
/// shape, and beside a segment that cut a fan of thousands it would take as many passes as there are triangles.
inline constexpr int kMostFlipPasses = 64;

}  // namespace meshing
}  // namespace deboor
