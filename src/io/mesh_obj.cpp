// Wavefront OBJ triangles, as one named object for each face.
#include <fmt/core.h>

#include <array>

#include "io/chunk_writer.h"
#include "io/formats.h"
#include "io/mesh_precision.h"
#include "io/text.h"

namespace deboor {
namespace {

/// Floats halve the length of a coordinate, and serve while they round no more than the tessellator does.
constexpr double kObjFloatRounding = 2e-7;

template <typename Vector>
void putObjVector(ChunkWriter& out, std::string_view keyword, const Vector& vector) {
    out.put(keyword);
    for (int i = 0; i < Vector::length(); ++i) {
        out.put(" ");
        out.putNumber(vector[i]);
    }
    out.put("\n");
}

void putObjTriangle(ChunkWriter& out, const glm::uvec3& triangle) {
    std::array<char, 128> line{'f'};
    char* end = line.data() + 1;
    for (int corner = 0; corner < 3; ++corner) {
        *end++ = ' ';
        const char* number = end;
        end = std::to_chars(end, end + 10, triangle[corner] + 1).ptr;
        const auto length = end - number;
        for (int repeat = 0; repeat < 2; ++repeat) {
            *end++ = '/';
            end = std::copy_n(number, length, end);
        }
    }
    *end++ = '\n';
    out.put({line.data(), end});
}

std::string objName(const Object& object, int index) {
    std::string name = singleLine(object.attributes.name);
    if (name.find_first_not_of(' ') == std::string::npos) return fmt::format("surface_{}", index);
    // To an OBJ reader, a backslash joins the next line to this one and '#' starts a comment.
    std::replace_if(
        name.begin(), name.end(), [](char c) { return c == '\\' || c == '#'; }, '_');
    return name;
}

}  // namespace

Warnings writeMeshObj(const Mesh& mesh, const Document& document, const ByteSink& sink) {
    ChunkWriter out(sink);
    out.put(document.unit() == Unit::Millimetre ? "# deboor mesh, in millimetres\n" : "# deboor mesh\n");
    const bool floatsServe = floatRoundingOf(mesh) <= kObjFloatRounding;
    for (std::uint32_t i = 0; i < mesh.positions.size(); ++i) {
        if (floatsServe) {
            putObjVector(out, "v", glm::vec3(mesh.point(i)));
        } else {
            putObjVector(out, "v", mesh.point(i));
        }
    }
    for (const glm::vec2& parameter : mesh.parameters) putObjVector(out, "vt", parameter);
    for (const glm::vec3& normal : mesh.normals) putObjVector(out, "vn", normal);
    for (int object = 0; object < document.size(); ++object) {
        const IndexRange& triangles = mesh.parts[object].triangles;
        if (triangles.count == 0) continue;
        out.put(fmt::format("o {}\n", objName(document[object], object)));
        for (std::uint32_t i = triangles.first; i < triangles.end(); ++i) putObjTriangle(out, mesh.triangles[i]);
    }
    out.flush();
    return {};
}

}  // namespace deboor
