#include "cad/recut.h"

#include <BOPTools_AlgoTools.hxx>
#include <BRepAlgoAPI_Splitter.hxx>
#include <BRepLib.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <IntTools_Context.hxx>
#include <ShapeFix_Edge.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Wire.hxx>

namespace deboor {
namespace {

/// The whole surface, split along the rim.
class Cut {
public:
    explicit Cut(const BorderlessFace& described) : described_(described) {
        TopTools_ListOfShape faces;
        faces.Append(described.whole);
        TopTools_ListOfShape edges;
        for (const TopoDS_Edge& edge : described.rim) edges.Append(edge);
        splitter_.SetArguments(faces);
        splitter_.SetTools(edges);
        splitter_.SetNonDestructive(true);
        splitter_.SetFuzzyValue(described.slack);
        splitter_.Build();
    }

    Handle(ShapeBuild_ReShape) inPlaceOf(const TopoDS_Face& face) {
        if (splitter_.HasErrors()) return {};
        for (const TopoDS_Shape& piece : piecesOf(described_.whole)) {
            if (!isTheFace(TopoDS::Face(piece))) continue;
            Handle(ShapeBuild_ReShape) changes = new ShapeBuild_ReShape;
            changes->ModeConsiderLocation() = true;
            changes->Replace(face, piece.Oriented(face.Orientation()));
            for (const TopoDS_Edge& edge : described_.rim) recordChangesTo(edge, *changes);
            return changes;
        }
        return {};
    }

private:
    TopTools_ListOfShape piecesOf(const TopoDS_Shape& shape) {
        TopTools_ListOfShape pieces = splitter_.Modified(shape);
        if (pieces.IsEmpty()) pieces.Append(shape);
        return pieces;
    }

    bool runsAgainst(const TopoDS_Shape& part, const TopoDS_Shape& edge) const {
        return BOPTools_AlgoTools::IsSplitToReverse(part, edge, context_);
    }

    bool isTheFace(const TopoDS_Face& piece) {
        // The splitter hides its failures in wide tolerances.
        if (BRep_Tool::MaxTolerance(piece, TopAbs_VERTEX) > 10 * described_.slack) return false;
        TopTools_IndexedDataMapOfShapeListOfShape uses;
        TopExp::MapShapesAndAncestors(piece, TopAbs_EDGE, TopAbs_WIRE, uses);
        for (const TopoDS_Edge& edge : described_.rim) {
            for (const TopoDS_Shape& part : piecesOf(edge)) {
                const int use = uses.FindIndex(part);
                if (use == 0 || uses(use).Extent() != 1 || uses.FindKey(use).Orientation() == TopAbs_INTERNAL)
                    return false;
                if (described_.onSeam.empty() && runsAgainst(uses.FindKey(use), edge)) return false;
            }
        }
        return described_.seamLiesIn(piece);
    }

    void recordChangesTo(const TopoDS_Edge& edge, ShapeBuild_ReShape& changes) {
        for (TopExp_Explorer vertex(edge, TopAbs_VERTEX); vertex.More(); vertex.Next()) {
            const TopoDS_Shape& old = vertex.Current();
            for (const TopoDS_Shape& now : splitter_.Modified(old))
                changes.Replace(old, now.Oriented(old.Orientation()));
        }
        if (splitter_.Modified(edge).IsEmpty()) return;
        const TopoDS_Shape forward = edge.Oriented(TopAbs_FORWARD);
        TopoDS_Wire parts;
        BRep_Builder().MakeWire(parts);
        for (const TopoDS_Shape& part : piecesOf(edge))
            BRep_Builder().Add(parts, runsAgainst(part, forward) ? part.Reversed() : part);
        changes.Replace(forward, parts);
    }

    const BorderlessFace& described_;
    BRepAlgoAPI_Splitter splitter_;
    Handle(IntTools_Context) context_ = new IntTools_Context;
};

}  // namespace

Handle(ShapeBuild_ReShape) recutFromWhole(const TopoDS_Face& face, const BorderlessFace& described) {
    for (const TopoDS_Edge& edge : described.rim) {
        if (!BRepLib::BuildCurve3d(edge)) return {};
    }
    if (auto changes = Cut(described).inPlaceOf(face)) return changes;
    // The splitter's own projection is the finer, but often fails on a surface of revolution.
    for (const TopoDS_Edge& edge : described.rim)
        ShapeFix_Edge().FixAddPCurve(edge, described.whole, false, Precision::Confusion());
    return Cut(described).inPlaceOf(face);
}

}  // namespace deboor
