#include "render/passes/stroke_painter.h"

namespace deboor {
namespace {

/// Twice the default mesh tolerance, as a share of the scene's diagonal.
constexpr double kMeshSlack = 0.001;

void useBrush(const ShaderFiles& files, Frame& frame, const Vec3& origin, const Brush& brush) {
    const double stray = frame.followsView ? 2 * frame.options.pixelError * frame.camera.pixelSize(frame.camera.target)
                                           : kMeshSlack * frame.scene.diagonal();
    const double slack = brush.onMesh && frame.meshIsDrawn ? 0 : stray / frame.camera.distance;
    const Program& program = frame.use(files, origin);
    program.set("faceDepth", TextureUnit::FaceDepth);
    program.set("faceColour", TextureUnit::FaceColour);
    program.set("onMesh", brush.onMesh ? 1 : 0);
    program.set("clipped", brush.onMesh || brush.objectColours ? 1 : 0);
    program.set("depthSlack", static_cast<float>(slack));
    program.set("inkOnFaces", brush.inkOnFaces);
    program.set("objectColours", brush.objectColours ? 1 : 0);
    glVertexAttribI4i(kStrokeObject, -1, 0, 0, 0);
    glVertexAttrib4fv(kStrokeColour, &brush.colour.x);
    glVertexAttrib3f(kStrokeStyle, brush.size, brush.hiddenOpacity, static_cast<float>(MarkerShape::Disc));
    glVertexAttrib1f(kStrokeSpacing, 0);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

}  // namespace

void StrokeVertex::describe(VertexArray& array, const GpuBuffer& buffer) {
    array.setFloats(kStrokePosition, buffer, 3, sizeof(StrokeVertex), offsetof(StrokeVertex, position));
    array.setInteger(kStrokeObject, buffer, sizeof(StrokeVertex), offsetof(StrokeVertex, object));
    array.setFloats(kStrokeSpacing, buffer, 1, sizeof(StrokeVertex), offsetof(StrokeVertex, spacing));
}

void useLines(Frame& frame, const Vec3& origin, const Brush& brush) {
    useBrush(
        {{"stroke.glsl", "stroke_input.vert", "line.vert"}, {"stroke.glsl", "line.geom"}, {"stroke.glsl", "line.frag"}},
        frame, origin, brush);
}

void useMarkers(Frame& frame, const Vec3& origin, const Brush& brush) {
    useBrush({{"stroke.glsl", "stroke_input.vert", "marker.vert"}, {}, {"marker.frag"}}, frame, origin, brush);
    glEnable(GL_PROGRAM_POINT_SIZE);
}

Colour inkFor(Mode mode) {
    return {0.11F, 0.11F, 0.11F, mode == Mode::Wireframe ? 0 : 1};
}

}  // namespace deboor
