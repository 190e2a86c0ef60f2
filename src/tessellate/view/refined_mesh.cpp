#include "tessellate/view/refined_mesh.h"

#include "base/parallel.h"
#include "tessellate/assembly.h"
#include "tessellate/trimmed/triangles/band.h"
#include "tessellate/view/boundary_refinement.h"
#include "tessellate/view/inner_knots.h"
#include "tessellate/view/view_tolerances.h"

namespace deboor {
namespace {

/// The faces in view, and those that share a seam with one: a line that is added to a plan ends on their boundary.
std::vector<int> withNeighbours(const Shell& shell, std::vector<int> faces) {
    for (std::size_t i = 0, count = faces.size(); i < count; ++i) {
        for (const std::vector<Claim>& claims : shell[faces[i]].claims) {
            for (const Claim& claim : claims) faces.push_back(claim.seam->sides[1 - claim.side].face);
        }
    }
    std::ranges::sort(faces);
    faces.erase(std::unique(faces.begin(), faces.end()), faces.end());
    return faces;
}

/// The kernel's floats are only as fine as a span is small, so the nodes in view are evaluated again in doubles.
void placeExactly(const Surface& surface, const Lattice& lattice, const Box& seen, int face, Mesh& mesh) {
    if (seen.empty()) return;
    SurfaceSampler sampler(surface);
    lattice.forEachRun(lattice.windowOver({seen.min.x, seen.max.x}, {seen.min.y, seen.max.y}), [&](const Run& run) {
        const Sample& u = lattice.u[run.row];
        for (int i = 0; i < run.count; ++i) {
            const Sample& v = lattice.v[run.first + i];
            mesh.positions[mesh.parts[face].vertices.first + run.vertex + i] =
                sampler.tangents({u.t, v.t}, u.side, v.side).point - mesh.origin;
        }
    });
}

void writeKnotOffsets(const Surface& surface, const FaceLayout& layout, glm::vec3* offsets) {
    const InnerKnots inU(surface.u());
    const InnerKnots inV(surface.v());
    const auto offset = [](const InnerKnots& knots, Interval domain, double t) {
        return knots.empty() ? 0 : (t - knots.nearest(t)) / domain.length();
    };
    const auto add = [&](Vec2 uv) {
        *offsets++ = Vec3(offset(inU, layout.domainU, uv.x), offset(inV, layout.domainV, uv.y), 1);
    };
    for (const Run& run : layout.lattice.runs) {
        for (int i = 0; i < run.count; ++i) add({layout.lattice.u[run.row].t, layout.lattice.v[run.first + i].t});
    }
    for (const LooseVertex& vertex : layout.loose) add(vertex.uv);
}

bool needsOwnOrigin(const Sight& sight, const Vec3& origin) {
    return sight.sides && glm::distance(sight.focus, origin) >
                              viewing::kFarthestFromOrigin * sight.tolerancesIn({sight.focus, sight.focus}).min;
}

}  // namespace

RefinedMesh refineMesh(const Document& document, const LiveMesh& given, const std::vector<int>& inSight,
                       const Refinement& wanted, Holding holding) {
    const Shell& shell = given.shell();
    FacesInSight plans;
    for (const int face : inSight) plans[face];
    parallelFor(static_cast<int>(inSight.size()), [&](int i) {
        const int face = inSight[i];
        if (!shell[face].borders.empty())
            plans.at(face) = refinePlan(document[face].face()->surface, shell[face].plan, wanted);
    });

    const std::vector<int> reached = withNeighbours(shell, inSight);
    std::vector<FaceLayout> layouts(document.size());
    std::vector<char> isChanged(document.size(), 0);
    parallelFor(static_cast<int>(reached.size()), [&](int i) {
        const int face = reached[i];
        const auto found = plans.find(face);
        const Plan* finer = found != plans.end() && found->second.plan ? &*found->second.plan : nullptr;
        std::vector<BoundaryVertex> boundary = boundaryOf(shell, face);
        const bool hasNewBoundary = refineBoundary(document, shell, plans, wanted, face, boundary);
        // The triangles of a band can stray farther than the cells that they cross.
        const bool mayStray = found != plans.end() && found->second.mayStray;
        if (!hasNewBoundary && finer == nullptr && !mayStray) return;
        layouts[face] = layOutTrimmed(*document[face].face(), finer != nullptr ? *finer : shell[face].plan, boundary,
                                      shell.budget(), finer != nullptr || mayStray ? &wanted.sight : nullptr)
                            .layout;
        isChanged[face] = 1;
    });

    RefinedMesh refined;
    for (int face = 0; face < document.size(); ++face) {
        const bool isKept = holding == Holding::All || (holding == Holding::InSight && plans.contains(face));
        if (document[face].face() == nullptr || (isChanged[face] == 0 && !isKept)) continue;
        refined.faces.push_back(face);
        if (isChanged[face] == 0) layouts[face] = given.layout(face);
    }
    const bool movesOrigin = holding != Holding::Changed && needsOwnOrigin(wanted.sight, given.mesh().origin);
    MeshSettings settings = given.settings();
    if (needsGpu(settings.backend)) settings.backend = Backend::Cpu;
    assembleMesh(document, layouts, {}, settings, refined.mesh, movesOrigin ? wanted.sight.focus : given.mesh().origin);
    if (wanted.sight.sides && wanted.knotLines) refined.knotOffsets.resize(refined.mesh.positions.size(), glm::vec3(0));
    parallelFor(static_cast<int>(inSight.size()), [&](int i) {
        const int face = inSight[i];
        const Surface& surface = document[face].face()->surface;
        if (roughBoundsOf(surface.points()).diagonal() <= viewing::kLongestInFloats * wanted.sight.finest) return;
        placeExactly(surface, layouts[face].lattice, plans.at(face).seen, face, refined.mesh);
        if (!refined.knotOffsets.empty())
            writeKnotOffsets(surface, layouts[face],
                             refined.knotOffsets.data() + refined.mesh.parts[face].vertices.first);
    });
    return refined;
}

}  // namespace deboor
