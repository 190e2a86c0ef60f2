#include "render/backends/patches.h"

#include <map>
#include <set>

#include "tessellate/grid/lattice_nodes.h"

namespace deboor {
namespace {

constexpr int kHighestLevel = 64;  ///< OpenGL 4.0 guarantees it.

}  // namespace

std::vector<GpuPatch> spanPatches(const Surface& surface, int object) {
    const auto scaledBreakpoints = [](const KnotVector& knots) {
        std::vector<double> values = knots.breakpoints();
        for (double& value : values) value = knots.domain().fractionOf(value);
        return values;
    };
    const std::vector<double> u = scaledBreakpoints(surface.u());
    const std::vector<double> v = scaledBreakpoints(surface.v());
    std::vector<GpuPatch> patches;
    for (std::size_t i = 1; i < u.size(); ++i) {
        for (std::size_t j = 1; j < v.size(); ++j)
            patches.push_back({.object = object, .corners = Vec4(u[i - 1], v[j - 1], u[i], v[j])});
    }
    return patches;
}

std::vector<GpuPatch> cellPatches(const FaceLayout& layout, int object) {
    const auto scaled = [&](glm::ivec2 node) {
        return Vec2(layout.domainU.fractionOf(layout.lattice.u[node.x].t),
                    layout.domainV.fractionOf(layout.lattice.v[node.y].t));
    };
    std::vector<GpuPatch> patches;
    // By their parameters, since the cells on the two sides of a crease share no vertex.
    std::set<std::pair<float, float>> starts;
    std::set<std::pair<float, float>> ends;
    for (const Strip& strip : layout.strips) {
        glm::ivec2 node = nodeOfVertex(layout.lattice, strip.lower);
        for (std::uint32_t i = 0; i < strip.cells; ++i, ++node.y) {
            const glm::vec4 corners(scaled(node), scaled(node + 1));
            patches.push_back({.object = object, .corners = corners});
            starts.emplace(corners.x, corners.y);
            ends.emplace(corners.z, corners.w);
        }
    }
    for (GpuPatch& patch : patches) {
        const glm::vec4& c = patch.corners;
        const bool shared[] = {ends.contains({c.x, c.w}), ends.contains({c.z, c.y}), starts.contains({c.z, c.y}),
                               starts.contains({c.x, c.w})};
        for (int edge = 0; edge < 4; ++edge) patch.pinned |= shared[edge] ? 0 : 1 << edge;
    }
    return patches;
}

std::vector<GpuPatch> latticePatches(const FaceLayout& layout, int object, glm::ivec2 firstSamples) {
    std::vector<GpuPatch> patches;
    std::map<int, std::size_t> open;  // By the first vertex of their last row.
    for (const Strip& strip : layout.strips) {
        const auto stride = static_cast<int>(strip.upper - strip.lower);
        for (int done = 0; done < static_cast<int>(strip.cells); done += kHighestLevel) {
            const int vertex = static_cast<int>(strip.lower) + done;
            const int cells = std::min(kHighestLevel, static_cast<int>(strip.cells) - done);
            const auto below = open.extract(vertex);
            std::size_t index = below ? below.mapped() : patches.size();
            if (!below || patches[index].stride != stride || patches[index].cells.y != cells ||
                patches[index].cells.x == kHighestLevel) {
                index = patches.size();
                patches.push_back(
                    {object, 0, vertex, stride, firstSamples + nodeOfVertex(layout.lattice, vertex), {0, cells}});
            }
            ++patches[index].cells.x;
            open[vertex + stride] = index;
        }
    }
    return patches;
}

}  // namespace deboor
