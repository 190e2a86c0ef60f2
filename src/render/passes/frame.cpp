#include "render/passes/frame.h"

#include <glm/ext/matrix_transform.hpp>

#include "render/gl/driver.h"

namespace deboor {
namespace {

/// Fewer copies than this are drawn without looking where they are.
constexpr std::uint32_t kFewestCulledCopies = 64;
/// A software driver keeps all the triangles that it has yet to fill, at about 100 bytes each.
constexpr std::size_t kSoftwareBatchTriangles = 400'000;

/// The runs of these rows that may show.
std::vector<IndexRange> rowsInView(const Frame& frame, IndexRange rows) {
    // A call costs about as much as a few copies, so short gaps are drawn too.
    constexpr std::uint32_t kShortestGap = 4;
    constexpr double kMarkerPixels = 12;
    const PartInFrame& part = frame.part;
    if (part.visibleCopies < kFewestCulledCopies || part.hull.empty()) return {rows};
    const Camera& camera = frame.camera;
    const glm::dmat3 axes(camera.right(), camera.up(), camera.forward());
    const double pixelAtTarget = camera.pixelSize(camera.target);
    std::vector<IndexRange> runs;
    for (std::uint32_t row = rows.first; row < rows.end(); ++row) {
        const Transform& transform = part.copies->transformOf(row);
        const Vec3 centre = (transform(part.hull.centre()) - camera.target) * axes;
        const double radius = transform.scale() * part.hull.diagonal() / 2;
        const double farPixel = pixelAtTarget * (camera.orthographic ? 1 : 1 + (centre.z + radius) / camera.distance);
        const Vec2 reach = (0.5 * Vec2(camera.viewport) + kMarkerPixels * frame.options.pixelScale) * farPixel + radius;
        if (farPixel <= 0 || std::abs(centre.x) > reach.x || std::abs(centre.y) > reach.y ||
            2 * radius < part.smallestPixels * farPixel)
            continue;
        // A copy that is too small must stay out, or it would look unlike its neighbours.
        if (runs.empty() || row >= runs.back().end() + (part.smallestPixels > 0 ? 1 : kShortestGap))
            runs.push_back({row, 0});
        runs.back().count = row + 1 - runs.back().first;
    }
    return runs;
}

}  // namespace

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
    // A hundredth of a pixel or so. What lies in the plane is kept whole, and not as rounding decides.
    constexpr double kKeptBeyond = 1e-5;
    const Vec3 normal = glm::normalize(Vec3(toEye * Vec4(-options.clipPlane->normal, 0)));
    return (keepsCutSide ? -1.0 : 1.0) * Vec4(normal, kKeptBeyond - glm::dot(normal, Vec3(toEye[3])));
}

const Program& Frame::use(const ShaderFiles& files) {
    return use(files, part.copies != nullptr ? part.copies->anchor() : Vec3(0));
}

const Program& Frame::use(const ShaderFiles& files, const Vec3& origin) {
    const Program& program = shaders.get(files);
    inUse = &program;
    program.use();
    program.set("modelView", glm::mat4(modelView(origin)));
    program.set("projection", glm::mat4(projection()));
    program.set("keptSide", keptSide());
    program.set("viewport", glm::vec2(camera.viewport));
    program.set("pixelScale", options.pixelScale);
    program.set("currentObject", options.currentObject < 0 ? -1 : std::max(part.currentObject, 0));
    program.set("highlightedObject", highlightsObject ? part.currentObject : -1);
    program.set("currentCopy", part.currentRow);
    program.set("highlightedPlacements", glm::vec2(highlightedPlacements));
    program.set("firstCopy", part.copies != nullptr ? static_cast<int>(part.rows.first) : -1);
    program.set("copyTable", TextureUnit::Copies);
    program.set("highlightColour", glm::vec3(kHighlightColour));
    program.set("objectTable", TextureUnit::ObjectTable);
    program.set("replaced", TextureUnit::Replaced);
    program.set("skipsReplaced", part.skipsReplaced ? 1 : 0);
    return program;
}

void Frame::drawCopies(const std::function<void(GLsizei)>& draw) {
    if (part.copies == nullptr) {
        ++drawCalls;
        return draw(1);
    }
    const std::uint32_t split = std::clamp(part.copies->firstMirrored(), part.rows.first, part.rows.end());
    const bool paces = part.rows.count * part.triangles > kSoftwareBatchTriangles && rendersInSoftware();
    const auto batch =
        static_cast<std::uint32_t>(paces ? 1 + kSoftwareBatchTriangles / part.triangles : part.rows.count);
    std::uint32_t queued = 0;
    for (const bool mirrored : {false, true}) {
        const IndexRange rows = mirrored ? IndexRange{split, part.rows.end() - split}
                                         : IndexRange{part.rows.first, split - part.rows.first};
        if (mirrored) glFrontFace(GL_CW);
        for (const IndexRange run : rowsInView(*this, rows)) {
            for (std::uint32_t first = run.first; first < run.end(); first += batch) {
                if (paces && queued >= batch) {
                    glFinish();
                    queued = 0;
                }
                const std::uint32_t count = std::min(batch, run.end() - first);
                inUse->set("firstCopy", static_cast<int>(first));
                draw(static_cast<GLsizei>(count));
                queued += count;
                ++drawCalls;
            }
        }
        if (mirrored) glFrontFace(GL_CCW);
    }
}

void Frame::drawArrays(GLenum primitive, std::size_t first, std::size_t count) {
    if (count == 0) return;
    drawCopies([&](GLsizei copies) {
        glDrawArraysInstanced(primitive, static_cast<GLint>(first), static_cast<GLsizei>(count), copies);
    });
}

void Frame::drawElements(GLenum primitive, std::size_t first, std::size_t count) {
    if (count == 0) return;
    drawCopies([&](GLsizei copies) {
        glDrawElementsInstanced(primitive, static_cast<GLsizei>(count), GL_UNSIGNED_INT,
                                reinterpret_cast<const void*>(first * sizeof(GLuint)), copies);
    });
}

}  // namespace deboor
