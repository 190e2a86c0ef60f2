// Forces segments into a triangulation. Sloan, "A fast algorithm for generating constrained Delaunay triangulations".
#include <algorithm>
#include <cmath>

#include "base/task.h"
#include "tessellate/trimmed/tolerances.h"
#include "tessellate/trimmed/triangles/triangulation.h"

namespace deboor {

int Triangulation::findEdge(int from, int to) const {
    // Only the enclosing triangle's own corners lack a full ring of triangles.
    const bool outer = from >= static_cast<int>(standIn_.size()) && from < static_cast<int>(standIn_.size()) + 3;
    const int centre = outer ? to : from;
    int edge = leaving_[centre];
    do {
        if (corner(next(edge)) == (outer ? from : to)) return outer ? edges_[edge].twin : edge;
        edge = edges_[previous(edge)].twin;
    } while (edge >= 0 && edge != leaving_[centre]);
    return -1;
}

bool Triangulation::canFlip(int edge) const {
    const int near = corner(previous(edge));
    const int far = corner(previous(edges_[edge].twin));
    return side(near, far, points_[corner(edge)]) * side(near, far, points_[corner(next(edge))]) < 0;
}

/// Splits the fixed edge where the line between two vertices crosses it, and returns the vertex there.
int Triangulation::crossSegment(int edge, int from, int to) {
    const int p = corner(edge);
    const int q = corner(next(edge));
    const auto height = [&](int vertex) {
        const auto offset = [&](int v, std::int64_t GridPoint::*axis) {
            return static_cast<long double>(points_[v].*axis - points_[from].*axis);
        };
        return std::abs(offset(to, &GridPoint::x) * offset(vertex, &GridPoint::y) -
                        offset(to, &GridPoint::y) * offset(vertex, &GridPoint::x));
    };
    const long double total = height(p) + height(q);
    const double fraction = total > 0 ? static_cast<double>(height(p) / total) : 0.5;
    const auto mix = [&](std::int64_t a, std::int64_t b) {
        return a + std::llround(fraction * static_cast<double>(b - a));
    };
    const GridPoint point{mix(points_[p].x, points_[q].x), mix(points_[p].y, points_[q].y)};
    if (edges_[edge].shared) crossed_.push_back({p, q});
    for (const int half : {edge, edges_[edge].twin}) {
        for (const int rim : {next(half), previous(half)}) {
            if (side(corner(rim), corner(next(rim)), point) <= 0) return fraction < 0.5 ? p : q;
        }
    }
    const auto vertex = static_cast<int>(points_.size());
    if (edges_[edge].shared && bounds(edge))
        patches_.push_back(edges_[edge].winding > 0 ? std::array{p, q, vertex} : std::array{q, p, vertex});
    points_.push_back(point);
    leaving_.push_back(0);
    crossings_.push_back({p, q, fraction});
    insert(vertex, {edge, Location::OnEdge});
    return vertex;
}

/// Lists the edges that the segment cuts and returns `to`; or returns a vertex that the segment must go through,
/// as -1 - vertex if it lies on a segment that this one crosses.
int Triangulation::routeOrCollect(int from, int to, std::vector<std::array<int, 2>>& cut) {
    int edge = leaving_[from];
    for (;; edge = edges_[previous(edge)].twin) {
        const int right = corner(next(edge));
        const int left = corner(previous(edge));
        const int ofRight = side(from, to, points_[right]);
        if (ofRight > 0 || side(from, to, points_[left]) <= 0) continue;
        if (ofRight == 0) return right;
        break;
    }
    // Each edge on the way runs from the right of the segment to its left.
    for (edge = next(edge);;) {
        if (edges_[edge].fixed) return -1 - crossSegment(edge, from, to);
        cut.push_back({corner(edge), corner(next(edge))});
        const int twin = edges_[edge].twin;
        const int ahead = corner(previous(twin));
        const int ofAhead = side(from, to, points_[ahead]);
        if (ofAhead == 0) return ahead;
        edge = ofAhead > 0 ? next(twin) : previous(twin);
    }
}

void Triangulation::clearPath(int from, int to, std::vector<std::array<int, 2>>& cut) {
    std::vector<std::array<int, 2>> made;
    while (!cut.empty()) {
        checkCancelled();
        std::vector<std::array<int, 2>> left;
        for (const std::array<int, 2>& ends : cut) {
            const int edge = findEdge(ends[0], ends[1]);
            if (canFlip(edge)) flip(edge);
            const std::array now{corner(edge), corner(next(edge))};
            (side(from, to, points_[now[0]]) * side(from, to, points_[now[1]]) < 0 ? left : made).push_back(now);
        }
        cut = std::move(left);
    }
    const int forced = findEdge(from, to);
    edges_[forced].fixed = edges_[edges_[forced].twin].fixed = true;
    bool flipped = true;
    for (int pass = 0; flipped && pass < meshing::kMostFlipPasses; ++pass) {
        flipped = false;
        for (std::array<int, 2>& ends : made) {
            const int edge = findEdge(ends[0], ends[1]);
            if (!prefersFlip(edge)) continue;
            flip(edge);
            ends = {corner(edge), corner(next(edge))};
            flipped = true;
        }
    }
}

void Triangulation::addPath(int from, int to, Mark mark, int depth) {
    for (std::size_t steps = 0; from != to && depth < meshing::kDeepestDetour && steps < points_.size(); ++steps) {
        int via = to;
        int edge = findEdge(from, to);
        if (edge < 0) {
            std::vector<std::array<int, 2>> cut;
            via = routeOrCollect(from, to, cut);
            if (via < 0 && mark.shared) crossed_.push_back({from, to});
            if (via == to) clearPath(from, to, cut);
        }
        if (via != to) {
            via = via < 0 ? -1 - via : via;
            if (mark.shared) patches_.push_back({from, to, via});
            addPath(from, via, mark, depth + 1);
            from = via;
            continue;
        }
        if (edge < 0) edge = findEdge(from, to);
        for (const int half : {edge, edges_[edge].twin}) {
            edges_[half].fixed = true;
            edges_[half].shared = edges_[half].shared || mark.shared;
            edges_[half].winding =
                static_cast<std::int16_t>(edges_[half].winding + (half == edge ? mark.winding : -mark.winding));
        }
        return;
    }
}

void Triangulation::addSegment(int from, int to, Mark mark) {
    if (mark.shared && standIn_[from] != from) patches_.push_back({from, to, standIn_[from]});
    if (mark.shared && standIn_[to] != to) patches_.push_back({standIn_[from], to, standIn_[to]});
    addPath(standIn_[from], standIn_[to], mark, 0);
}

}  // namespace deboor
