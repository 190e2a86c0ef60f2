#include "workspace/cuts.h"

#include <map>

#include "base/task.h"

namespace deboor {
namespace {

/// Faces times the planes through their copy. This many give about 100,000 segments to draw.
constexpr std::size_t kMostFaceCuts = 30'000;

struct ParallelPlanes {
    Vec3 normal{0};
    std::vector<double> levels;
};

std::vector<ParallelPlanes> stacksOf(const CutRequest& request) {
    std::vector<ParallelPlanes> stacks;
    for (int axis = 0; axis < 3; ++axis) {
        if (!request.levels[axis].empty()) stacks.push_back({glm::dmat3(1)[axis], request.levels[axis]});
    }
    if (request.plane) stacks.push_back({request.plane->first, {request.plane->second}});
    return stacks;
}

/// Hides the copies past the limit, the farthest first, and gives their number.
int hideFarCopies(Scene& scene, std::span<const ParallelPlanes> stacks, int nearCopy) {
    std::vector<Box> ofParts(scene.partCount());
    for (const int part : scene.partsInUse()) ofParts[part] = roughBoundsOf(scene.part(part));
    const auto boxOf = [&](const Copy& copy) { return placed(ofParts[copy.part], copy.transform); };
    const Vec3 middle = boxOf(scene.copies()[nearCopy]).centre();
    std::multimap<double, const Copy*> byDistance;
    for (const Copy& copy : scene.copies()) {
        if (copy.visible && !ofParts[copy.part].empty())
            byDistance.emplace(glm::distance(boxOf(copy).centre(), middle), &copy);
    }
    std::vector<Placement> placements = scene.placements();
    std::size_t faceCuts = 0;
    int hidden = 0;
    for (const auto& [distance, copy] : byDistance) {
        const Box box = boxOf(*copy);
        std::size_t planes = 0;
        for (const ParallelPlanes& stack : stacks) {
            const double middleLevel = glm::dot(box.centre(), stack.normal);
            const double reach = glm::dot(box.max - box.min, glm::abs(stack.normal)) / 2;
            planes += std::ranges::count_if(stack.levels,
                                            [&](double level) { return std::abs(level - middleLevel) <= reach; });
        }
        if (planes > 0 && faceCuts > kMostFaceCuts) {
            placements[copy->placement].visible = false;
            ++hidden;
        }
        faceCuts += planes * scene.part(copy->part).size();
    }
    if (hidden > 0) scene.splice(0, static_cast<int>(placements.size()), placements);
    return hidden;
}

void addSectionCombs(const Scene& scene, std::span<const Section> sections, int teeth, std::vector<Comb>& combs) {
    std::map<double, double> lengthAtLevel;
    for (const Section& section : sections) lengthAtLevel[section.plane.level] += section.length();
    for (const Section& section : sections) {
        checkCancelled();
        const double share = section.length() / lengthAtLevel[section.plane.level];
        const Object object = scene.objectAt(section.object);
        combs.push_back(combOf(object.face()->surface, section, static_cast<int>(share * teeth)));
    }
}

}  // namespace

Cuts makeCuts(const Scene& scene, const SceneMesh& mesh, const CutRequest& request) {
    Cuts cuts;
    Scene shown = scene;
    const std::vector<ParallelPlanes> stacks = stacksOf(request);
    if (request.nearCopy) cuts.uncutCopies = hideFarCopies(shown, stacks, *request.nearCopy);
    for (const ParallelPlanes& stack : stacks) {
        std::vector<Section> sections;
        asStep(1.0 / static_cast<double>(stacks.size()),
               [&] { sections = cutSections(shown, mesh, stack.normal, stack.levels); });
        if (request.teeth > 0) addSectionCombs(scene, sections, request.teeth, cuts.combs);
        std::ranges::move(sections, std::back_inserter(cuts.sections));
    }
    return cuts;
}

}  // namespace deboor
