#include "tessellate/orientation.h"

#include "tessellate/assembly.h"
#include "tessellate/mesher.h"
#include "tessellate/trimmed/boundary.h"

namespace deboor {
namespace {

bool isLoose(const ShellFace& face) {
    const auto declared = [](const Border& border) { return border.trim.edge >= 0; };
    return !face.borders.empty() && std::none_of(face.borders.begin(), face.borders.end(), declared);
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
                if (signs[neighbour] != 0 || !isLoose(shell[neighbour])) continue;
                const bool opposed = claim.runsBackward() != across.runsBackward();
                const bool agree = opposed == (document[face].face()->reversed == document[neighbour].face()->reversed);
                signs[neighbour] = agree ? signs[face] : -signs[face];
                group.push_back(neighbour);
            }
        }
    }
    return group;
}

}  // namespace

int orientLooseFaces(Document& document) {
    Mesher mesher(document, {});
    const Shell& shell = mesher.shell();
    Mesh mesh;
    std::vector<int> signs(shell.size(), 0);
    int turned = 0;
    for (int start = 0; start < shell.size(); ++start) {
        if (signs[start] != 0 || !isLoose(shell[start])) continue;
        if (mesh.parts.empty()) assembleMesh(document, mesher.layOutAll(document), {}, {}, mesh);
        const std::vector<int> group = groupFrom(start, document, shell, signs);
        double area = 0;
        double volume = 0;
        bool closed = true;
        for (const int face : group) {
            closed = closed && openStretchesOf(shell, face).empty();
            for (std::uint32_t i = mesh.parts[face].triangles.first; i < mesh.parts[face].triangles.end(); ++i) {
                const Vec3 a = mesh.positions[mesh.triangles[i].x];
                const Vec3 twice = glm::cross(Vec3(mesh.positions[mesh.triangles[i].y]) - a,
                                              Vec3(mesh.positions[mesh.triangles[i].z]) - a);
                area += signs[face] * glm::length(twice);
                volume += signs[face] * glm::dot(a, twice);
            }
        }
        const int wanted = (closed ? volume : area) >= 0 ? 1 : -1;
        for (const int face : group) {
            if (signs[face] == wanted) continue;
            bool& reversed = std::get<Face>(document.modify(face).shape).reversed;
            reversed = !reversed;
            ++turned;
        }
    }
    return turned;
}

}  // namespace deboor
