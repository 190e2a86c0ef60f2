#pragma once

#include <glad/gl.h>

#include <cstddef>
#include <span>

namespace deboor {

/// Owns one OpenGL name. The arguments are glad's pointers to the functions that make and delete it.
template <auto& Generate, auto& Delete>
class GlObject {
public:
    GlObject() { Generate(1, &id_); }
    ~GlObject() { Delete(1, &id_); }
    GlObject(const GlObject&) = delete;
    GlObject& operator=(const GlObject&) = delete;

    GLuint id() const { return id_; }

private:
    GLuint id_ = 0;
};

using Framebuffer = GlObject<glGenFramebuffers, glDeleteFramebuffers>;
using Renderbuffer = GlObject<glGenRenderbuffers, glDeleteRenderbuffers>;
using Texture = GlObject<glGenTextures, glDeleteTextures>;

/// The uploads return the number of bytes sent.
class GpuBuffer {
public:
    GLuint id() const { return name_.id(); }

    /// Replaces the contents, reusing the storage if the size is the same. Throws Error when memory runs out.
    template <typename Array>
    std::size_t upload(const Array& array) {
        resize(std::span(array).size_bytes());
        return uploadPart(array, 0, array.size());
    }
    template <typename Array>
    std::size_t uploadPart(const Array& array, std::size_t first, std::size_t count) {
        return write(first * sizeof(array[0]), std::as_bytes(std::span(array).subspan(first, count)));
    }

    /// The contents are undefined after a change of size.
    void resize(std::size_t bytes);
    std::size_t size() const { return size_; }

private:
    std::size_t write(std::size_t offset, std::span<const std::byte> bytes);

    GlObject<glGenBuffers, glDeleteBuffers> name_;
    std::size_t size_ = 0;
};

class VertexArray {
public:
    void bind() const { glBindVertexArray(name_.id()); }
    void setFloats(GLuint location, const GpuBuffer& buffer, int count, int stride = 0, std::size_t offset = 0);
    void setInteger(GLuint location, const GpuBuffer& buffer, int stride = 0, std::size_t offset = 0);
    void setIndices(const GpuBuffer& buffer);

private:
    void enable(GLuint location, const GpuBuffer& buffer);

    GlObject<glGenVertexArrays, glDeleteVertexArrays> name_;
};

/// Each sampler of the shaders has a unit to itself.
enum class TextureUnit { FaceColour, FaceDepth, ObjectTable, Breakpoints, SplineRecords, SplineData, Samples, Legend };

void bindTexture(TextureUnit unit, GLenum target, const Texture& texture);
void bindBufferTexture(TextureUnit unit, const Texture& texture, GLenum format, const GpuBuffer& buffer);

}  // namespace deboor
