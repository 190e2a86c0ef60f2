#include <climits>

#include "app/console.h"
#include "app/options.h"
#include "io/text.h"
#include "render/construction_overlay.h"
#include "render/framing.h"
#include "render/headless_context.h"
#include "render/renderer.h"

namespace deboor {
namespace {

constexpr int kLongestPictureSide = 8192;  ///< With its multisampled buffers, such a square takes 3 GB.
constexpr int kSmallestSideWithTriad = 240;

std::vector<FileFormat> pictureFormats() {
    return {{"PNG image", {".png"}}};
}

/// "a, b, c".
template <typename Choice>
std::string namesOf(std::span<const Choice> choices) {
    std::string names;
    for (const Choice choice : choices) names += fmt::format("{}{}", names.empty() ? "" : ", ", nameOf(choice));
    return names;
}

template <typename Choice>
Choice choiceOf(const Invocation& invocation, const std::string& option, std::span<const Choice> choices,
                Choice usual) {
    const std::string name = invocation.value(option).value_or(nameOf(usual));
    for (const Choice choice : choices) {
        if (name == nameOf(choice)) return choice;
    }
    throw UsageError(fmt::format("{}: expected one of {}, but found {}", option, namesOf(choices), excerpt(name)));
}

Camera cameraOf(const Invocation& invocation) {
    const View view = choiceOf(invocation, "--view", allViews(), View::Iso);
    const std::string size = invocation.value("--size").value_or("1280x720");
    Camera camera{.orthographic = view != View::Iso,
                  .viewport = parseDimensions("--size", size, 1, kLongestPictureSide)};
    camera.setView(view);
    return camera;
}

DrawOptions drawOptionsOf(const Invocation& invocation, glm::ivec2 size) {
    const NetDisplay nets = invocation.has("--object") ? NetDisplay::Current : NetDisplay::All;
    const int shortSide = std::min(size.x, size.y);
    return {.mode = choiceOf(invocation, "--mode", allModes(), Mode::Shaded),
            .nets = invocation.has("--net") ? nets : NetDisplay::None,
            .axisTriad = shortSide >= kSmallestSideWithTriad,
            // A larger picture is a sharper one, not one with finer lines.
            .pixelScale = std::max(1.0F, static_cast<float>(shortSide) / 900)};
}

struct ConstructionRequest {
    std::vector<double> parameters;
    double step = kInfinity;
};

std::optional<ConstructionRequest> constructionRequestOf(const Invocation& invocation) {
    const auto parameters = invocation.value("--construction");
    const auto step = invocation.value("--step");
    if (!parameters && step) throw UsageError("--step needs --construction");
    if (!parameters) return std::nullopt;
    ConstructionRequest request{parseParameters("--construction", *parameters)};
    if (step) request.step = asUsage("--step", [&] { return readInteger(*step, "the step", 0, INT_MAX); });
    return request;
}

int runRender(const Invocation& invocation) {
    const std::filesystem::path output = outputOf(invocation, pictureFormats());
    const MeshSettings settings = meshSettingsOf(invocation);
    const std::optional<ConstructionRequest> construction = constructionRequestOf(invocation);
    Camera camera = cameraOf(invocation);
    DrawOptions options = drawOptionsOf(invocation, camera.viewport);

    const Document document = loadModel(invocation);
    if (invocation.has("--object") || construction) options.currentObject = objectOf(invocation, document);
    Overlay overlay;
    Overlay finished;  // It is what gets framed, so that the pictures of all steps line up.
    if (construction) {
        const Object& object = document[options.currentObject];
        const Vec2 uv = withPlace("--construction", [&] { return parametersOn(object, construction->parameters); });
        addConstruction(overlay, object, uv, construction->step);
        addConstruction(finished, object, uv);
    }

    const HeadlessContext context;
    Renderer renderer;
    renderer.sync(document, {.everything = true}, settings);
    printWarnings(renderer.liveMesh().mesh().warnings);
    camera.fitPoints(pointsToFrame(document, renderer.liveMesh().mesh(), options, finished));
    renderer.draw(camera, options, overlay);
    savePng(renderer.readImage(), output);

    const glm::ivec2 size = camera.viewport;
    printResult(invocation,
                {{"output", jsonString(output.string())},
                 {"width", std::to_string(size.x)},
                 {"height", std::to_string(size.y)},
                 {"triangles", std::to_string(renderer.stats().triangles)},
                 {"renderer", jsonString(glRendererName())}},
                fmt::format("{}: {}x{} pixels", output.string(), size.x, size.y));
    return kExitDone;
}

}  // namespace

Subcommand renderCommand() {
    return {"render",
            "Draw a picture, with no display",
            {outputOption(pictureFormats()),
             {"--size", "WxH", "In pixels (default 1280x720)"},
             {"--view", "V", namesOf(allViews()) + " (default iso)"},
             {"--mode", "M", namesOf(allModes()) + " (default shaded)"},
             {"--net", "", "Draw the control nets; with --object, only that one"},
             {"--construction", "U[,V]", "Draw the de Boor construction at these parameters"},
             {"--step", "N", "Stop the construction after N levels"},
             objectOption(),
             gridOption(),
             toleranceOption(),
             angleOption(),
             backendOption()},
            runRender};
}

}  // namespace deboor
