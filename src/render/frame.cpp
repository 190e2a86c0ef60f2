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

void Frame::use(const Program& program, const Vec3& origin) const {
    program.use();
    program.set("modelView", glm::mat4(modelView(origin)));
    program.set("projection", glm::mat4(projection()));
    program.set("viewport", glm::vec2(camera.viewport));
    program.set("pixelScale", options.pixelScale);
    program.set("currentObject", options.currentObject);
    program.set("highlightedObject", highlightedObject);
    program.set("highlightColour", glm::vec3(kHighlightColour));
    program.set("objectTable", TextureUnit::ObjectTable);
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
