// The mesh of half-edges, and the insertion of points.
#include "tessellate/trimmed/triangles/triangulation.h"

#include <bit>
#include <cmath>

#include "tessellate/trimmed/tolerances.h"

namespace deboor {

Triangulation::Triangulation(std::span<const GridPoint> points) {
    const auto count = static_cast<int>(points.size());
    constexpr std::int64_t kFar = 4 * GridPoint::kSide;
    points_.reserve(count + count / 4 + 3);
    points_.assign(points.begin(), points.end());
    points_.insert(points_.end(), {{-kFar, -kFar}, {3 * kFar, -kFar}, {-kFar, 3 * kFar}});
    constexpr std::size_t kUsualSuspects = 16;
    suspects_.reserve(kUsualSuspects);
    leaving_.reserve(points_.capacity());
    leaving_.resize(points_.size());
    standIn_.resize(count);
    edges_.reserve(6 * points_.capacity());
    edges_.resize(3);
    for (int i = 0; i < 3; ++i) setEdge(i, {count + i});
    // Coarse to fine along the list: in order, a long boundary would cost a flip for every pair of points.
    const auto add = [&](int vertex, int start) {
        const Location location = locate(points_[vertex], start);
        standIn_[vertex] = location.kind == Location::OnVertex ? corner(location.edge) : vertex;
        if (standIn_[vertex] == vertex) insert(vertex, location);
    };
    if (count > 0) add(0, 0);
    for (auto stride = static_cast<int>(std::bit_floor(points.size())); stride >= 1; stride /= 2) {
        for (int vertex = stride; vertex < count; vertex += 2 * stride)
            add(vertex, leaving_[standIn_[vertex - stride]]);
    }
}

Triangulation::Location Triangulation::locate(const GridPoint& point, int edge) const {
    // Trying the two ways on in a scrambled order keeps the walk from circling where triangles are not Delaunay.
    std::uint32_t scramble = 1;
    int entered = side(corner(edge), corner(next(edge)), point);
    if (entered < 0) {
        edge = edges_[edge].twin;
        entered = 1;
    }
    while (true) {
        scramble = scramble * 1664525U + 1013904223U;
        const bool turn = (scramble >> 31U) != 0;
        const int first = turn ? next(edge) : previous(edge);
        const int second = turn ? previous(edge) : next(edge);
        const int ofFirst = side(corner(first), corner(next(first)), point);
        const int ofSecond = ofFirst < 0 ? 0 : side(corner(second), corner(next(second)), point);
        if (ofFirst < 0 || ofSecond < 0) {
            edge = edges_[ofFirst < 0 ? first : second].twin;
            entered = 1;
            continue;
        }
        if (entered + ofFirst + ofSecond == 3) return {edge, Location::Inside};
        for (const int candidate : {edge, first, second}) {
            if (points_[corner(candidate)] == point) return {candidate, Location::OnVertex};
        }
        return {entered == 0 ? edge : ofFirst == 0 ? first : second, Location::OnEdge};
    }
}

int Triangulation::addTriangle(int like) {
    if (!windings_.empty()) windings_.push_back(int{windings_[like / 3]});
    for (int i = 0; i < 3; ++i) edges_.emplace_back();
    return static_cast<int>(edges_.size()) - 3;
}

void Triangulation::setEdge(int edge, const HalfEdge& value) {
    edges_[edge] = value;
    leaving_[value.corner] = edge;
    if (value.twin >= 0) edges_[value.twin].twin = edge;
}

/// Makes two half-edges a new, free edge.
void Triangulation::link(int edge, int corner, int twin, int twinCorner) {
    edges_[edge] = {corner, twin};
    edges_[twin] = {twinCorner, edge};
    leaving_[corner] = edge;
    leaving_[twinCorner] = twin;
}

void Triangulation::splitTriangle(int edge, int vertex) {
    const HalfEdge second = edges_[next(edge)];
    const HalfEdge third = edges_[previous(edge)];
    const int a = addTriangle(edge);
    const int b = addTriangle(edge);
    setEdge(a, second);
    setEdge(b, third);
    link(next(edge), second.corner, a + 2, vertex);
    link(a + 1, third.corner, b + 2, vertex);
    link(b + 1, corner(edge), previous(edge), vertex);
    for (const int outer : {edge, a, b}) suspects_.push_back(outer);
}

void Triangulation::splitEdge(int edge, int vertex) {
    const int halves[] = {edge, edges_[edge].twin};
    int added[2];
    for (int i = 0; i < 2; ++i) {
        // The old triangle keeps the first half of the edge, and a new one gets the second.
        const int old = halves[i];
        const HalfEdge moved = edges_[next(old)];
        added[i] = addTriangle(old);
        edges_[added[i]] = edges_[old];
        edges_[added[i]].corner = vertex;
        setEdge(added[i] + 1, moved);
        link(next(old), vertex, added[i] + 2, corner(previous(old)));
        suspects_.push_back(previous(old));
        suspects_.push_back(added[i] + 1);
    }
    for (int i = 0; i < 2; ++i) {
        edges_[halves[i]].twin = added[1 - i];
        edges_[added[1 - i]].twin = halves[i];
    }
}

/// Afterward the edge leads to the corner that faced it, and its former neighbours across are previous(edge) and
/// next(twin).
void Triangulation::flip(int edge) {
    const int twin = edges_[edge].twin;
    const HalfEdge around[] = {edges_[next(edge)], edges_[previous(edge)], edges_[next(twin)], edges_[previous(twin)]};
    setEdge(next(edge), around[1]);
    setEdge(previous(edge), around[2]);
    setEdge(next(twin), around[3]);
    setEdge(previous(twin), around[0]);
    link(edge, around[3].corner, twin, around[1].corner);
}

/// The in-circle test, in doubles: the two angles that face the edge add up to more than a half turn. It says yes only
/// when sure, so flipping always ends and never folds a triangle.
bool Triangulation::prefersFlip(int edge) const {
    const HalfEdge& half = edges_[edge];
    if (half.fixed || half.twin < 0) return false;
    const GridPoint& from = points_[half.corner];
    const GridPoint& to = points_[corner(half.twin)];
    // The cosine and the sine of an angle, times the lengths of its sides.
    const auto angleAt = [](const GridPoint& tip, const GridPoint& a, const GridPoint& b) {
        const auto ax = static_cast<double>(a.x - tip.x);
        const auto ay = static_cast<double>(a.y - tip.y);
        const auto bx = static_cast<double>(b.x - tip.x);
        const auto by = static_cast<double>(b.y - tip.y);
        return std::pair(ax * bx + ay * by, ax * by - ay * bx);
    };
    const auto [nearCosine, nearSine] = angleAt(points_[corner(previous(edge))], from, to);
    const auto [farCosine, farSine] = angleAt(points_[corner(previous(half.twin))], to, from);
    return nearSine * farCosine + nearCosine * farSine < -meshing::kInCircleNoise *
                                                             (std::abs(nearSine) + std::abs(nearCosine)) *
                                                             (std::abs(farSine) + std::abs(farCosine));
}

void Triangulation::insert(int vertex, Location location) {
    location.kind == Location::OnEdge ? splitEdge(location.edge, vertex) : splitTriangle(location.edge, vertex);
    while (!suspects_.empty()) {
        int edge = suspects_.back();
        suspects_.pop_back();
        while (prefersFlip(edge)) {
            flip(edge);
            suspects_.push_back(previous(edge));
            edge = next(edges_[edge].twin);
        }
    }
}

void Triangulation::findWindings() {
    constexpr int kUnknown = 1 << 30;
    windings_.reserve(edges_.capacity() / 3);
    windings_.assign(triangleCount(), kUnknown);
    std::vector<int> open;
    open.reserve(windings_.size());
    open.push_back(leaving_[standIn_.size()] / 3);
    windings_[open.front()] = 0;
    while (!open.empty()) {
        const int triangle = open.back();
        open.pop_back();
        for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
            const int twin = edges_[edge].twin;
            if (twin < 0 || windings_[twin / 3] != kUnknown) continue;
            windings_[twin / 3] = windings_[triangle] - edges_[edge].winding;
            open.push_back(twin / 3);
        }
    }
}

int Triangulation::refine(GridPoint point, int triangle, std::vector<int>& changed) {
    const Location location = locate(point, 3 * triangle);
    if (location.kind == Location::OnVertex || windings_[location.edge / 3] != windings_[triangle] ||
        (location.kind == Location::OnEdge && bounds(location.edge))) {
        return -1;
    }
    const auto vertex = static_cast<int>(points_.size());
    points_.push_back(point);
    leaving_.push_back(0);
    insert(vertex, location);
    int edge = leaving_[vertex];
    do {
        changed.push_back(edge / 3);
        edge = edges_[previous(edge)].twin;
    } while (edge != leaving_[vertex]);
    return vertex;
}

}  // namespace deboor
