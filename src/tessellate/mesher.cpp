#include "tessellate/mesher.h"

#include <cmath>
#include <glm/trigonometric.hpp>
#include <numeric>
#include <set>

#include "base/limits.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "model/trims.h"
#include "tessellate/assembly.h"
#include "tessellate/grid/grid_kernel.h"
#include "tessellate/grid/grid_layout.h"
#include "tessellate/scene_mesh.h"
#include "tessellate/tessellate.h"
#include "tessellate/trimmed/triangles/band.h"

namespace deboor {
namespace {

/// Of the progress: plans, borders and layouts take about as long as each other, and as all the rest.
constexpr double kShareOfAStage = 0.25;
/// A plan of no more nodes is finished at once, while its face is in the cache. Larger ones wait for the total count.
constexpr double kSmallPlan = 1000;

void checkVertexCount(double count) {
    if (count <= kMaxMeshVertices) return;
    fail(ErrorKind::OverLimit, "the mesh would have about {:.{}g} vertices, over the limit of {}", std::round(count),
         count < 1e15 ? 15 : 1, kMaxMeshVertices);
}

void checkSettings(const MeshSettings& settings) {
    gridKernelFor(settings.simd);
    const Grid grid = settings.grid.value_or(Grid{});
    if (grid.u < 2 || grid.v < 2) fail("a grid needs at least 2 samples each way, not {}x{}", grid.u, grid.v);
    if (const double tolerance = settings.tolerance.value_or(1); !(tolerance > 0 && std::isfinite(tolerance))) {
        fail("the tolerance must be a positive number, not {}", tolerance);
    }
    checkMeshAngle(settings.angleDegrees);
}

std::vector<int> everyObject(const Document& document) {
    std::vector<int> objects(document.size());
    std::iota(objects.begin(), objects.end(), 0);
    return objects;
}

ShellFace withSegmentsHalved(const Face& face, ShellFace sampled, const std::vector<BoundaryVertex>& segments) {
    for (const BoundaryVertex& segment : segments) {
        Border& border = sampled.borders[segment.border];
        BorderSampler sampler(face, sampled.plan, border);
        const auto force = [&](double t) {
            auto place = border.samples.begin() + (border.after(t) - border.samples.cbegin()) - 1;
            if (place->t != t) place = border.samples.insert(place + 1, sampler.at(t));
            place->forced = true;
        };
        for (const double t : {segment.range.min, sampler.middleOf(segment.range), segment.range.max}) force(t);
    }
    return sampled;
}

}  // namespace

double checkMeshAngle(double degrees) {
    if (!(degrees >= 0.1 && degrees <= 90)) fail("the angle must be from 0.1 to 90 degrees, not {}", degrees);
    return degrees;
}

double defaultTolerance(const Document& document) {
    return defaultTolerance(boundsOf(document));
}

Mesher::Mesher(const Document& document, const MeshSettings& settings, std::vector<int> numbers)
    : settings_(settings), numbers_(std::move(numbers)), roughBox_(roughBoundsOf(document)), report_(document.size()) {
    checkSettings(settings);
    if (settings.grid) checkVertexCount(1.0 * settings.grid->u * settings.grid->v * document.faceCount());
    const std::vector<int> objects = everyObject(document);
    if (std::none_of(objects.begin(), objects.end(), [&](int i) { return needsShell(document[i]); })) return;
    tolerance_ = settings.tolerance ? *settings.tolerance : defaultTolerance(document);
    // The control points can reach far beyond the trims, so a tolerance that looks too fine gets a second look.
    constexpr double kRoundingsThatLookFine = 100;
    const bool fine = kRoundingsThatLookFine * meshing::kFloatRounding * roughBox_.diagonal() > tolerance_;
    rounding_ = meshing::kFloatRounding * (fine ? boundsOf(document) : roughBox_).diagonal();
    const Budget budget{tolerance_ - rounding_, glm::radians(settings.angleDegrees)};
    if (const double finest = meshing::kFewestRoundings * rounding_; tolerance_ < finest) {
        double nodes = 0;
        for (const int i : objects)
            nodes +=
                needsShell(document[i]) ? planForTolerance(*document[i].face(), {finest, budget.angle}).nodeCount : 0;
        checkVertexCount(nodes * finest / tolerance_);
        constexpr double kRoundedUp = 1.05;  // So that the two digits shown do not fall short of it.
        fail("a mesh of floats cannot keep a tolerance of {} on this model; the finest is {:.2g}", tolerance_,
             kRoundedUp * finest);
    }
    shell_ = Shell(document, prepare(document, objects, budget), budget);
}

bool Mesher::needsShell(const Object& object) const {
    return object.face() != nullptr && (!settings_.grid || isTrimmed(*object.face()));
}

std::vector<ShellFace> Mesher::prepare(const Document& document, const std::vector<int>& objects,
                                       const Budget& budget) const {
    std::vector<ShellFace> faces(objects.size());
    const auto forEachFace = [&](auto work) {
        parallelStep(kShareOfAStage, static_cast<int>(objects.size()), [&](int i) {
            if (!needsShell(document[objects[i]])) return;
            try {
                work(*document[objects[i]].face(), faces[i]);
            } catch (const Error& error) {
                fail(error.kind(), "object {}: {}", numberOf(objects[i]), error.what());
            }
        });
    };
    const auto finish = [&](const Face& face, ShellFace& made) {
        if (!settings_.grid) verifyPlan(face, budget, made.plan);
        made.borders = sampleBorders(face, made.plan, budget);
        made.unjoin();
    };
    forEachFace([&](const Face& face, ShellFace& made) {
        made.plan = settings_.grid ? planForGrid(face, *settings_.grid) : planForTolerance(face, budget);
        if (made.plan.nodeCount <= kSmallPlan) finish(face, made);
    });
    double nodes = 0;
    for (const ShellFace& face : faces) nodes += face.plan.nodeCount;
    checkVertexCount(nodes);
    forEachFace([&](const Face& face, ShellFace& made) {
        if (!(made.plan.nodeCount <= kSmallPlan)) finish(face, made);
    });
    return faces;
}

/// Returns these faces, and those round them whose boundaries have changed. `before` gains what those had.
std::vector<int> Mesher::replaceInShell(const Document& document, ShellFaces faces,
                                        std::map<int, Surroundings>& before) {
    std::set<int> replaced;
    for (const auto& face : faces) replaced.insert(face.first);
    for (const int face : replaced) {
        for (const int around : facesAround(shell_, face)) {
            if (!replaced.contains(around)) before.try_emplace(around, shell_, around, tolerance_);
        }
    }
    shell_.replace(document, std::move(faces));
    std::set<int> affected;
    for (const int face : replaced) {
        for (const int around : facesAround(shell_, face)) {
            if (replaced.contains(around) || !before.contains(around)) affected.insert(around);
        }
    }
    for (const auto& [face, old] : before) {
        if (!replaced.contains(face) && !old.isLike({shell_, face, tolerance_})) affected.insert(face);
    }
    return {affected.begin(), affected.end()};
}

template <typename Layouts>
void Mesher::layOut(const Document& document, std::vector<int> objects, Layouts& layouts) {
    for (int round = 0; !objects.empty(); ++round) {
        std::vector<FaceLayout*> places;
        places.reserve(objects.size());
        for (const int object : objects) places.push_back(&layouts[object]);
        std::vector<std::vector<BoundaryVertex>> crossed(objects.size());
        std::vector<FaceReport> reports(objects.size());
        parallelStep(round == 0 ? kShareOfAStage : 0, static_cast<int>(objects.size()), [&](int i) {
            const Face* face = document[objects[i]].face();
            if (face == nullptr) return;
            if (isOnPlainGrid(objects[i])) {
                *places[i] = layOutGrid(*face, settings_.grid.value_or(Grid{}));
                return;
            }
            const Surroundings around(shell_, objects[i], tolerance_);
            const std::vector<BoundaryVertex>& boundary = around.boundary;
            TrimmedLayout made = layOutTrimmed(*face, shell_[objects[i]].plan, boundary,
                                               settings_.grid ? std::nullopt : std::optional(shell_.budget()));
            reports[i] = around.reportWith(made);
            *places[i] = std::move(made.layout);
            for (const int vertex : made.crossed) crossed[i].push_back(boundary[vertex]);
        });
        for (std::size_t i = 0; i < objects.size(); ++i) report_.set(objects[i], reports[i]);
        ShellFaces finer;
        for (std::size_t i = 0; i < objects.size() && round < meshing::kUncrossingRounds; ++i) {
            if (!crossed[i].empty())
                finer.emplace_back(objects[i],
                                   withSegmentsHalved(*document[objects[i]].face(), shell_[objects[i]], crossed[i]));
        }
        std::map<int, Surroundings> before;
        objects = replaceInShell(document, std::move(finer), before);
    }
}

std::vector<FaceLayout> Mesher::layOutAll(const Document& document) {
    std::vector<FaceLayout> layouts(document.size());
    layOut(document, everyObject(document), layouts);
    double vertices = 0;
    for (const FaceLayout& layout : layouts) vertices += layout.vertexCount();
    checkVertexCount(vertices);
    return layouts;
}

void Mesher::layOutSome(const Document& document, std::vector<int> objects, std::map<int, FaceLayout>& layouts) {
    layOut(document, std::move(objects), layouts);
}

bool Mesher::isOutgrownBy(const Document& document, const std::vector<int>& changed) const {
    Box box = roughBox_;
    for (const int object : changed) {
        if (needsShell(document[object])) box.add(roughBoundsOf(document[object].points()));
        if (needsShell(document[object]) && shell_.size() == 0) return true;
    }
    return box.diagonal() > meshing::kMostGrowth * roughBox_.diagonal();
}

void Mesher::describe(Mesh& mesh) const {
    mesh.tolerance = tolerance_;
    mesh.achievedTolerance = settings_.grid ? 0 : report_.worstError() + rounding_;
    mesh.warnings = report_.warnings(tolerance_, [&](int object) { return numberOf(object); });
}

void meshWith(const MeshSettings& settings, const std::function<void()>& work) {
    withMemory("for the mesh: use a coarser grid or tolerance", [&] { withThreads(settings.threads, work); });
}

Mesh tessellate(const Document& document, const MeshSettings& settings) {
    if (needsGpu(settings.backend))
        fail(ErrorKind::Unsupported, "the {} back end needs a Renderer", nameOf(settings.backend));
    Mesh mesh;
    meshWith(settings, [&] {
        Mesher mesher(document, settings);
        assembleMesh(document, mesher.layOutAll(document), {}, settings, mesh);
        mesher.describe(mesh);
    });
    return mesh;
}

}  // namespace deboor
