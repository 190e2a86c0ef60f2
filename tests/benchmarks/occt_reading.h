#pragma once

#include <BRep_Tool.hxx>
#include <IGESControl_Reader.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shape.hxx>
#include <filesystem>

#include "base/text.h"

namespace deboor::test {

/// The extension tells IGES from STEP.
inline TopoDS_Shape readWithOcct(const std::filesystem::path& path) {
    Message::DefaultMessenger()->ChangePrinters().Clear();
    const auto read = [&](auto reader) {
        reader.ReadFile(path.c_str());
        reader.TransferRoots();
        return reader.OneShape();
    };
    return lowerCase(path.extension()).starts_with(".ig") ? read(IGESControl_Reader()) : read(STEPControl_Reader());
}

/// With every copy in place.
inline double occtTriangleCount(const TopoDS_Shape& shape) {
    double triangles = 0;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
        TopLoc_Location place;
        const auto triangulation = BRep_Tool::Triangulation(TopoDS::Face(face.Current()), place);
        triangles += triangulation.IsNull() ? 0 : triangulation->NbTriangles();
    }
    return triangles;
}

}  // namespace deboor::test
