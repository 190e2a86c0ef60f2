#include "workspace/details/detail_making.h"

#include "tessellate/scene_mesh.h"
#include "tessellate/view/coarse_mesh.h"
#include "tessellate/view/refined_mesh.h"

namespace deboor {
namespace {

double errorOf(const Mesh& mesh) {
    return std::min(mesh.achievedTolerance, mesh.tolerance);
}

LiveMesh meshedAgain(const PartMesh& part, double tolerance) {
    MeshSettings settings = part.live.settings();
    settings.tolerance = tolerance;
    if (needsGpu(settings.backend)) settings.backend = Backend::Cpu;
    LiveMesh live;
    live.rebuild(part.objects, settings);
    return live;
}

Detail holdingAllFaces(const Document& objects, Mesh mesh) {
    Detail detail{.mesh = std::move(mesh), .hasAllFaces = true};
    for (int id = 0; id < objects.size(); ++id) detail.replaces.push_back(objects[id].face() != nullptr ? 1 : 0);
    return detail;
}

Detail refinedFrom(const LiveMesh& given, const DetailOrder& order, Holding holding) {
    const PartMesh& part = *order.mesh;
    std::vector<int> inSight;
    for (int id = 0; id < part.objects.size(); ++id) {
        if (part.objects[id].face() != nullptr && order.sight.sees(part.hulls.boxOf(id), 2 * given.mesh().tolerance))
            inSight.push_back(id);
    }
    RefinedMesh refined =
        refineMesh(part.objects, given, inSight, {order.sight, errorOf(given.mesh()), order.knotLines}, holding);
    Detail detail{.mesh = std::move(refined.mesh),
                  .knotOffsets = std::move(refined.knotOffsets),
                  .replaces = std::vector<std::uint8_t>(part.objects.size(), 0),
                  .hasAllFaces = std::ssize(refined.faces) == part.objects.faceCount()};
    for (const int face : refined.faces) detail.replaces[face] = 1;
    return detail;
}

Detail closeUpOf(DetailOrder& order) {
    // The tolerance of a large assembly is so coarse for a small part that its mesh joins faces that lie apart.
    constexpr double kCoarsestFoundation = 4;
    const PartMesh& part = *order.mesh;
    const double own = defaultTolerance(part.hull);
    if (!order.foundation && order.facts.triangles > 0 && order.facts.tolerance > kCoarsestFoundation * own)
        order.foundation = std::make_shared<LiveMesh>(meshedAgain(part, own));
    Detail detail = order.foundation ? refinedFrom(*order.foundation, order, Holding::All)
                                     : refinedFrom(part.live, order, Holding::InSight);
    for (const auto& entry : part.curves) {
        const ObjectId id = entry.first;
        if (!order.sight.sees(part.hulls.boxOf(id), 0)) continue;
        detail.curves[id] = polylinesOf(*part.objects[id].curve(), &order.sight);
        detail.replaces[id] = 1;
    }
    Mesh& mesh = detail.mesh;
    const auto isInSight = [&](const glm::uvec3& corners) {
        return order.sight.sees(std::array{mesh.point(corners.x), mesh.point(corners.y), mesh.point(corners.z)}, 0);
    };
    detail.trianglesInSight =
        std::stable_partition(mesh.triangles.begin(), mesh.triangles.end(), isInSight) - mesh.triangles.begin();
    detail.isCloseUp = true;
    return detail;
}

Detail wholeOf(const DetailOrder& order) {
    const PartMesh& part = *order.mesh;
    const double tolerance = order.sight.finest;
    const Treatment treatment = treatmentFor(order.facts, tolerance);
    if (treatment == Treatment::Kept) return refinedFrom(part.live, order, Holding::Changed);
    if (treatment == Treatment::Remeshed) {
        LiveMesh live = meshedAgain(part, tolerance);
        return order.knotLines ? refinedFrom(live, order, Holding::All)
                               : holdingAllFaces(part.objects, std::move(live.meshToComplete()));
    }
    // Of the tolerance, for the mesh that is gathered.
    constexpr double kShareOfTheMesh = 0.125;
    const auto gathered = [&](const Mesh& mesh) {
        Detail detail = holdingAllFaces(part.objects, gatherVertices(mesh, tolerance - errorOf(mesh)));
        detail.isGathered = true;
        return detail;
    };
    const bool isFineEnough = order.facts.error <= 2 * kShareOfTheMesh * tolerance;
    return isFineEnough ? gathered(part.live.mesh()) : gathered(meshedAgain(part, kShareOfTheMesh * tolerance).mesh());
}

}  // namespace

std::size_t bytesOf(const Mesh& mesh) {
    const auto of = [](const auto& array) { return std::span(array).size_bytes(); };
    return of(mesh.positions) + of(mesh.normals) + of(mesh.parameters) + of(mesh.objects) + of(mesh.triangles) +
           of(mesh.outline) + of(mesh.parts);
}

std::size_t Detail::bytes() const {
    std::size_t sum = bytesOf(mesh) + replaces.size() + std::span(knotOffsets).size_bytes();
    for (const auto& curve : curves) {
        for (const std::vector<Vec3>& line : curve.second) sum += std::span(line).size_bytes();
    }
    return sum;
}

PartFacts::PartFacts(const PartMesh& mesh, std::size_t copyCount)
    : hull(mesh.hull),
      tolerance(mesh.live.mesh().tolerance),
      error(errorOf(mesh.live.mesh())),
      triangles(mesh.live.mesh().triangleCount()),
      copies(copyCount) {}

Treatment treatmentFor(const PartFacts& part, double tolerance) {
    constexpr double kWidestGathered = 100;  // In tolerances.
    constexpr double kCoarserByEnough = 3;
    // Fewer triangles than these are drawn sooner than they are made coarser.
    constexpr std::size_t kWorthGathering = 200;
    constexpr std::size_t kWorthMeshing = 1000;
    constexpr std::size_t kWorthBoth = 20'000;
    if (part.triangles == 0) return Treatment::Kept;
    const std::size_t drawn = part.triangles * part.copies;
    if (part.hull.diagonal() <= kWidestGathered * tolerance &&
        drawn >= (4 * part.error <= tolerance ? kWorthGathering : kWorthBoth))
        return Treatment::Gathered;
    const bool isTooFine = tolerance >= kCoarserByEnough * part.tolerance && drawn >= kWorthMeshing;
    return tolerance < part.error || isTooFine ? Treatment::Remeshed : Treatment::Kept;
}

std::shared_ptr<const Detail> makeDetail(DetailOrder& order) {
    Detail detail = order.sight.sides ? closeUpOf(order) : wholeOf(order);
    if (!detail.isCloseUp && std::ranges::count(detail.replaces, 1) == 0) return nullptr;
    if (!detail.isCloseUp) detail.trianglesInSight = detail.mesh.triangles.size();
    detail.fineness = order.facts.error / order.sight.tolerancesIn(order.facts.hull).min;
    return std::make_shared<Detail>(std::move(detail));
}

}  // namespace deboor
