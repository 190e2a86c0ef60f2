#include <chrono>

#include "app/console.h"
#include "app/options.h"
#include "render/headless_context.h"
#include "render/renderer.h"

namespace deboor {
namespace {

int runMesh(const Invocation& invocation) {
    const std::filesystem::path output = outputOf(invocation, meshFormats());
    MeshSettings settings = meshSettingsOf(invocation);
    settings.backend = backendOf(invocation);
    const Document document = loadModel(invocation);

    std::optional<HeadlessContext> context;
    if (needsGpu(settings.backend)) context.emplace();
    const auto start = std::chrono::steady_clock::now();
    const Mesh mesh = withPlace(invocation.file, [&] { return tessellateByBackend(document, settings); });
    const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;

    printWarnings(mesh.warnings);
    printWarnings(saveMesh(mesh, document, output));
    printResult(invocation,
                {{"output", jsonString(output.string())},
                 {"vertices", std::to_string(mesh.positions.size())},
                 {"triangles", std::to_string(mesh.triangles.size())},
                 {"tessellate_ms", jsonNumber(elapsed.count())}},
                fmt::format("{}: {} vertices, {} triangles, tessellated in {:.2f} ms", output.string(),
                            mesh.positions.size(), mesh.triangles.size(), elapsed.count()));
    return kExitDone;
}

}  // namespace

Subcommand meshCommand() {
    return {
        "mesh",
        "Write the surfaces as triangles",
        {outputOption(meshFormats()), gridOption(), toleranceOption(), angleOption(), backendOption(), threadsOption()},
        runMesh};
}

}  // namespace deboor
