// Draws patches through tessellation shaders. The CPU's mesh still serves the outlines, picking, and the band of
// triangles between a face's patches and its trims. Only what those use of it is uploaded.
#include "render/backends/backend.h"
#include "render/backends/drawn_ranges.h"
#include "render/backends/patches.h"
#include "render/backends/sample_table.h"
#include "render/gl/render_target.h"

namespace deboor {
namespace {

/// The captured outputs of patch.tese.
struct CapturedVertex {
    glm::vec3 position;
    glm::vec3 normal;
    glm::vec2 parameters;
    int object;
    int vertex;
};

void describePatches(VertexArray& array, const GpuBuffer& buffer) {
    array.setInteger(0, buffer, sizeof(GpuPatch), offsetof(GpuPatch, object), 4);
    array.setInteger(1, buffer, sizeof(GpuPatch), offsetof(GpuPatch, samples), 4);
    array.setFloats(2, buffer, 4, sizeof(GpuPatch), offsetof(GpuPatch, corners));
}

void appendTriangles(std::span<const CapturedVertex> corners, Mesh& mesh) {
    for (const CapturedVertex& corner : corners) {
        const auto index = static_cast<std::uint32_t>(mesh.positions.size());
        mesh.positions.push_back(corner.position);
        mesh.normals.push_back(corner.normal);
        mesh.parameters.push_back(corner.parameters);
        mesh.objects.push_back(corner.object);
        if (index % 3 == 2) mesh.triangles.push_back({index - 2, index - 1, index});
    }
}

/// All that a face's patches are made from, so that they outlast an edit that changes only its band.
struct PatchSource {
    std::vector<double> knotsU;
    std::vector<double> knotsV;
    Interval domainU;
    Interval domainV;
    std::optional<std::pair<Lattice, std::vector<Strip>>> core;  ///< None for a patch to each span.

    bool operator==(const PatchSource&) const = default;
};

class HardwareBackend : public TessellationBackend {
public:
    explicit HardwareBackend(const BackendScene& parts) : TessellationBackend(parts) {
        describePatches(vertices_, patches_.buffer());
    }

    std::size_t upload(const PartMesh& part, const MeshChanges& changes) override {
        const Document& document = part.objects;
        const std::size_t bytes = TessellationBackend::upload(part, ranges_.follow(part, changes)) +
                                  samples_.sync(document, part.live, changes);
        if (changes.everything) {
            patches_.reset(document.size());
            bands_.reset(document.size());
            sources_.assign(document.size(), {});
        }
        for (const int object : changes.laidOut) {
            if (document[object].face() != nullptr) continue;
            patches_.assign(object, 0);
            bands_.assign(object, 0);
            sources_[object] = {};
        }
        for (const int object : facesLaidOut(document, changes)) write(part, object);
        return bytes + patches_.upload() + bands_.upload();
    }

    void draw(Frame& frame) override {
        frame.meshIsDrawn = isFixed_;
        drawn_.measure([&] {
            const Program& program = scene.surfaces.use(frame, stages(), isExact(frame.options.mode));
            bind(program, frame);
            vertices_.bind();
            frame.drawArrays(GL_PATCHES, 0, patches_.all().count);
            scene.surfaces.drawMesh(frame, bands_.buffer(), bands_.all().count);
        });
    }

    Mesh readBack(const PartMesh& part, Frame* frame) override {
        return frame == nullptr || isFixed_ ? meshOnLattices(part) : meshInView(part, *frame);
    }

    std::optional<std::size_t> trianglesDrawn() override {
        return isFixed_ ? std::nullopt : std::optional<std::size_t>(drawn_.latest());
    }
    std::size_t gpuBytes() const override {
        return samples_.gpuBytes() + patches_.buffer().size() + bands_.buffer().size();
    }

private:
    std::vector<GpuPatch> fixedPatches(const PartMesh& part, int object) const {
        const FaceLayout& layout = part.live.layout(object);
        return latticePatches(layout, object, samples_.firstOf(object, layout.lattice));
    }

    void write(const PartMesh& part, int object) {
        const Face& face = *part.objects[object].face();
        const FaceLayout& layout = part.live.layout(object);
        const bool bySpans = scene.patches == Patches::Spans;
        PatchSource source{face.surface.u().values(), face.surface.v().values(), layout.domainU, layout.domainV};
        if (!bySpans) source.core = {layout.lattice, layout.strips};
        if (source != sources_[object]) {
            const std::vector<GpuPatch> patches = bySpans    ? spanPatches(face.surface, object)
                                                  : isFixed_ ? fixedPatches(part, object)
                                                             : cellPatches(layout, object);
            std::copy(patches.begin(), patches.end(), patches_.assign(object, patches.size()).begin());
            sources_[object] = std::move(source);
        }
        const std::span<const glm::uvec3> band = bandOf(part, object, bySpans ? 0 : layout.triangles.size());
        std::copy(band.begin(), band.end(), bands_.assign(object, band.size()).begin());
    }

    /// The triangles outside the strips come last in a part.
    static std::span<const glm::uvec3> bandOf(const PartMesh& part, int object, std::size_t count) {
        const Mesh& mesh = part.live.mesh();
        return std::span(mesh.triangles).subspan(mesh.parts[object].triangles.end() - count, count);
    }

    ShaderFiles stages() const {
        return {.vertex = {"patch.vert"},
                .control = {"spline.glsl", "lattice.glsl", "patch.tesc"},
                .evaluation = {"spline.glsl", "lattice.glsl", "surface_output.glsl", "patch.tese"},
                .definitions = scene.splines.definitions()};
    }

    void bind(const Program& program, const Frame& frame) const {
        scene.splines.bind(program);
        samples_.bind(program);
        program.set("pixelError", frame.options.pixelError);
        glPatchParameteri(GL_PATCH_VERTICES, 1);
    }

    /// Runs the shaders on the bound patches, and returns the GL_POINTS or the corners of the GL_TRIANGLES they make.
    std::vector<CapturedVertex> capture(Frame& frame, GLenum primitive, std::size_t patchCount) const {
        ShaderFiles files = stages();
        files.captured = {"position", "normal", "parameters", "object", "vertex"};
        files.definitions += primitive == GL_POINTS ? "#define CAPTURE\n#define POINTS\n" : "#define CAPTURE\n";
        bind(frame.use(files), frame);
        // Without a complete framebuffer nothing runs, and a context with no window has none of its own.
        RenderTarget target;
        target.beginFaces({1, 1});
        const auto run = [&] {
            glEnable(GL_RASTERIZER_DISCARD);
            glDrawArrays(GL_PATCHES, 0, static_cast<GLsizei>(patchCount));
            glDisable(GL_RASTERIZER_DISCARD);
        };
        GpuQuery count(GL_PRIMITIVES_GENERATED);
        count.measure(run);
        glFinish();
        std::vector<CapturedVertex> captured(count.latest() * (primitive == GL_POINTS ? 1 : 3));
        if (!captured.empty()) {
            GpuBuffer buffer;
            buffer.resize(std::span(captured).size_bytes());
            glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer.id());
            glBeginTransformFeedback(primitive);
            run();
            glEndTransformFeedback();
            buffer.downloadPart(captured, 0, captured.size());
        }
        target.resolveFaces();
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        return captured;
    }

    /// The CPU's triangles, so that faces stay joined, with the nodes that the shaders make.
    Mesh meshOnLattices(const PartMesh& part) const {
        std::vector<GpuPatch> all;
        for (const int object : facesLaidOut(part.objects, {.everything = true})) {
            const std::vector<GpuPatch> patches = fixedPatches(part, object);
            all.insert(all.end(), patches.begin(), patches.end());
        }
        GpuBuffer buffer;
        buffer.upload(all);
        VertexArray array;
        describePatches(array, buffer);
        Mesh mesh = part.live.mesh();
        Frame anyView{scene.shaders};
        for (const CapturedVertex& node : capture(anyView, GL_POINTS, all.size())) {
            const std::uint32_t index = mesh.parts[node.object].vertices.first + node.vertex;
            mesh.positions[index] = node.position;
            mesh.normals[index] = node.normal;
        }
        return mesh;
    }

    /// Triangles that share no vertices.
    Mesh meshInView(const PartMesh& part, Frame& frame) const {
        vertices_.bind();
        std::vector<CapturedVertex> captured = capture(frame, GL_TRIANGLES, patches_.all().count);
        const auto byObject = [](const CapturedVertex& a, const CapturedVertex& b) { return a.object < b.object; };
        std::stable_sort(captured.begin(), captured.end(), byObject);
        const Mesh& source = part.live.mesh();
        Mesh mesh{.origin = source.origin, .tolerance = source.tolerance, .warnings = source.warnings};
        for (int object = 0; object < std::ssize(source.parts); ++object) {
            const auto first = static_cast<std::uint32_t>(mesh.triangles.size());
            const auto own =
                std::equal_range(captured.begin(), captured.end(), CapturedVertex{.object = object}, byObject);
            std::vector<CapturedVertex> corners(own.first, own.second);
            for (const glm::uvec3& triangle : bandOf(part, object, bands_.slot(object).count)) {
                for (const std::uint32_t i : {triangle.x, triangle.y, triangle.z})
                    corners.push_back({source.positions[i], source.normals[i], source.parameters[i], object});
            }
            appendTriangles(corners, mesh);
            const auto count = static_cast<std::uint32_t>(corners.size() / 3);
            mesh.parts.push_back({{3 * first, 3 * count}, {first, count}});
        }
        return mesh;
    }

    const bool isFixed_ = scene.patches == Patches::Fixed;
    DrawnRanges ranges_{scene.patches != Patches::Spans};
    std::vector<PatchSource> sources_;
    SampleTable samples_;
    SlotBuffer<GpuPatch> patches_{{}};
    SlotBuffer<glm::uvec3> bands_{glm::uvec3(0)};
    VertexArray vertices_;
    GpuQuery drawn_{GL_PRIMITIVES_GENERATED};
};

}  // namespace

std::unique_ptr<TessellationBackend> makeHardwareBackend(const BackendScene& scene) {
    return std::make_unique<HardwareBackend>(scene);
}

}  // namespace deboor
