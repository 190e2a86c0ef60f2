#include "render/frame.h"

#include <glm/ext/matrix_transform.hpp>

namespace deboor {

glm::dmat4 Frame::modelView(const Vec3& origin) const {
    return glm::scale(glm::dmat4(1), Vec3(1 / camera.distance)) * camera.viewMatrix(origin);
}

glm::dmat4 Frame::projection() const {
    const glm::dmat4 scaled = glm::scale(camera.projectionMatrix(scene), Vec3(camera.distance));
    return camera.orthographic ? scaled : scaled / camera.distance;
}

glm::vec4 Frame::keptSide() const {
    if (!options.clipPlane) return {0, 0, 0, 1};
    const glm::dmat4 toEye = modelView(options.clipPlane->point);
    const Vec3 normal = camera.distance * Vec3(toEye * Vec4(-options.clipPlane->normal, 0));
    return Vec4(normal, -glm::dot(normal, Vec3(toEye[3])));
}

const Program& Frame::use(const ShaderFiles& files, const Vec3& origin) const {
    const Program& program = shaders.get(files);
    program.use();
    program.set("modelView", glm::mat4(modelView(origin)));
    program.set("projection", glm::mat4(projection()));
    program.set("keptSide", keptSide());
    program.set("viewport", glm::vec2(camera.viewport));
    program.set("pixelScale", options.pixelScale);
    program.set("currentObject", options.currentObject);
    program.set("highlightedObject", highlightedObject);
    program.set("highlightColour", glm::vec3(kHighlightColour));
    program.set("objectTable", TextureUnit::ObjectTable);
    return program;
}

void Frame::drawArrays(GLenum primitive, std::size_t first, std::size_t count) {
    if (count == 0) return;
    glDrawArrays(primitive, static_cast<GLint>(first), static_cast<GLsizei>(count));
    ++drawCalls;
}

void Frame::drawElements(GLenum primitive, std::size_t first, std::size_t count) {
    if (count == 0) return;
    glDrawElements(primitive, static_cast<GLsizei>(count), GL_UNSIGNED_INT,
                   reinterpret_cast<const void*>(first * sizeof(GLuint)));
    ++drawCalls;
}

}  // namespace deboor
