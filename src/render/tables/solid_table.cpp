#include "render/tables/solid_table.h"

#include <map>

#include "render/tables/object_table.h"
#include "tessellate/topology.h"

namespace deboor {
namespace {

/// With a face hidden, a body is as open as with one deleted.
bool showsAsSolid(const Document& objects, const Body& body) {
    const auto isShown = [&](int id) {
        return id < objects.size() && objects[id].face() != nullptr && objects[id].attributes.visible;
    };
    return body.closed && !body.flat && std::ranges::all_of(body.faces, isShown) &&
           std::ranges::any_of(body.faces, [&](int id) { return objects[id].attributes.opacity > 0; });
}

glm::ivec3 commonestColourOf(const Document& objects, const Body& body) {
    std::map<std::array<int, 3>, int> counts;
    glm::ivec3 commonest(0);
    int most = 0;
    for (const int id : body.faces) {
        const glm::ivec3 colour = drawnColourOf(objects[id]);
        const int count = ++counts[{colour.r, colour.g, colour.b}];
        if (count > most) commonest = colour;
        most = std::max(most, count);
    }
    return commonest;
}

}  // namespace

void SolidTable::invalidate(const Damage& damage) {
    isStale_ = isStale_ || damage.everything || !damage.reshaped.empty() || !damage.restyled.empty();
}

std::size_t SolidTable::sync(const Document& objects, const std::shared_ptr<const Topology>& bodies) {
    if (!isStale_ && bodies == bodies_) return 0;
    bodies_ = bodies;
    isStale_ = hasSolids_ = false;
    if (!bodies) return 0;
    const std::vector<Body>& all = bodies->bodies;
    std::vector<std::optional<glm::ivec3>> colours;
    colours.reserve(all.size());
    for (const Body& body : all)
        colours.push_back(showsAsSolid(objects, body) ? std::optional(commonestColourOf(objects, body)) : std::nullopt);
    std::vector<glm::ivec4> records(objects.size(), glm::ivec4(0));
    for (int body = 0; body < std::ssize(all); ++body) {
        // A cavity takes away just what its holder adds.
        const int solid = all[body].holder < 0 ? body : all[body].holder;
        const std::optional<glm::ivec3>& colour = colours[solid];
        if (!colours[body] || !colour) continue;
        for (const int id : all[body].faces) records[id] = {*colour, bodies->flipped[id] ? -1 - solid : 1 + solid};
        hasSolids_ = true;
    }
    return hasSolids_ ? buffer_.upload(records) : 0;
}

void SolidTable::bind() const {
    bindBufferTexture(TextureUnit::Solids, texture_, GL_RGBA32I, buffer_);
}

}  // namespace deboor
