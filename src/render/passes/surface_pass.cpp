#include "render/passes/surface_pass.h"

#include <cmath>
#include <glm/trigonometric.hpp>

namespace deboor {
namespace {

constexpr GLuint kMeasuresAttribute = 4;

ShaderFiles meshStages() {
    return {{"surface_output.glsl", "surface.vert"}};
}

/// The power of length that the mode's number has.
int dimensionOf(Mode mode) {
    return mode == Mode::Gaussian ? -2 : mode == Mode::Mean ? -1 : mode == Mode::Draft ? 0 : 1;
}

/// The least and the most that the pass draws.
glm::vec2 opacitiesOf(FacePass pass) {
    constexpr float kHalfLevel = 0.5F / 255;
    if (pass == FacePass::Transparent) return {kHalfLevel, 1 - kHalfLevel};
    return {pass == FacePass::Opaque ? 1 - kHalfLevel : 0, 2};
}

/// Where the scene starts before the eye, and how deep it is, in eye space.
glm::vec2 sceneDepthsIn(const Frame& frame) {
    const double middle = -frame.modelView(frame.scene.centre())[3].z;
    const double radius = frame.scene.diagonal() / 2 / frame.camera.distance;
    const double front = frame.camera.orthographic ? middle - radius : std::max(middle - radius, 0.0);
    return Vec2(front, std::max(middle + radius - front, Camera::kNearest));
}

}  // namespace

SurfacePass::SurfacePass(const MeshBuffers& mesh, const SplineTable& splines, const ModeData& modeData)
    : mesh_(mesh), splines_(splines), modeData_(modeData) {
    vertices_.setFloats(0, mesh.positions, 3);
    vertices_.setInteger(1, mesh.objects);
    vertices_.setFloats(2, mesh.normals, 3);
    vertices_.setFloats(3, mesh.parameters, 2);
}

void SurfacePass::setModeUniforms(const Program& program, const Frame& frame) const {
    const DrawOptions& options = frame.options;
    const ModeSettings& modes = options.modes;
    const double angle = glm::radians(modes.stripeAngle);
    program.set("stripes", static_cast<float>(modes.stripes));
    program.set("acrossStripes", glm::vec3(-std::sin(angle), std::cos(angle), 0));
    program.set("lightDirection", glm::vec3(glm::normalize(modes.light)));
    program.set("pullDirection", glm::vec3(glm::normalize(modes.pull)));
    if (!isMeasured(options.mode)) return;
    const ColourScale& scale = frame.scale;
    const double unit = std::pow(splines_.unit(), dimensionOf(options.mode));
    const auto scaled = [&](Interval range) {
        return glm::vec2(glm::clamp(Vec2(range.min, range.max) / unit, -1e37, 1e37));
    };
    program.set("range", scaled(scale.range));
    program.set("unmarked", scaled(scale.unmarked));
    program.set("stops", scale.stops);
    program.set("markColour", kMarkColour);
    program.set("lit", modes.lit ? 1 : 0);
}

const Program& SurfacePass::use(Frame& frame, ShaderFiles stages, bool exact) const {
    const Mode mode = frame.options.mode;
    if (frame.facePass == FacePass::Crossings) {
        stages.fragment = {"cap_count.frag"};
        const Program& program = frame.use(stages);
        program.set("solidTable", TextureUnit::Solids);
        program.set("opacities", opacitiesOf(frame.facePass));
        return program;
    }
    stages.fragment = {"surface.frag"};
    if (exact) {
        stages.definitions = splines_.definitions() + "#define EXACT\n";
        stages.fragment.insert(stages.fragment.end(), {"spline.glsl", "exact.glsl"});
    }
    if (frame.facePass == FacePass::Transparent) stages.definitions += "#define TRANSPARENT\n";
    std::string name = nameOf(mode);
    std::replace(name.begin(), name.end(), '-', '_');
    stages.fragment.push_back("mode_" + name + ".frag");
    if (mode == Mode::Wireframe) stages.geometry = {"wireframe.geom"};

    const Program& program = frame.use(stages);
    program.set("normalToEye", glm::mat3(frame.camera.viewMatrix(Vec3(0))));
    program.set("knotLines", frame.options.knotLines && mode != Mode::Wireframe ? 1 : 0);
    program.set("insideOut", frame.part.insideOut ? 1 : 0);
    program.set("breakpoints", TextureUnit::Breakpoints);
    program.set("levelColour", frame.part.colour.value_or(glm::vec3(-1)));
    program.set("opacities", opacitiesOf(frame.facePass));
    if (frame.facePass == FacePass::Transparent) program.set("sceneDepths", sceneDepthsIn(frame));
    if (exact) {
        splines_.bind(program);
        const Vec3 shift = frame.part.detailShift.value_or(Vec3(0));
        program.set("originShift", std::array{glm::vec3(shift), glm::vec3(shift - Vec3(glm::vec3(shift)))});
        program.set("alongNormal", mode == Mode::MeshError ? 1 : 0);
        setModeUniforms(program, frame);
    }
    return program;
}

void SurfacePass::drawMesh(Frame& frame, const GpuBuffer& triangles, std::size_t count, const GpuBuffer* knotOffsets) {
    if (count == 0) return;
    use(frame, meshStages(), isExact(frame.options.mode));
    vertices_.setIndices(triangles);
    const Mode mode = frame.options.mode;
    const GpuBuffer& measures = knotOffsets != nullptr ? *knotOffsets : modeData_.vertexMeasures();
    if ((knotOffsets != nullptr ? !isExact(mode) : isMeasured(mode)) && measures.size() > 0)
        vertices_.setFloats(kMeasuresAttribute, measures, 3);
    frame.drawElements(GL_TRIANGLES, 0, 3 * count);
    glDisableVertexAttribArray(kMeasuresAttribute);
}

void SurfacePass::mendKnotLines(Frame& frame, const std::vector<MeshPart>& ranges) {
    const DrawOptions& options = frame.options;
    if (isExact(options.mode) || options.mode == Mode::Wireframe || !options.knotLines) return;
    // In a sum, they would count twice.
    if (frame.facePass == FacePass::Transparent || frame.facePass == FacePass::Crossings) return;
    if (modeData_.warpedPlanes().empty() || !modeData_.isPreparedFor(options.mode)) return;
    std::vector<GLsizei> counts;
    std::vector<const void*> offsets;
    for (const int object : modeData_.warpedPlanes()) {
        const IndexRange triangles = ranges[object].triangles;
        counts.push_back(static_cast<GLsizei>(3 * triangles.count));
        offsets.push_back(reinterpret_cast<const void*>(triangles.first * sizeof(glm::uvec3)));
    }
    use(frame, meshStages(), true);
    vertices_.setIndices(mesh_.triangles);
    glDepthFunc(GL_LEQUAL);
    frame.drawCopies([&](GLsizei copies) {
        if (copies == 1)
            return glMultiDrawElements(GL_TRIANGLES, counts.data(), GL_UNSIGNED_INT, offsets.data(),
                                       static_cast<GLsizei>(counts.size()));
        for (std::size_t i = 0; i < counts.size(); ++i)
            glDrawElementsInstanced(GL_TRIANGLES, counts[i], GL_UNSIGNED_INT, offsets[i], copies);
    });
    glDepthFunc(GL_LESS);
}

}  // namespace deboor
