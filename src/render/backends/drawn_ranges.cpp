#include "render/backends/drawn_ranges.h"

#include <set>

#include "render/backends/sample_table.h"
#include "spline/differential.h"
#include "tessellate/face_layout.h"

namespace deboor {
namespace {

/// Sending this many vertices that are not needed costs less than one more call.
constexpr std::uint32_t kWidestBridgedGap = 16;

void bridgeTo(std::vector<IndexRange>& ranges, IndexRange range) {
    if (range.count == 0) return;
    if (ranges.empty() || range.first < ranges.back().first || range.first > ranges.back().end() + kWidestBridgedGap)
        return ranges.push_back(range);
    ranges.back().count = std::max(ranges.back().end(), range.end()) - ranges.back().first;
}

/// SurfacePass::mendKnotLines draws some flat faces of several spans once more, from the CPU's triangles. This looks
/// at only a few points, so it holds for all of those and for some others.
bool mayGetItsKnotLinesMended(const Surface& surface) {
    constexpr double kThickest = 0.01;  // Of the size.
    constexpr std::size_t kPointsLookedAt = 61;
    const std::vector<ControlPoint>& points = surface.points();
    if (std::ssize(points) == (surface.u().degree() + 1) * (surface.v().degree() + 1)) return false;
    const Vec3 up = normal(surface, surface.u().domain().at(0.43), surface.v().domain().at(0.57));
    const double thickest = kThickest * roughBoundsOf(points).diagonal();
    for (std::size_t i = 0; i < points.size(); i += 1 + points.size() / kPointsLookedAt) {
        if (std::abs(glm::dot(points[i].position - points[0].position, up)) > thickest) return false;
    }
    return true;
}

}  // namespace

void DrawnRanges::addFace(const PartMesh& part, int object, MeshChanges& due) {
    const FaceLayout& layout = part.live.layout(object);
    const MeshPart& ranges = part.live.mesh().parts[object];
    DrawnFace& face = faces_[object] = {mayGetItsKnotLinesMended(part.objects[object].face()->surface)};
    if (face.isWhole) {
        face.vertices = {{0, ranges.vertices.count}};
        bridgeTo(due.triangles, ranges.triangles);
    } else {
        const std::uint32_t nodeCount = layout.lattice.vertexCount();
        std::vector<std::uint32_t> nodes;
        const auto addCorners = [&](const auto& primitives) {
            for (const auto& corners : primitives) {
                for (int i = 0; i < corners.length(); ++i) {
                    if (corners[i] < nodeCount) nodes.push_back(corners[i]);
                }
            }
        };
        addCorners(layout.outline);
        if (hasBands_) addCorners(layout.triangles);
        std::sort(nodes.begin(), nodes.end());
        for (const std::uint32_t node : nodes) bridgeTo(face.vertices, {node, 1});
        bridgeTo(face.vertices, {nodeCount, ranges.vertices.count - nodeCount});
    }
    for (const IndexRange range : face.vertices) {
        for (auto* list : {&due.geometry, &due.attributes})
            bridgeTo(*list, {ranges.vertices.first + range.first, range.count});
    }
}

void DrawnRanges::addNodes(const PartMesh& part, const LatticeRegion& region, MeshChanges& due) const {
    const Lattice& lattice = part.live.layout(region.object).lattice;
    const std::vector<IndexRange>& drawn = faces_[region.object].vertices;
    const std::uint32_t base = part.live.mesh().parts[region.object].vertices.first;
    lattice.forEachRun(lattice.windowOver(region.inU, region.inV), [&](const Run& run) {
        const std::uint32_t end = run.vertex + run.count;
        auto range =
            std::partition_point(drawn.begin(), drawn.end(), [&](IndexRange r) { return r.end() <= run.vertex; });
        for (; range != drawn.end() && range->first < end; ++range) {
            const std::uint32_t first = std::max(range->first, run.vertex);
            bridgeTo(due.geometry, {base + first, std::min(range->end(), end) - first});
        }
    });
}

MeshChanges DrawnRanges::follow(const PartMesh& part, const MeshChanges& changes) {
    MeshChanges due{.outline = changes.outline};
    if (changes.everything) {
        faces_.assign(part.objects.size(), {});
        due.outline = {{0, static_cast<std::uint32_t>(part.live.mesh().outline.size())}};
    }
    const std::vector<int> laidOut = facesLaidOut(part.objects, changes);
    for (const int object : laidOut) addFace(part, object, due);
    if (changes.everything) return due;
    const std::set<int> sent(laidOut.begin(), laidOut.end());
    for (const LatticeRegion& region : changes.deferred) {
        if (sent.contains(region.object)) continue;
        if (faces_[region.object].isWhole == mayGetItsKnotLinesMended(part.objects[region.object].face()->surface)) {
            addNodes(part, region, due);
        } else {
            addFace(part, region.object, due);
        }
    }
    return due;
}

}  // namespace deboor
