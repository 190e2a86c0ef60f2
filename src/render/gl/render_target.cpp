#include "render/gl/render_target.h"

#include "base/error.h"

namespace deboor {
namespace {

constexpr int kSamples = 4;  // OpenGL 3.3 guarantees as many.

void attachSampled(GLenum attachment, const Renderbuffer& buffer, GLenum format, glm::ivec2 size) {
    glBindRenderbuffer(GL_RENDERBUFFER, buffer.id());
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, kSamples, format, size.x, size.y);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer.id());
}

void attachTexture(GLenum attachment, const Texture& texture, GLint format, GLenum layout, glm::ivec2 size) {
    glBindTexture(GL_TEXTURE_2D, texture.id());
    glTexImage2D(GL_TEXTURE_2D, 0, format, size.x, size.y, 0, layout, GL_UNSIGNED_BYTE, nullptr);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, texture.id(), 0);
}

bool framebufferIsComplete() {
    return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

Pixel straightened(const Pixel& premultiplied) {
    const int alpha = premultiplied.a;
    if (alpha == 0 || alpha == 255) return premultiplied;
    return {glm::min((255 * glm::ivec3(premultiplied) + alpha / 2) / alpha, 255), alpha};
}

}  // namespace

void RenderTarget::allocate(glm::ivec2 size) {
    GLint largest = 0;
    glGetIntegerv(GL_MAX_RENDERBUFFER_SIZE, &largest);
    if (size.x > largest || size.y > largest) {
        fail(ErrorKind::OverLimit, "a picture of {}x{} is too large: the graphics driver allows {} pixels a side",
             size.x, size.y, largest);
    }
    size_ = {0, 0};
    sums_.reset();
    glBindFramebuffer(GL_FRAMEBUFFER, sampled_.id());
    attachSampled(GL_COLOR_ATTACHMENT0, sampledColour_, GL_RGBA8, size);
    attachSampled(GL_DEPTH_ATTACHMENT, sampledDepth_, GL_DEPTH_COMPONENT32F, size);
    bool complete = framebufferIsComplete();
    glBindFramebuffer(GL_FRAMEBUFFER, resolved_.id());
    attachTexture(GL_COLOR_ATTACHMENT0, faceColour_, GL_RGBA8, GL_RGBA, size);
    attachTexture(GL_DEPTH_ATTACHMENT, faceDepth_, GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, size);
    complete = complete && framebufferIsComplete();
    glBindFramebuffer(GL_FRAMEBUFFER, picture_.id());
    attachTexture(GL_COLOR_ATTACHMENT0, colour_, GL_RGBA8, GL_RGBA, size);
    // The picture of a slow drag is stretched over the viewport.
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    for (const GLenum wrap : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
        glTexParameteri(GL_TEXTURE_2D, wrap, GL_CLAMP_TO_EDGE);
    complete = complete && framebufferIsComplete();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    if (!complete)
        fail(ErrorKind::OutOfMemory, "the graphics driver has no room for a picture of {}x{}", size.x, size.y);
    size_ = size;
}

void RenderTarget::beginFaces(glm::ivec2 size) {
    if (size != size_) allocate(size);
    glBindFramebuffer(GL_FRAMEBUFFER, sampled_.id());
    glViewport(0, 0, size.x, size.y);
    glDisable(GL_SCISSOR_TEST);
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glDisable(GL_BLEND);
    glDisable(GL_CULL_FACE);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CLIP_DISTANCE0);
}

std::unique_ptr<RenderTarget::Sums> RenderTarget::allocateSums() const {
    auto sums = std::make_unique<Sums>();
    glBindFramebuffer(GL_FRAMEBUFFER, sums->framebuffer.id());
    const auto attach = [&](GLenum attachment, const Texture& texture, GLenum format) {
        glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, texture.id());
        glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, kSamples, format, size_.x, size_.y, GL_TRUE);
        glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D_MULTISAMPLE, texture.id(), 0);
    };
    constexpr GLenum kOutputs[] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    attach(kOutputs[0], sums->colour, GL_RGBA16F);
    attach(kOutputs[1], sums->extra, GL_R16F);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, sampledDepth_.id());
    glDrawBuffers(2, kOutputs);
    if (framebufferIsComplete()) return sums;
    fail(ErrorKind::OutOfMemory, "the graphics driver has no room for caps or transparency in a picture of {}x{}",
         size_.x, size_.y);
}

void RenderTarget::beginSums(const glm::vec4& start) {
    if (!sums_) sums_ = allocateSums();
    glBindFramebuffer(GL_FRAMEBUFFER, sums_->framebuffer.id());
    const glm::vec4 zero(0);
    glClearBufferfv(GL_COLOR, 0, &start.x);
    glClearBufferfv(GL_COLOR, 1, &zero.x);
    glDepthMask(GL_FALSE);
    glEnable(GL_BLEND);
}

void RenderTarget::endSums() {
    glDisable(GL_BLEND);
    glDepthMask(GL_TRUE);
    glBindFramebuffer(GL_FRAMEBUFFER, sampled_.id());
    bindTexture(TextureUnit::ColourSums, GL_TEXTURE_2D_MULTISAMPLE, sums_->colour);
    bindTexture(TextureUnit::ExtraSums, GL_TEXTURE_2D_MULTISAMPLE, sums_->extra);
}

void RenderTarget::resolveSums(const Program& program, const std::function<void()>& draw) {
    program.set("colourSums", TextureUnit::ColourSums);
    program.set("extraSums", TextureUnit::ExtraSums);
    glDisable(GL_CLIP_DISTANCE0);
    glEnable(GL_SAMPLE_MASK);
    for (int sample = 0; sample < kSamples; ++sample) {
        glSampleMaski(0, 1U << sample);
        program.set("sampleIndex", sample);
        draw();
    }
    glDisable(GL_SAMPLE_MASK);
    glEnable(GL_CLIP_DISTANCE0);
}

void RenderTarget::resolveFaces() {
    glDisable(GL_CLIP_DISTANCE0);
    glDisable(GL_DEPTH_TEST);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved_.id());
    glBlitFramebuffer(0, 0, size_.x, size_.y, 0, 0, size_.x, size_.y, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT,
                      GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, picture_.id());
    bindTexture(TextureUnit::FaceColour, GL_TEXTURE_2D, faceColour_);
    bindTexture(TextureUnit::FaceDepth, GL_TEXTURE_2D, faceDepth_);
}

Image RenderTarget::read() const {
    Image image{size_.x, size_.y, std::vector<Pixel>(static_cast<std::size_t>(size_.x) * size_.y)};
    if (image.pixels.empty()) return image;
    glBindFramebuffer(GL_READ_FRAMEBUFFER, picture_.id());
    glReadPixels(0, 0, size_.x, size_.y, GL_RGBA, GL_UNSIGNED_BYTE, image.pixels.data());
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
    const auto row = [&](int y) { return image.pixels.begin() + y * size_.x; };
    for (int y = 0; y < size_.y / 2; ++y) std::swap_ranges(row(y), row(y + 1), row(size_.y - 1 - y));
    std::ranges::transform(image.pixels, image.pixels.begin(), straightened);
    return image;
}

}  // namespace deboor
