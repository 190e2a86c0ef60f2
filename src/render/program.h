#pragma once

#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <string>
#include <vector>

#include "render/gl_objects.h"

namespace deboor {

/// For each stage, the files of shaders/ that are joined to make it, after frame.glsl.
struct ShaderFiles {
    std::vector<std::string> vertex;
    std::vector<std::string> geometry;  ///< May be empty.
    std::vector<std::string> fragment;
};

class Program {
public:
    /// Throws Error with the driver's log.
    explicit Program(const ShaderFiles& files);
    ~Program();
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    void use() const { glUseProgram(id_); }

    /// These need the program in use, and pass over a uniform that it lacks.
    void set(const char* name, int value) const { glUniform1i(locate(name), value); }
    void set(const char* name, TextureUnit unit) const { set(name, static_cast<int>(unit)); }
    void set(const char* name, float value) const { glUniform1f(locate(name), value); }
    void set(const char* name, const glm::vec2& value) const { glUniform2fv(locate(name), 1, &value.x); }
    void set(const char* name, const glm::vec3& value) const { glUniform3fv(locate(name), 1, &value.x); }
    void set(const char* name, const glm::vec4& value) const { glUniform4fv(locate(name), 1, &value.x); }
    void set(const char* name, const glm::mat3& value) const { glUniformMatrix3fv(locate(name), 1, 0, &value[0].x); }
    void set(const char* name, const glm::mat4& value) const { glUniformMatrix4fv(locate(name), 1, 0, &value[0].x); }

private:
    GLint locate(const char* name) const { return glGetUniformLocation(id_, name); }

    GLuint id_;
};

}  // namespace deboor
