#pragma once

#include <glad/gl.h>

#include <array>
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

    /// Waits for the GPU.
    template <typename Array>
    void downloadPart(Array& array, std::size_t first, std::size_t count) const {
        read(first * sizeof(array[0]), std::as_writable_bytes(std::span(array).subspan(first, count)));
    }
    /// The contents are undefined after a change of size.
    void resize(std::size_t bytes);
    std::size_t size() const { return size_; }

private:
    void read(std::size_t offset, std::span<std::byte> bytes) const;
    std::size_t write(std::size_t offset, std::span<const std::byte> bytes);

    GlObject<glGenBuffers, glDeleteBuffers> name_;
    std::size_t size_ = 0;
};

class VertexArray {
public:
    void bind() const { glBindVertexArray(name_.id()); }
    void setFloats(GLuint location, const GpuBuffer& buffer, int count, int stride = 0, std::size_t offset = 0);
    void setInteger(GLuint location, const GpuBuffer& buffer, int stride = 0, std::size_t offset = 0, int count = 1);
    void setIndices(const GpuBuffer& buffer);

private:
    void enable(GLuint location, const GpuBuffer& buffer);

    GlObject<glGenVertexArrays, glDeleteVertexArrays> name_;
};

/// Measures stretches of GPU work without waiting for them, so a result comes a frame or two late.
class GpuQuery {
public:
    /// GL_TIME_ELAPSED or GL_PRIMITIVES_GENERATED.
    explicit GpuQuery(GLenum target) : target_(target) {}

    template <typename Work>
    void measure(Work&& work) {
        latest();
        if (issued_ - answered_ == queries_.size()) return work();
        const Scope scope(target_, queries_[issued_++ % queries_.size()].id());
        work();
    }
    /// The newest result that is ready.
    GLuint64 latest();

private:
    struct Scope {
        GLenum target;
        Scope(GLenum kind, GLuint query) : target(kind) { glBeginQuery(target, query); }
        ~Scope() { glEndQuery(target); }
    };

    GLenum target_;
    std::array<GlObject<glGenQueries, glDeleteQueries>, 4> queries_;
    std::size_t issued_ = 0;
    std::size_t answered_ = 0;
    GLuint64 latest_ = 0;
};

/// Each sampler of the shaders has a unit to itself.
enum class TextureUnit {
    FaceColour,
    FaceDepth,
    ObjectTable,
    Breakpoints,
    SplineRecords,
    SplineData,
    Samples,
    Copies,
    Legend,
    Solids,
    Replaced,
    ColourSums,
    ExtraSums
};

void bindTexture(TextureUnit unit, GLenum target, const Texture& texture);
void bindBufferTexture(TextureUnit unit, const Texture& texture, GLenum format, const GpuBuffer& buffer);

}  // namespace deboor
