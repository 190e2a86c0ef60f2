#include <map>
#include <set>

#include "base/error.h"
#include "edit/operations/operations.h"

namespace deboor::edits {
namespace {

std::vector<Placement> branchOf(const Scene& scene, int placement) {
    return {scene.placements().begin() + placement, scene.placements().begin() + scene.endOf(placement)};
}

/// Calls alter(placement) for the selected placement, or else alter(attributes) for the current object.
template <typename Alter>
void alterLook(Transaction& edit, Alter alter) {
    if (const int index = edit.selection().placement; index >= 0) {
        Placement placement = edit.scene().placements()[index];
        alter(placement);
        return edit.splicePlacements(index, 1, {placement});
    }
    Attributes attributes = edit.ownAttributes();
    alter(attributes);
    edit.setOwnAttributes(std::move(attributes));
}

int placementMeant(Transaction& edit) {
    if (edit.selection().placement >= 0) return edit.selection().placement;
    edit.ownAttributes();
    return edit.scene().copyOf(edit.selection().object).placement;
}

void showFromTheTop(Transaction& edit, int index) {
    for (; index >= 0; index = edit.scene().parentOf(index)) {
        Placement placement = edit.scene().placements()[index];
        placement.visible = true;
        edit.splicePlacements(index, 1, {placement});
    }
}

std::string nameOfDuplicate(const std::string& name) {
    return name + (name.empty() ? "copy" : " copy");
}

/// The new placement follows the original in its group, and shares its parts.
void duplicatePlacement(Transaction& edit) {
    const int original = edit.selection().placement;
    std::vector<Placement> branch = branchOf(edit.scene(), original);
    std::set<std::string_view> taken;
    for (const Placement& placement : edit.scene().placements()) taken.insert(placement.name);
    const std::string stem = nameOfDuplicate(branch.front().name);
    branch.front().name = stem;
    for (int number = 2; taken.contains(branch.front().name); ++number)
        branch.front().name = fmt::format("{} ({})", stem, number);
    const int position = edit.scene().endOf(original);
    edit.splicePlacements(position, 0, std::move(branch));
    selectPlacement(edit, position);
}

void removePlacement(Transaction& edit) {
    const int index = edit.selection().placement;
    const std::span<const Copy> copies = edit.scene().copiesIn(index);
    const int next = copies.empty() ? edit.selection().object : copies.front().firstObject;
    edit.splicePlacements(index, edit.scene().endOf(index) - index, {});
    edit.selection().object = std::max(0, std::min(next, edit.scene().size() - 1));
    edit.selection().points.clear();
    edit.selection().placement = -1;
}

void setOpacityOfFace(Transaction& edit, float opacity) {
    Attributes attributes = edit.ownAttributes();
    attributes.opacity = opacity;
    edit.setOwnAttributes(std::move(attributes));
}

/// Copies in the placement that share a part go on sharing one, even if they have to leave its other copies.
void setOpacityWithin(Transaction& edit, int placement, float opacity) {
    const Scene& scene = edit.scene();
    std::map<int, std::vector<Copy>> byPart;
    for (const Copy& copy : scene.copiesIn(placement)) byPart[copy.part].push_back(copy);
    const Selection selection = edit.selection();
    std::map<int, int> newParts;  // By placement.
    bool hasFaces = false;
    for (const auto& [part, copies] : byPart) {
        edit.selection() = {.editCopies = selection.editCopies || copies.size() == scene.copiesOf(part).size()};
        for (int i = 0; i < scene.part(part).size(); ++i) {
            if (scene.part(part)[i].face() == nullptr) continue;
            hasFaces = true;
            edit.selection().object = copies.front().firstObject + i;
            setOpacityOfFace(edit, opacity);
        }
        const int edited = scene.placements()[copies.front().placement].part;
        for (std::size_t i = 1; edited != part && i < copies.size(); ++i) newParts[copies[i].placement] = edited;
    }
    if (!hasFaces) fail("only faces have an opacity, and there are none here");
    if (!newParts.empty()) {
        std::vector<Placement> branch = branchOf(scene, placement);
        for (const auto& [index, part] : newParts) branch[index - placement].part = part;
        const auto count = static_cast<int>(branch.size());
        edit.splicePlacements(placement, count, std::move(branch));
    }
    edit.selection() = selection;
}

}  // namespace

void duplicate(Transaction& edit) {
    if (edit.selection().placement >= 0) return duplicatePlacement(edit);
    Object copy = edit.object();
    copy.attributes.name = nameOfDuplicate(copy.attributes.name);
    // The copy is a face of its own, and no neighbour of the original's neighbours.
    if (Face* face = std::get_if<Face>(&copy.shape)) {
        for (Loop& loop : face->loops) {
            for (Trim& trim : loop) trim = {trim.curve};
        }
    }
    edit.appendObject(std::move(copy));
}

void remove(Transaction& edit) {
    edit.selection().placement >= 0 ? removePlacement(edit) : edit.replaceObject({});
}

void rename(Transaction& edit, std::string name) {
    // A placement's name is a step of a path.
    if (edit.selection().placement >= 0) std::replace(name.begin(), name.end(), '/', '_');
    alterLook(edit, [&](auto& look) { look.name = name; });
}

void setVisible(Transaction& edit, bool visible) {
    alterLook(edit, [&](auto& look) { look.visible = visible; });
    if (visible) showFromTheTop(edit, placementMeant(edit));
}

void setColour(Transaction& edit, std::optional<glm::vec3> colour) {
    for (int i = 0; colour && i < 3; ++i) {
        if (!((*colour)[i] >= 0 && (*colour)[i] <= 1)) fail("{} lies outside [0, 1]", (*colour)[i]);
    }
    alterLook(edit, [&](auto& look) { look.colour = colour; });
}

void setOpacity(Transaction& edit, double opacity, bool wholePart) {
    if (!Interval{0, 1}.contains(opacity)) fail("{} lies outside [0, 1]", opacity);
    if (wholePart || edit.selection().placement >= 0)
        return setOpacityWithin(edit, placementMeant(edit), static_cast<float>(opacity));
    if (edit.object().face() == nullptr) fail("only faces have an opacity, and this is a curve");
    setOpacityOfFace(edit, static_cast<float>(opacity));
}

void isolate(Transaction& edit) {
    const int kept = placementMeant(edit);
    std::vector<Placement> all = edit.scene().placements();
    std::set<int> line;
    for (int above = kept; above >= 0; above = edit.scene().parentOf(above)) line.insert(above);
    // Only the branches beside the line down to it are hidden, so each comes back whole with one click.
    for (int i = 0; i < std::ssize(all); ++i) {
        const int parent = edit.scene().parentOf(i);
        if (parent < 0 || (parent != kept && line.contains(parent))) all[i].visible = line.contains(i);
    }
    const auto count = static_cast<int>(all.size());
    edit.splicePlacements(0, count, std::move(all));
}

void makeUnique(Transaction& edit) {
    const std::span<const Copy> copies = edit.scene().copiesIn(placementMeant(edit));
    const auto first = static_cast<int>(copies.data() - edit.scene().copies().data());
    const auto end = first + static_cast<int>(copies.size());
    for (int copy = first; copy < end; ++copy) edit.makeUnique(copy);
}

void showAll(Transaction& edit) {
    std::vector<Placement> all = edit.scene().placements();
    for (Placement& placement : all) placement.visible = true;
    const auto count = static_cast<int>(all.size());
    edit.splicePlacements(0, count, std::move(all));
    const Selection selection = edit.selection();
    edit.selection() = {.editCopies = true};
    for (const int part : edit.scene().partsInUse()) {
        const int first = edit.scene().copies()[edit.scene().copiesOf(part)[0]].firstObject;
        for (int i = 0; i < edit.scene().part(part).size(); ++i) {
            edit.selection().object = first + i;
            if (!edit.ownAttributes().visible) setVisible(edit, true);
        }
    }
    edit.selection() = selection;
}

}  // namespace deboor::edits
