#include "tessellate/edits/band_rewrite.h"

namespace deboor {
namespace {

/// From the first element that differs to the last. Those that only one of the lists has differ too.
template <typename T>
IndexRange stretchThatDiffers(const std::vector<T>& a, const std::vector<T>& b) {
    const auto first = static_cast<std::uint32_t>(std::ranges::mismatch(a, b).in1 - a.begin());
    auto end = static_cast<std::uint32_t>(std::max(a.size(), b.size()));
    while (a.size() == b.size() && end > first && a[end - 1] == b[end - 1]) --end;
    return {first, end - first};
}

/// What the new list has no element for is blanked.
template <typename T, typename Place>
void rewriteIndices(const std::vector<T>& before, const std::vector<T>& after, std::uint32_t start, Buffer<T>& array,
                    std::vector<IndexRange>& ranges, Place place) {
    const IndexRange stale = stretchThatDiffers(before, after);
    for (std::uint32_t i = stale.first; i < stale.end(); ++i)
        array[start + i] = i < after.size() ? place(after[i]) : T(0);
    addRange(ranges, {start + stale.first, stale.count});
}

}  // namespace

void addRange(std::vector<IndexRange>& ranges, IndexRange range) {
    if (range.count == 0) return;
    if (!ranges.empty() && ranges.back().end() == range.first) {
        ranges.back().count += range.count;
    } else {
        ranges.push_back(range);
    }
}

bool haveSameCore(const FaceLayout& a, const FaceLayout& b) {
    return a.domainU == b.domainU && a.domainV == b.domainV && a.reversed == b.reversed && a.lattice == b.lattice &&
           a.strips == b.strips;
}

void rewriteBand(const FaceLayout& before, const FaceLayout& after, int object, Mesh& mesh, MeshChanges& changes) {
    MeshPart& part = mesh.parts[object];
    const std::uint32_t base = part.vertices.first;
    const std::uint32_t firstLoose = base + after.lattice.vertexCount();
    IndexRange stale = stretchThatDiffers(before.loose, after.loose);
    stale.count = std::min(stale.end(), static_cast<std::uint32_t>(after.loose.size())) - stale.first;
    for (std::uint32_t i = stale.first; i < stale.end(); ++i) {
        const auto& [position, normal, uv] = after.loose[i];
        mesh.positions[firstLoose + i] = position - mesh.origin;
        mesh.normals[firstLoose + i] = after.reversed ? -normal : normal;
        mesh.parameters[firstLoose + i] = Vec2(after.domainU.fractionOf(uv.x), after.domainV.fractionOf(uv.y));
        mesh.objects[firstLoose + i] = object;
    }
    addRange(changes.geometry, {firstLoose + stale.first, stale.count});
    addRange(changes.attributes, {firstLoose + stale.first, stale.count});

    const auto firstOfBand = part.triangles.end() - static_cast<std::uint32_t>(before.triangles.size());
    rewriteIndices(before.triangles, after.triangles, firstOfBand, mesh.triangles, changes.triangles,
                   [&](glm::uvec3 t) { return (after.reversed ? glm::uvec3(t.x, t.z, t.y) : t) + base; });
    rewriteIndices(before.outline, after.outline, part.outline.first, mesh.outline, changes.outline,
                   [&](glm::uvec2 ends) { return ends + base; });
    part.vertices.count = after.vertexCount();
    part.triangles.count = after.triangleCount();
    part.outline.count = static_cast<std::uint32_t>(after.outline.size());
}

}  // namespace deboor
