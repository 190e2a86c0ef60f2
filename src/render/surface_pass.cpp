#include "render/surface_pass.h"

namespace deboor {

SurfacePass::SurfacePass(const MeshBuffers& mesh) : mesh_(mesh) {
    vertices_.setFloats(0, mesh.positions, 3);
    vertices_.setInteger(1, mesh.objects);
    vertices_.setFloats(2, mesh.normals, 3);
    vertices_.setFloats(3, mesh.parameters, 2);
    vertices_.setIndices(mesh.triangles);
}

const Program& SurfacePass::programFor(Mode mode) {
    ShaderFiles files{{"surface.vert"}, {}, {"surface.frag", std::string("mode_") + nameOf(mode) + ".frag"}};
    if (mode == Mode::Wireframe) files.geometry.emplace_back("wireframe.geom");
    return programs_.try_emplace(mode, files).first->second;
}

void SurfacePass::draw(Frame& frame) {
    const Program& program = programFor(frame.options.mode);
    frame.use(program, mesh_.origin);
    program.set("normalToEye", glm::mat3(frame.camera.viewMatrix(mesh_.origin)));
    program.set("knotLines", frame.options.knotLines && frame.options.mode != Mode::Wireframe ? 1 : 0);
    program.set("insideOut", frame.insideOut ? 1 : 0);
    program.set("breakpoints", TextureUnit::Breakpoints);

    glDisable(GL_BLEND);
    glDisable(GL_CULL_FACE);
    glEnable(GL_DEPTH_TEST);
    if (frame.options.clipPlane) glEnable(GL_CLIP_DISTANCE0);
    vertices_.bind();
    frame.drawElements(GL_TRIANGLES, 0, 3 * mesh_.triangleCount);
    glDisable(GL_CLIP_DISTANCE0);
    glDisable(GL_DEPTH_TEST);
}

}  // namespace deboor
