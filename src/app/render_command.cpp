#include <charconv>
#include <climits>
#include <cmath>

#include "app/console.h"
#include "app/options.h"
#include "base/text.h"
#include "render/framing.h"
#include "render/gl/driver.h"
#include "render/gl/headless_context.h"
#include "render/overlays/construction_overlay.h"
#include "render/stage.h"
#include "render/system_fonts.h"

namespace deboor {
namespace {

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

/// The `count` numbers of an option, if it is given.
std::optional<Vec3> numbersOf(const Invocation& invocation, const std::string& option, int count) {
    const std::optional<std::string> text = invocation.value(option);
    if (!text) return std::nullopt;
    return asUsage(option, [&] {
        const std::vector<std::string_view> fields = splitFields(*text);
        if (std::ssize(fields) != count) fail("expected {}, but found {}", counted(count, "number"), excerpt(*text));
        Vec3 numbers(0);
        for (int i = 0; i < count; ++i) numbers[i] = readNumber(fields[i]);
        return numbers;
    });
}

struct CloseUp {
    std::optional<Vec3> centre;
    std::optional<double> height;
};

CloseUp closeUpOf(const Invocation& invocation) {
    CloseUp closeUp{numbersOf(invocation, "--centre", 3)};
    if (const auto height = numbersOf(invocation, "--height", 1)) {
        if (height->x <= 0) throw UsageError(fmt::format("--height: the value must be positive, not {}", height->x));
        closeUp.height = height->x;
    }
    return closeUp;
}

void aimCamera(Camera& camera, std::span<const Vec3> points, const CloseUp& closeUp) {
    // Past this ratio to the model's size, the floats of a picture hold nothing of it.
    constexpr double kMostScale = 1e9;
    camera.fitPoints(points);
    const double size = camera.sceneSize;
    if (closeUp.centre) {
        if (glm::distance(*closeUp.centre, camera.target) > kMostScale * size)
            fail("--centre: the point is too far from the model, which is {:.3g} across", size);
        camera.fitPointsAbout(*closeUp.centre, points);
    }
    if (!closeUp.height) return;
    if (!Interval{size / kMostScale, size * kMostScale}.contains(*closeUp.height))
        fail("--height: {} is out of all scale with the model, which is {:.3g} across", *closeUp.height, size);
    camera.setHeight(*closeUp.height);
}

std::optional<ClipPlane> clipPlaneOf(const Invocation& invocation) {
    const std::optional<std::string> text = invocation.value("--clip");
    if (!text && invocation.has("--no-caps")) throw UsageError("--no-caps needs --clip");
    if (!text) return std::nullopt;
    return asUsage("--clip", [&] {
        const std::vector<std::string_view> fields = splitFields(*text);
        if (fields.size() != 6) fail("expected a point and a normal, X,Y,Z,NX,NY,NZ, but found {}", excerpt(*text));
        ClipPlane plane{.caps = !invocation.has("--no-caps")};
        for (int i = 0; i < 6; ++i) (i < 3 ? plane.point : plane.normal)[i % 3] = readNumber(fields[i]);
        if (!std::isnormal(glm::length(plane.normal))) fail("the normal has no usable length");
        plane.normal = glm::normalize(plane.normal);
        return plane;
    });
}

std::optional<glm::vec4> backgroundOf(const Invocation& invocation) {
    const std::optional<std::string> text = invocation.value("--background");
    if (!text) return std::nullopt;
    if (*text == "transparent") return glm::vec4(0);
    unsigned rgb = 0;
    const char* end = text->data() + text->size();
    if (text->size() != 7 || text->front() != '#' || std::from_chars(text->data() + 1, end, rgb, 16).ptr != end)
        throw UsageError(fmt::format("--background: expected transparent or #RRGGBB, but found {}", excerpt(*text)));
    return glm::vec4(rgb >> 16, (rgb >> 8) & 255, rgb & 255, 255) / 255.0F;
}

ModeSettings modeSettingsOf(const Invocation& invocation, Mode mode) {
    const auto given = [&](const std::string& option, int count, bool suits) {
        if (invocation.has(option) && !suits)
            throw UsageError(fmt::format("{} does not apply to --mode {}", option, nameOf(mode)));
        return numbersOf(invocation, option, count);
    };
    const auto direction = [&](const std::string& option, Mode owner, const Vec3& usual) {
        const Vec3 vector = given(option, 3, mode == owner).value_or(usual);
        if (!std::isnormal(glm::length(vector))) throw UsageError(option + ": the direction has no usable length");
        return vector;
    };
    ModeSettings modes{.lit = invocation.has("--lit"), .legend = !invocation.has("--no-legend")};
    if (given("--stripes", 1, mode == Mode::Zebra || mode == Mode::Isophotes)) {
        modes.stripes = asUsage("--stripes", [&] {
            return readInteger(invocation.values("--stripes").front(), "the count", 1, ModeSettings::kMostStripes);
        });
    }
    if (const auto angle = given("--stripe-angle", 1, mode == Mode::Zebra)) modes.stripeAngle = angle->x;
    modes.light = direction("--light", Mode::Isophotes, modes.light);
    modes.pull = direction("--pull", Mode::Draft, modes.pull);
    if (const auto radius = given("--threshold", 1, mode == Mode::MinRadius)) {
        if (radius->x < 0) throw UsageError("--threshold: a radius cannot be negative");
        modes.radiusThreshold = radius->x;
    }
    if (const auto range = given("--range", 2, isMeasured(mode))) {
        if (range->x >= range->y) throw UsageError("--range: MIN must be less than MAX");
        modes.ranges[mode] = {range->x, range->y};
    }
    return modes;
}

DrawOptions drawOptionsOf(const Invocation& invocation, glm::ivec2 size) {
    const NetDisplay nets = invocation.has("--object") ? NetDisplay::Current : NetDisplay::All;
    const int shortSide = std::min(size.x, size.y);
    const Mode mode = choiceOf(invocation, "--mode", allModes(), Mode::Shaded);
    const std::optional<glm::vec4> background = backgroundOf(invocation);
    return {.mode = mode,
            .nets = invocation.has("--net") ? nets : NetDisplay::None,
            .knotLines = !isExact(mode) || invocation.has("--knot-lines"),
            .outlines = !invocation.has("--no-edges"),
            .axisTriad = !background && shortSide >= kSmallestSideWithTriad,
            .background = background,
            // A larger picture is a sharper one, not one with finer lines.
            .pixelScale = std::max(1.0F, static_cast<float>(shortSide) / 900),
            .clipPlane = clipPlaneOf(invocation),
            .modes = modeSettingsOf(invocation, mode),
            .pixelError = pixelErrorOf(invocation)};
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

std::string legendJson(const ColourScale& scale) {
    return jsonObject({{"title", jsonString(scale.title)},
                       {"unit", jsonString(scale.unit)},
                       {"min", jsonNumber(scale.range.min)},
                       {"max", jsonNumber(scale.range.max)}});
}

int runRender(const Invocation& invocation) {
    const std::filesystem::path output = outputOf(invocation, pictureFormats());
    MeshSettings settings = meshSettingsOf(invocation);
    settings.backend = backendOf(invocation);
    const std::optional<ConstructionRequest> construction = constructionRequestOf(invocation);
    Camera camera = cameraOf(invocation);
    const CloseUp closeUp = closeUpOf(invocation);
    DrawOptions options = drawOptionsOf(invocation, camera.viewport);

    const Scene scene = loadModel(invocation);
    if (invocation.has("--object") || construction) options.currentObject = objectOf(invocation, scene);
    Overlay overlay;
    Overlay finished;  // It is what gets framed, so that the pictures of all steps line up.
    if (construction) {
        const Object object = scene.objectAt(options.currentObject);
        const Vec2 uv = withPlace("--construction", [&] { return parametersOn(object, construction->parameters); });
        addConstruction(overlay, object, uv, construction->step);
        addConstruction(finished, object, uv);
    }

    const HeadlessContext context;
    if (isExact(options.mode) || needsGpu(settings.backend)) printWarnings(driverWarnings());
    if (isMeasured(options.mode) && options.modes.legend && !interfaceFont(FontWeight::Regular))
        printWarnings({"Fontconfig finds no font, so the legend has no text (on Debian: apt install fonts-inter)"});
    Stage stage;
    Renderer& renderer = stage.renderer;
    if (const auto folder = invocation.value("--shaders")) {
        if (std::error_code missing; !std::filesystem::is_directory(*folder, missing))
            fail("{}: there is no such folder", *folder);
        renderer.reloadShaders(*folder);
    }
    withPlace(invocation.file, [&] { stage.show(scene, {.everything = true}, settings); });
    printWarnings(stage.meshes.warnings());
    aimCamera(camera, pointsToFrame(scene, stage.meshes, options, finished), closeUp);
    stage.draw(scene, camera, options, overlay);
    if (const std::string note = renderer.fallbackNote(scene); isExact(options.mode) && !note.empty())
        printWarnings({note});
    if (const std::string note = renderer.refinementNote(); !note.empty()) printWarnings({note});
    if (!renderer.shaderError().empty()) throw Error(renderer.shaderError());
    savePng(renderer.readImage(), output);

    const glm::ivec2 size = camera.viewport;
    printResult(invocation,
                {{"output", jsonString(output.string())},
                 {"width", std::to_string(size.x)},
                 {"height", std::to_string(size.y)},
                 {"triangles", std::to_string(renderer.stats().triangles)},
                 {"legend", isMeasured(options.mode) ? legendJson(renderer.colourScale(options)) : "null"},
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
             {"--centre", "X,Y,Z", "The point in the middle of the picture (default: the model's middle)"},
             {"--height", "H", "The picture's height there, in model units (default: all of the model shows)"},
             {"--background", "B", "transparent or #RRGGBB, with no gradient, ground grid or axes"},
             {"--no-edges", "", "Leave the faces' outlines out"},
             {"--clip", "X,Y,Z,NX,NY,NZ", "Cut away the side of this point that the normal points to"},
             {"--no-caps", "", "Leave the solids that --clip cuts open"},
             {"--mode", "M", namesOf(allModes()) + " (default shaded)"},
             {"--stripes", "N", "zebra, isophotes: dark stripes in half a turn (default 12)"},
             {"--stripe-angle", "DEG", "zebra: 0 is horizontal (default), 90 vertical"},
             {"--light", "X,Y,Z", "isophotes: the direction of the light (default 0,0,1)"},
             {"--pull", "X,Y,Z", "draft: the pull direction (default 0,0,1)"},
             {"--threshold", "R", "min-radius: mark tighter radii (default: about 1% of the diagonal)"},
             {"--range", "MIN,MAX", "The ends of the legend (default: automatic)"},
             {"--lit", "", "Shade the legend's colours a little, to show the shape"},
             {"--no-legend", "", "Leave the legend out"},
             {"--knot-lines", "", "Draw knot lines in the inspection modes too"},
             {"--net", "", "Draw the control nets; with --object, only that one"},
             {"--construction", "U[,V]", "Draw the de Boor construction at these parameters"},
             {"--step", "N", "Stop the construction after N levels"},
             objectOption(),
             gridOption(),
             toleranceOption(),
             angleOption(),
             backendOption(),
             pixelErrorOption(),
             {"--shaders", "DIR", "Files in this folder take the place of the built-in shaders"}},
            runRender};
}

}  // namespace deboor
