// Wavefront OBJ triangles, as one named object for each face.
#include <array>

#include "io/chunk_writer.h"
#include "io/formats.h"
#include "io/mesh_precision.h"
#include "io/obj_text.h"

namespace deboor {
namespace {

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

}  // namespace

Warnings writeMeshObj(const Mesh& mesh, const Document& document, const ByteSink& sink) {
    ChunkWriter out(sink);
    out.put(document.unit() == Unit::Millimetre ? "# deboor mesh, in millimetres\n" : "# deboor mesh\n");
    const bool floatsServe = floatRoundingOf(mesh) <= kHarmlessRounding;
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
        putObjName(out, document[object], object);
        for (std::uint32_t i = triangles.first; i < triangles.end(); ++i) putObjTriangle(out, mesh.triangles[i]);
    }
    out.flush();
    return {};
}

}  // namespace deboor
