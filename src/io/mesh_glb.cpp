// Binary glTF, as one named node for each face: in metres, with y up.
#include <tiny_gltf.h>

#include <glm/gtc/color_space.hpp>
#include <sstream>

#include "io/formats.h"
#include "io/mesh_precision.h"
#include "spline/error.h"

namespace deboor {
namespace {

/// The format states its length in 32 bits; the rest is for the JSON.
constexpr std::size_t kMostGlbBytes = std::size_t{3} << 30;

Vec3 withYUp(const Vec3& point) {
    return {point.x, point.z, -point.y};
}

template <typename Value>
int addAccessor(tinygltf::Model& model, const std::vector<Value>& values, int type) {
    const bool indices = type == TINYGLTF_TYPE_SCALAR;
    std::vector<unsigned char>& data = model.buffers[0].data;
    tinygltf::BufferView& view = model.bufferViews.emplace_back();
    view.buffer = 0;
    view.byteOffset = data.size();
    view.byteLength = values.size() * sizeof(Value);
    view.target = indices ? TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER : TINYGLTF_TARGET_ARRAY_BUFFER;
    if (data.size() + view.byteLength > kMostGlbBytes)
        fail("the mesh is too large for GLB; use a wider tolerance, or PLY");
    const auto* bytes = reinterpret_cast<const unsigned char*>(values.data());
    data.insert(data.end(), bytes, bytes + view.byteLength);

    tinygltf::Accessor& accessor = model.accessors.emplace_back();
    accessor.bufferView = static_cast<int>(model.bufferViews.size()) - 1;
    accessor.componentType = indices ? TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT : TINYGLTF_COMPONENT_TYPE_FLOAT;
    accessor.type = type;
    accessor.count = values.size() * (indices ? 3 : 1);
    return static_cast<int>(model.accessors.size()) - 1;
}

int materialFor(tinygltf::Model& model, glm::vec3 srgb) {
    const glm::vec3 linear = glm::clamp(glm::convertSRGBToLinear(srgb), 0.0F, 1.0F);
    tinygltf::Material material;
    material.pbrMetallicRoughness.baseColorFactor = {linear.x, linear.y, linear.z, 1};
    material.pbrMetallicRoughness.metallicFactor = 0;
    material.pbrMetallicRoughness.roughnessFactor = 0.5;
    material.doubleSided = true;
    const auto index = static_cast<std::size_t>(std::find(model.materials.begin(), model.materials.end(), material) -
                                                model.materials.begin());
    if (index == model.materials.size()) model.materials.push_back(std::move(material));
    return static_cast<int>(index);
}

/// The positions are those of the mesh, less `anchor`, times `scale`.
tinygltf::Primitive primitiveOf(tinygltf::Model& model, const Mesh& mesh, const MeshPart& part, const Vec3& anchor,
                                double scale) {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    std::vector<glm::vec2> parameters;
    Box box;
    for (std::uint32_t i = part.vertices.first; i < part.vertices.end(); ++i) {
        box.add(Vec3(positions.emplace_back(scale * withYUp(mesh.point(i) - anchor))));
        normals.emplace_back(withYUp(mesh.normals[i]));
        parameters.push_back(mesh.parameters[i]);
    }
    std::vector<glm::uvec3> triangles;
    for (std::uint32_t i = part.triangles.first; i < part.triangles.end(); ++i)
        triangles.push_back(mesh.triangles[i] - part.vertices.first);

    tinygltf::Primitive primitive;
    primitive.mode = TINYGLTF_MODE_TRIANGLES;
    primitive.attributes["POSITION"] = addAccessor(model, positions, TINYGLTF_TYPE_VEC3);
    model.accessors.back().minValues = {box.min.x, box.min.y, box.min.z};
    model.accessors.back().maxValues = {box.max.x, box.max.y, box.max.z};
    primitive.attributes["NORMAL"] = addAccessor(model, normals, TINYGLTF_TYPE_VEC3);
    primitive.attributes["TEXCOORD_0"] = addAccessor(model, parameters, TINYGLTF_TYPE_VEC2);
    primitive.indices = addAccessor(model, triangles, TINYGLTF_TYPE_SCALAR);
    return primitive;
}

}  // namespace

Warnings writeMeshGlb(const Mesh& mesh, const Document& document, const ByteSink& sink) {
    const double scale = document.unit() == Unit::Millimetre ? 1e-3 : 1;
    // Far from the origin, the nodes carry the offset, which floats could not.
    const Vec3 anchor = floatRoundingOf(mesh) <= kHarmlessRounding ? Vec3(0) : mesh.origin;
    const Vec3 offset = scale * withYUp(anchor);

    tinygltf::Model model;
    model.asset.generator = "deboor";
    model.buffers.emplace_back();
    model.scenes.emplace_back();
    model.defaultScene = 0;
    for (int i = 0; i < document.size(); ++i) {
        if (mesh.parts[i].triangles.count == 0) continue;
        const Attributes& attributes = document[i].attributes;
        tinygltf::Primitive primitive = primitiveOf(model, mesh, mesh.parts[i], anchor, scale);
        primitive.material = materialFor(model, attributes.colour.value_or(kPlainMeshColour));
        tinygltf::Node& node = model.nodes.emplace_back();
        node.name = attributes.name.empty() ? fmt::format("surface_{}", i) : attributes.name;
        node.mesh = static_cast<int>(model.meshes.size());
        if (offset != Vec3(0)) node.translation = {offset.x, offset.y, offset.z};
        model.meshes.emplace_back().primitives = {std::move(primitive)};
        model.scenes[0].nodes.push_back(node.mesh);
    }
    std::ostringstream stream;
    if (!tinygltf::TinyGLTF().WriteGltfSceneToStream(&model, stream, false, true))
        fail("the mesh cannot be put in GLB");
    sink(std::move(stream).str());
    return {};
}

}  // namespace deboor
