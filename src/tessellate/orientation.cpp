#include "tessellate/orientation.h"

#include <cmath>
#include <glm/vector_relational.hpp>

#include "tessellate/assembly.h"
#include "tessellate/mesher.h"
#include "tessellate/trimmed/boundary.h"

namespace deboor {
namespace {

bool isLoose(const Object& object) {
    const auto declared = [](const Trim& trim) { return trim.edge >= 0; };
    const auto joined = [&](const Loop& loop) { return std::any_of(loop.begin(), loop.end(), declared); };
    const Face* face = object.face();
    return face != nullptr && std::none_of(face->loops.begin(), face->loops.end(), joined);
}

/// The loose faces joined to `start`. Sets their signs: -1 for those that look the other way from it.
std::vector<int> groupFrom(int start, const Document& document, const Shell& shell, std::vector<int>& signs) {
    std::vector<int> group{start};
    signs[start] = 1;
    for (std::size_t done = 0; done < group.size();) {
        const int face = group[done++];
        for (const std::vector<Claim>& claims : shell[face].claims) {
            for (const Claim& claim : claims) {
                const Claim across{claim.seam, 1 - claim.side};
                const int neighbour = claim.seam->sides[across.side].face;
                if (signs[neighbour] != 0 || !isLoose(document[neighbour])) continue;
                const bool opposed = claim.runsBackward() != across.runsBackward();
                const bool agree = opposed == (document[face].face()->reversed == document[neighbour].face()->reversed);
                signs[neighbour] = agree ? signs[face] : -signs[face];
                group.push_back(neighbour);
            }
        }
    }
    return group;
}

/// Faces that have been made to agree with each other.
struct Group {
    std::vector<int> faces;
    std::vector<std::array<Vec3, 3>> triangles;  ///< Turned by their faces' signs.
    Box box;
    bool closed = true;
    double area = 0;  ///< Negative if most of it had to turn.
    double volume = 0;
    bool wrapsRound = false;  ///< Closed but for small openings, as a wing is at its root.
};

Group measuredGroup(std::vector<int> faces, const std::vector<int>& signs, const Shell& shell, const Mesh& mesh) {
    Group group{std::move(faces)};
    double total = 0;
    Vec3 opening(0);
    for (const int face : group.faces) {
        group.closed = group.closed && openStretchesOf(shell, face).empty();
        for (std::uint32_t i = mesh.parts[face].triangles.first; i < mesh.parts[face].triangles.end(); ++i) {
            const auto corner = [&](int k) {
                return Vec3(mesh.positions[mesh.triangles[i][(3 + signs[face] * k) % 3]]);
            };
            const Vec3 twice = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
            group.area += signs[face] * glm::length(twice);
            group.volume += glm::dot(corner(0), twice);
            total += glm::length(twice);
            opening += twice;
            group.box.add(corner(0));
            group.triangles.push_back({corner(0), corner(1), corner(2)});
        }
    }
    group.volume -= glm::dot(group.box.centre(), opening);
    group.wrapsRound = group.closed || glm::length(opening) < 0.1 * total;
    return group;
}

/// By the solid angle of its triangles (Van Oosterom and Strackee): a whole sphere from inside, and none from outside.
bool surrounds(const Group& group, const Vec3& point) {
    double halfAngle = 0;
    for (const std::array<Vec3, 3>& triangle : group.triangles) {
        const Vec3 a = glm::normalize(triangle[0] - point);
        const Vec3 b = glm::normalize(triangle[1] - point);
        const Vec3 c = glm::normalize(triangle[2] - point);
        halfAngle += std::atan2(glm::dot(a, glm::cross(b, c)), 1 + glm::dot(a, b) + glm::dot(b, c) + glm::dot(c, a));
    }
    return std::abs(halfAngle) > 6;
}

/// A cavity lies in the material of another group, and looks inward.
bool isCavity(const Group& group, const std::vector<Group>& groups) {
    const auto holdsIt = [&](const Group& outer) {
        if (!outer.closed || !glm::all(glm::lessThan(outer.box.min, group.box.min)) ||
            !glm::all(glm::greaterThan(outer.box.max, group.box.max)))
            return false;
        // A part that only fits snugly in a bore has points on both sides of the bore's mesh, or is outside it.
        constexpr std::size_t kWitnesses = 16;
        for (std::size_t i = 0; i < kWitnesses; ++i) {
            const std::array<Vec3, 3>& triangle = group.triangles[i * group.triangles.size() / kWitnesses];
            if (!surrounds(outer, (triangle[0] + triangle[1] + triangle[2]) / 3.0)) return false;
        }
        return true;
    };
    return !group.triangles.empty() && std::count_if(groups.begin(), groups.end(), holdsIt) % 2 == 1;
}

}  // namespace

int orientLooseFaces(Document& document) {
    std::vector<int> loose;
    for (int i = 0; i < document.size(); ++i) {
        if (isLoose(document[i])) loose.push_back(i);
    }
    if (loose.empty()) return 0;
    Mesher mesher(document, {});
    const Shell& shell = mesher.shell();
    Mesh mesh;
    assembleMesh(document, mesher.layOutAll(document), {}, {}, mesh);
    std::vector<int> signs(shell.size(), 0);
    std::vector<Group> groups;
    for (const int start : loose) {
        if (signs[start] != 0) continue;
        std::vector<int> faces = groupFrom(start, document, shell, signs);
        groups.push_back(measuredGroup(std::move(faces), signs, shell, mesh));
    }
    int turned = 0;
    for (const Group& group : groups) {
        const bool keepsSigns =
            group.wrapsRound ? (group.volume >= 0) != (group.closed && isCavity(group, groups)) : group.area >= 0;
        for (const int face : group.faces) {
            if ((signs[face] > 0) == keepsSigns) continue;
            bool& reversed = std::get<Face>(document.modify(face).shape).reversed;
            reversed = !reversed;
            ++turned;
        }
    }
    return turned;
}

}  // namespace deboor
