#include "render/program.h"

#include "io/embedded.h"
#include "spline/error.h"

namespace deboor {

std::span<const EmbeddedFile> shaderFiles();

namespace {

std::string_view shaderText(std::string_view name) {
    for (const EmbeddedFile& file : shaderFiles()) {
        if (file.name == name) return file.contents;
    }
    fail("there is no shader named {}", name);
}

/// `read` is glGetShaderInfoLog or glGetProgramInfoLog.
std::string driverLog(GLuint id, PFNGLGETSHADERINFOLOGPROC read) {
    std::string log(4096, '\0');
    GLsizei length = 0;
    read(id, static_cast<GLsizei>(log.size()), &length, log.data());
    log.resize(length);
    return log;
}

void attachStage(GLuint program, GLenum stage, const std::vector<std::string>& files) {
    if (files.empty()) return;
    std::string source = fmt::format("#version 330 core\n#line 1 0\n{}", shaderText("frame.glsl"));
    std::string legend = "0 is frame.glsl";
    for (std::size_t i = 0; i < files.size(); ++i) {
        source += fmt::format("#line 1 {}\n{}", i + 1, shaderText(files[i]));
        legend += fmt::format(", {} is {}", i + 1, files[i]);
    }
    const GLuint shader = glCreateShader(stage);
    const char* text = source.c_str();
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);  // It lives on until the program goes.
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled == 0) fail("a shader does not compile ({}):\n{}", legend, driverLog(shader, glGetShaderInfoLog));
}

}  // namespace

Program::Program(const ShaderFiles& files) : id_(glCreateProgram()) {
    try {
        attachStage(id_, GL_VERTEX_SHADER, files.vertex);
        attachStage(id_, GL_GEOMETRY_SHADER, files.geometry);
        attachStage(id_, GL_FRAGMENT_SHADER, files.fragment);
        glLinkProgram(id_);
        GLint linked = 0;
        glGetProgramiv(id_, GL_LINK_STATUS, &linked);
        if (linked == 0) fail("{} does not link:\n{}", files.fragment.back(), driverLog(id_, glGetProgramInfoLog));
    } catch (...) {
        glDeleteProgram(id_);
        throw;
    }
}

Program::~Program() {
    glDeleteProgram(id_);
}

}  // namespace deboor
