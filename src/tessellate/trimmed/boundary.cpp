#include "tessellate/trimmed/boundary.h"

namespace deboor {
namespace {

/// A portion is part of a border: one claim, or what lies between two.
struct Portion {
    const BorderPoint* from;
    const BorderPoint* to;
    const Claim* claim;
};

template <typename Visit>
void forEachPortion(const Shell& shell, BorderId id, Visit visit) {
    const BorderPoint* reached = &shell[id].end(false);
    for (const Claim& claim : shell[id.face].claims[id.border]) {
        if (claim.end(false).t > reached->t) visit(Portion{reached, &claim.end(false), nullptr});
        reached = &claim.end(true);
        visit(Portion{&claim.end(false), reached, &claim});
    }
    if (shell[id].end(true).t > reached->t) visit(Portion{reached, &shell[id].end(true), nullptr});
}

std::span<const BorderPoint> samplesInside(const Border& border, const Portion& portion) {
    const auto first = border.after(portion.from->t);
    return {first,
            std::find_if(first, border.samples.end(), [&](const BorderPoint& p) { return p.t >= portion.to->t; })};
}

double reachOf(const Border& border, const Portion& portion) {
    Box box{portion.from->point, portion.from->point};
    box.add(portion.to->point);
    for (const BorderPoint& point : samplesInside(border, portion)) box.add(point.point);
    return box.diagonal();
}

/// Whether an unshared portion is one vertex: a pole, or a crumb, which is what the seams of a border leave over.
bool isCollapsed(const Shell& shell, BorderId id, const Portion& portion) {
    const Border& border = shell[id];
    const Budget& budget = shell.budget();
    if (shell.linkOf(id).isCrumb) return true;
    if (!shell[id.face].claims[id.border].empty()) return reachOf(border, portion) <= budget.crumb(border.slack);
    const double beside = std::max(shell[{id.face, border.previous}].length, shell[{id.face, border.next}].length);
    return border.length <= std::min(std::max(budget.negligible(), std::min(2 * border.trim.gap, budget.tolerance)),
                                     meshing::kLongestPole * beside);
}

struct CornerNode {
    BorderId id;
    const BorderPoint* point;
};

/// All ends of portions that are one vertex with this one. Every face finds the same set, whichever end it starts from.
void gatherCorner(const Shell& shell, CornerNode start, std::vector<CornerNode>& nodes) {
    nodes.assign(1, start);
    const auto reach = [&](BorderId id, const BorderPoint& point) {
        const auto same = [&](const CornerNode& node) { return node.id == id && node.point->t == point.t; };
        if (std::none_of(nodes.begin(), nodes.end(), same)) nodes.push_back({id, &point});
    };
    for (std::size_t done = 0; done < nodes.size();) {
        const BorderId id = nodes[done].id;
        const double t = nodes[done++].point->t;
        for (const bool last : {false, true}) {
            const BorderId beside{id.face, last ? shell[id].next : shell[id].previous};
            if (t == shell[id].end(last).t) reach(beside, shell[beside].end(!last));
        }
        forEachPortion(shell, id, [&](const Portion& portion) {
            if (portion.from->t != t && portion.to->t != t) return;
            const bool last = portion.to->t == t;
            if (const Claim* claim = portion.claim) {
                reach(claim->seam->sides[1 - claim->side],
                      claim->seam->points[1 - claim->side][claim->indexOfEnd(last)]);
            } else if (isCollapsed(shell, id, portion)) {
                reach(id, last ? *portion.from : *portion.to);
            }
        });
    }
}

/// The middle of the box round all points of the corner. Adding zero gives a negative zero the bits of a positive one.
Vec3 cornerPosition(const Shell& shell, CornerNode start) {
    thread_local std::vector<CornerNode> nodes;
    gatherCorner(shell, start, nodes);
    Box box;
    for (const CornerNode& node : nodes) box.add(node.point->point);
    return box.centre() + 0.0;
}

/// The same for the start of a border, if every border at that corner has a mate. Those of a solid mostly do.
std::optional<Vec3> cornerAmongMates(const Shell& shell, BorderId start) {
    Box box;
    BorderId id = start;
    int end = 0;
    do {
        const BorderLink& link = shell.linkOf(id);
        if (link.mate.face < 0) return std::nullopt;
        const BorderLink& mate = shell.linkOf(link.mate);
        const int mateEnd = link.mateRunsAgainst ? 1 - end : end;
        box.add(link.ends[end]);
        box.add(mate.ends[mateEnd]);
        id = {link.mate.face, mate.beside[mateEnd]};
        end = 1 - mateEnd;
    } while (id != start || end != 0);
    return box.centre() + 0.0;
}

bool isWide(const Shell& shell, const Claim& claim) {
    return claim.seam->gap > shell.budget().tolerance;
}

bool isAtAWideSeam(const Shell& shell, CornerNode start) {
    std::vector<CornerNode> nodes;
    gatherCorner(shell, start, nodes);
    return std::ranges::any_of(nodes, [&](const CornerNode& node) {
        return std::ranges::any_of(shell[node.id.face].claims[node.id.border],
                                   [&](const Claim& claim) { return isWide(shell, claim); });
    });
}

/// Also true of a short portion whose ends the neighbours have made one vertex.
bool isOnePoint(const Shell& shell, BorderId id, const Portion& portion) {
    if (isCollapsed(shell, id, portion)) return true;
    const Border& border = shell[id];
    return border.next != id.border && reachOf(border, portion) <= shell.budget().reach(border.slack) &&
           cornerPosition(shell, {id, portion.from}) == cornerPosition(shell, {id, portion.to});
}

}  // namespace

std::vector<BoundaryVertex> boundaryOf(const Shell& shell, int face) {
    std::vector<BoundaryVertex> vertices;
    std::size_t expected = 0;
    // Counting from the seams also brings them into the cache side by side, and not one after another.
    for (std::size_t i = 0; i < shell[face].borders.size(); ++i) {
        if (shell[face].links[i].mate.face < 0) expected += shell[face].borders[i].samples.size();
        for (const Claim& claim : shell[face].claims[i]) {
            expected += claim.points().size() - 1;
            __builtin_prefetch(claim.points().data());
        }
    }
    vertices.reserve(expected);
    int loopStart = 0;
    for (BorderId id{face, 0}; id.border < static_cast<int>(shell[face].borders.size()); ++id.border) {
        forEachPortion(shell, id, [&](const Portion& portion) {
            const Claim* claim = portion.claim;
            const int neighbour = claim != nullptr ? claim->seam->sides[1 - claim->side].face : -1;
            const bool onePoint = claim == nullptr && isOnePoint(shell, id, portion);
            const double error = claim != nullptr ? claim->seam->error : shell[id].error;
            const bool wide = claim != nullptr && isWide(shell, *claim);
            const auto add = [&](const BorderPoint& point, const Vec3& position) {
                if (&point != portion.from) vertices.back().range.max = point.t;
                vertices.push_back({point.uv, position, point.point, static_cast<int>(vertices.size()) + 1, neighbour,
                                    id.border, Interval{point.t, portion.to->t}, error, claim != nullptr || onePoint,
                                    wide});
            };
            const std::optional<Vec3> amongMates = cornerAmongMates(shell, id);
            const Vec3 corner = amongMates ? *amongMates : cornerPosition(shell, {id, portion.from});
            add(*portion.from, corner);
            const Vec3 shift = corner - portion.from->point;
            if (glm::dot(shift, shift) > shell.budget().accepted() * shell.budget().accepted())
                vertices.back().onWideSeam = isAtAWideSeam(shell, {id, portion.from});
            if (claim == nullptr) {
                for (const BorderPoint& point : samplesInside(shell[id], portion))
                    add(point, onePoint ? corner : point.point);
                return;
            }
            const std::size_t count = claim->points().size();
            for (std::size_t i = 1; i + 1 < count; ++i) {
                const std::size_t index = claim->runsBackward() ? count - 1 - i : i;
                add(claim->points()[index], sharedPosition(*claim->seam, index));
            }
        });
        if (shell[id].next > id.border) continue;
        vertices.back().next = loopStart;
        loopStart = static_cast<int>(vertices.size());
    }
    return vertices;
}

std::vector<int> facesAround(const Shell& shell, int face) {
    std::vector<int> faces{face};
    std::vector<CornerNode> nodes;
    for (BorderId id{face, 0}; id.border < static_cast<int>(shell[face].borders.size()); ++id.border) {
        forEachPortion(shell, id, [&](const Portion& portion) {
            gatherCorner(shell, {id, portion.from}, nodes);
            for (const CornerNode& node : nodes) faces.push_back(node.id.face);
        });
    }
    return faces;
}

std::vector<OpenStretch> openStretchesOf(const Shell& shell, int face) {
    std::vector<OpenStretch> open;
    for (BorderId id{face, 0}; id.border < static_cast<int>(shell[face].borders.size()); ++id.border) {
        forEachPortion(shell, id, [&](const Portion& portion) {
            if (portion.claim != nullptr || isOnePoint(shell, id, portion)) return;
            std::vector<BorderPoint> points{*portion.from};
            for (const BorderPoint& point : samplesInside(shell[id], portion)) points.push_back(point);
            points.push_back(*portion.to);
            open.push_back({id, std::move(points)});
        });
    }
    return open;
}

}  // namespace deboor
