#include "cad/borderless_face.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepLib_MakeFace.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "cad/nurbs.h"

namespace deboor {
namespace {

/// Of the boundary's size, or of a range of parameters.
constexpr double kSameShare = 1e-5;
constexpr int kEdgeSteps = 8;

struct SampledEdge {
    explicit SampledEdge(const TopoDS_Edge& original) : edge(original) {
        const BRepAdaptor_Curve curve(edge);
        const Interval range{curve.FirstParameter(), curve.LastParameter()};
        for (int i = 0; i <= kEdgeSteps; ++i) curve.D1(range.at(1.0 * i / kEdgeSteps), points[i], tangents[i]);
        for (int i = 0; i < kEdgeSteps; ++i) length += points[i].Distance(points[i + 1]);
    }

    TopoDS_Edge edge;
    std::array<gp_Pnt, kEdgeSteps + 1> points;
    std::array<gp_Vec, kEdgeSteps + 1> tangents;
    double length = 0;
};

/// One face of the surface, for asking about points in space.
class Coverage {
public:
    Coverage(const TopoDS_Face& whole, const TopoDS_Face& face)
        : surface_(BRep_Tool::Surface(whole)), region_(TopoDS::Face(face.Oriented(TopAbs_FORWARD)), kSameShare) {}

    bool hasOuterLoop() const { return region_.PerformInfinitePoint() == TopAbs_OUT; }

    bool holds(const gp_Pnt& point) {
        return region_.Perform(surface_.ValueOfUV(point, Precision::Confusion())) != TopAbs_OUT;
    }

    bool holdsAll(const std::vector<gp_Pnt>& points) {
        return std::all_of(points.begin(), points.end(), [&](const gp_Pnt& point) { return holds(point); });
    }

    /// A unit vector along the surface, or zero at a pole.
    gp_Vec leftOf(const gp_Pnt& point, const gp_Vec& heading) {
        const gp_Pnt2d uv = surface_.ValueOfUV(point, Precision::Confusion());
        gp_Pnt foot;
        gp_Vec du;
        gp_Vec dv;
        surface_.Surface()->D1(uv.X(), uv.Y(), foot, du, dv);
        const gp_Vec left = du.Crossed(dv).Crossed(heading);
        return left.Magnitude() > gp::Resolution() ? left.Normalized() : gp_Vec();
    }

private:
    ShapeAnalysis_Surface surface_;
    BRepTopAdaptor_FClass2d region_;
};

std::optional<TopoDS_Face> wholeWithoutBorder(const Handle(Geom_Surface) & surface) {
    Interval u;
    Interval v;
    surface->Bounds(u.min, u.max, v.min, v.max);
    if (Precision::IsInfinite(u.length() + v.length()) || !(surface->IsUClosed() || surface->IsVClosed())) return {};
    const TopoDS_Face whole =
        BRepLib_MakeFace(Handle(Geom_Surface)::DownCast(surface->Copy()), 10 * Precision::Confusion());
    for (TopExp_Explorer found(whole, TopAbs_EDGE); found.More(); found.Next()) {
        const TopoDS_Edge& edge = TopoDS::Edge(found.Current());
        if (!BRep_Tool::Degenerated(edge) && !BRep_Tool::IsClosed(edge, whole)) return {};
    }
    return whole;
}

/// IGES writes the two sides of a seam as two curves, so they are told by where they lie.
void sortEdges(const TopoDS_Face& face, BorderlessFace& into) {
    std::vector<SampledEdge> edges;
    Box box;
    for (TopExp_Explorer found(face.Oriented(TopAbs_FORWARD), TopAbs_EDGE); found.More(); found.Next()) {
        if (BRep_Tool::Degenerated(TopoDS::Edge(found.Current()))) continue;
        for (const gp_Pnt& point : edges.emplace_back(TopoDS::Edge(found.Current())).points)
            box.add(toVec(point.XYZ()));
    }
    into.size = box.diagonal();
    into.slack = kSameShare * into.size;
    const auto same = [&](const gp_Pnt& a, const gp_Pnt& b) { return a.IsEqual(b, into.slack); };
    for (const SampledEdge& edge : edges) {
        if (edge.length <= into.slack) continue;  // A pole.
        const auto& points = edge.points;
        const auto isTwin = [&](const SampledEdge& other) {
            return &other != &edge && (std::equal(points.begin(), points.end(), other.points.begin(), same) ||
                                       std::equal(points.begin(), points.end(), other.points.rbegin(), same));
        };
        if (std::any_of(edges.begin(), edges.end(), isTwin)) {
            into.onSeam.push_back(points[kEdgeSteps / 2]);
        } else {
            into.rim.push_back(edge.edge);
        }
    }
}

}  // namespace

bool BorderlessFace::seamLiesIn(const TopoDS_Face& face) const {
    return Coverage(whole, face).holdsAll(onSeam);
}

bool BorderlessFace::matches(const TopoDS_Shape& shape) const {
    if (shape.IsNull() || shape.ShapeType() != TopAbs_FACE) return false;
    Coverage coverage(whole, TopoDS::Face(shape));
    // One probe that agrees is enough, since others may reach across a thin part or a rough trim.
    const auto bounds = [&](const TopoDS_Edge& edge) {
        const SampledEdge sampled(edge);
        const double reach = std::min(2e-3 * size, 0.05 * sampled.length);
        for (int i = 1; i < kEdgeSteps; ++i) {
            const gp_Pnt& point = sampled.points[i];
            const gp_Vec step = coverage.leftOf(point, sampled.tangents[i]) * reach;
            const bool left = coverage.holds(point.Translated(step));
            if (left == coverage.holds(point.Translated(-step))) continue;
            if (!onSeam.empty() || left == (edge.Orientation() == TopAbs_FORWARD)) return true;
        }
        return false;
    };
    return coverage.hasOuterLoop() && coverage.holdsAll(onSeam) && std::all_of(rim.begin(), rim.end(), bounds);
}

std::optional<BorderlessFace> asBorderless(const TopoDS_Face& face, bool loopsAreDirected) {
    const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
    const std::optional<TopoDS_Face> whole = surface ? wholeWithoutBorder(surface) : std::nullopt;
    if (!whole) return {};
    BorderlessFace found;
    found.whole = *whole;
    sortEdges(face, found);
    if (found.onSeam.empty() && !loopsAreDirected) return {};
    ShapeAnalysis_Surface projector(surface);
    bool isBand = true;
    for (const TopoDS_Edge& edge : found.rim) {
        const SampledEdge sampled(edge);
        Box flat;
        for (int i = 1; i < kEdgeSteps; ++i) {
            const gp_Pnt2d uv = projector.ValueOfUV(sampled.points[i], Precision::Confusion());
            flat.add({uv.X(), uv.Y(), 0});
            found.slack = std::max(found.slack, 4 * projector.Gap());
        }
        const Vec3 extent = flat.max - flat.min;
        isBand = isBand && std::min(extent.x, extent.y) <= kSameShare * flat.diagonal();
    }
    const bool edgesStray = found.slack > 1e-2 * found.size;
    return isBand || edgesStray ? std::nullopt : std::optional(found);
}

}  // namespace deboor
