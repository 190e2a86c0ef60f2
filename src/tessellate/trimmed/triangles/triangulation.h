#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace deboor {

/// A point on a square grid of kSide steps. Integers make the orientation test exact.
struct GridPoint {
    static constexpr std::int64_t kSide = std::int64_t{1} << 44;

    std::int64_t x = 0;
    std::int64_t y = 0;

    bool operator==(const GridPoint&) const = default;
};

/// A constrained Delaunay triangulation, by Lawson's flips for points and Sloan's for segments. Segments may touch,
/// overlap and cross. Half-edge e belongs to triangle e / 3, and leads from corner(e) to corner(next(e)).
class Triangulation {
public:
    /// What a segment carries.
    struct Mark {
        int winding = 0;      ///< How much the winding number rises from its right to its left.
        bool shared = false;  ///< Whether another mesh has this very segment, so that a detour would open a crack.
    };
    /// A vertex made where two segments cross, part of the way along one of them.
    struct Crossing {
        int from, to;
        double fraction;
    };

    /// The points become vertices 0, 1, and so on. It is quickest if neighbours in the list lie near each other.
    explicit Triangulation(std::span<const GridPoint> points);

    void addSegment(int from, int to, Mark mark);
    /// Call once, after the last segment.
    void findWindings();
    /// Adds a vertex in or near the triangle, and lists the triangles that changed. Returns -1, with nothing changed,
    /// if the point is a vertex already, lies in a region of another winding, or is on a segment with a winding.
    int refine(GridPoint point, int triangle, std::vector<int>& changed);

    static int next(int edge) { return edge + 1 - 3 * static_cast<int>(static_cast<unsigned>(edge) % 3 / 2); }
    static int previous(int edge) { return edge - 1 + (static_cast<unsigned>(edge) % 3 == 0 ? 3 : 0); }
    int triangleCount() const { return static_cast<int>(edges_.size()) / 3; }
    int corner(int edge) const { return edges_[edge].corner; }
    int winding(int triangle) const { return windings_[triangle]; }
    bool bounds(int edge) const { return edges_[edge].winding != 0; }
    const GridPoint& point(int vertex) const { return points_[vertex]; }

    /// After the given points come three of the enclosing triangle, then these, then those from refine().
    const std::vector<Crossing>& crossings() const { return crossings_; }
    /// For each detour of a shared segment, the triangle between the segment and its detour.
    const std::vector<std::array<int, 3>>& patches() const { return patches_; }
    /// The shared segments, or their parts, that another segment crossed.
    const std::vector<std::array<int, 2>>& crossed() const { return crossed_; }

private:
    struct HalfEdge {
        int corner = 0;
        int twin = -1;
        std::int16_t winding = 0;
        bool fixed = false;
        bool shared = false;
    };
    struct Location {
        int edge;  ///< Of the triangle that holds the point; if the point is on an edge or a vertex, that one.
        enum { Inside, OnEdge, OnVertex } kind;
    };

    /// +1 if c lies to the left of the line from vertex a to vertex b, -1 if to the right, 0 if on it. Exact.
    int side(int a, int b, const GridPoint& c) const {
        __extension__ using Wide = __int128;
        const GridPoint& p = points_[a];
        const GridPoint& q = points_[b];
        const Wide area = Wide{q.x - p.x} * (c.y - p.y) - Wide{q.y - p.y} * (c.x - p.x);
        return (area > 0 ? 1 : 0) - (area < 0 ? 1 : 0);
    }
    Location locate(const GridPoint& point, int edge) const;
    void insert(int vertex, Location location);
    int addTriangle(int like);
    void setEdge(int edge, const HalfEdge& value);
    void link(int edge, int corner, int twin, int twinCorner);
    void splitTriangle(int edge, int vertex);
    void splitEdge(int edge, int vertex);
    void flip(int edge);
    bool prefersFlip(int edge) const;
    bool canFlip(int edge) const;
    int findEdge(int from, int to) const;
    int routeOrCollect(int from, int to, std::vector<std::array<int, 2>>& cut);
    int crossSegment(int edge, int from, int to);
    void clearPath(int from, int to, std::vector<std::array<int, 2>>& cut);
    void addPath(int from, int to, Mark mark, int depth);

    std::vector<GridPoint> points_;
    std::vector<int> leaving_;  ///< A half-edge from each vertex.
    std::vector<int> standIn_;  ///< For each given point, the vertex that stands for it: itself, or an equal one.
    std::vector<HalfEdge> edges_;
    std::vector<int> windings_;
    std::vector<int> suspects_;
    std::vector<Crossing> crossings_;
    std::vector<std::array<int, 3>> patches_;
    std::vector<std::array<int, 2>> crossed_;
};

}  // namespace deboor
