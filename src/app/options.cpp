#include "app/options.h"

#include <climits>

#include "app/console.h"
#include "base/text.h"
#include "io/examples.h"
#include "render/draw_options.h"
#include "tessellate/tessellate.h"

namespace deboor {
namespace {

constexpr int kMaxThreadsOption = 1024;

double parsePositive(std::string_view option, std::string_view text, double max) {
    return asUsage(option, [&] {
        const double value = readNumber(text);
        if (value <= 0) fail("the value must be positive, not {}", excerpt(text));
        if (value > max) fail("the value must be at most {}, not {}", max, excerpt(text));
        return value;
    });
}

}  // namespace

Scene loadModel(const Invocation& invocation) {
    const std::string reader = invocation.value("--reader").value_or("own");
    if (reader != "own" && reader != "occt")
        throw UsageError(fmt::format("--reader: expected own or occt, but found {}", excerpt(reader)));
    LoadedScene loaded = loadFileOrExample(invocation.file, {.reader = reader == "own" ? Reader::Own : Reader::Occt});
    printWarnings(loaded.warnings);
    return std::move(loaded.scene);
}

OptionSpec outputOption(const std::vector<FileFormat>& formats) {
    return {"-o,--output", "OUT", "The file to write: " + listOf(formats), Occurs::Required};
}

std::filesystem::path outputOf(const Invocation& invocation, const std::vector<FileFormat>& formats) {
    std::filesystem::path path = invocation.values("--output").front();
    asUsage("--output", [&] { chooseFormat(formats, path); });
    return path;
}

OptionSpec objectOption() {
    return {"--object", "I", "Which curve or face, counted from 0 (default 0)"};
}

int objectOf(const Invocation& invocation, const Scene& scene) {
    const std::string text = invocation.value("--object").value_or("0");
    const int index = asUsage("--object", [&] { return readInteger(text, "the index", 0, INT_MAX); });
    withPlace(invocation.file, [&] { checkObjectIndex(scene.size(), index); });
    return index;
}

OptionSpec gridOption() {
    return {"--grid", "NxM", "Samples in u and in v on each face, both ends included"};
}

OptionSpec toleranceOption() {
    return {"--tolerance", "T", "The largest distance between mesh and surface (default: 0.0005 of the diagonal)"};
}

OptionSpec angleOption() {
    return {
        "--angle", "DEG",
        fmt::format("The most that the surface may turn over one segment (default {})", MeshSettings{}.angleDegrees)};
}

OptionSpec backendOption(Occurs occurs) {
    return {"--backend", "B",
            std::string("cpu (default), reference, compute or hardware") +
                (occurs == Occurs::Repeated ? "; all for each that can run" : ""),
            occurs};
}

OptionSpec pixelErrorOption() {
    return {
        "--pixel-error", "P",
        fmt::format("With no tolerance or grid: the error allowed on screen (default {})", DrawOptions{}.pixelError)};
}

float pixelErrorOf(const Invocation& invocation) {
    const std::optional<std::string> text = invocation.value("--pixel-error");
    return text ? static_cast<float>(std::max(parsePositive("--pixel-error", *text, 1000), 1e-6))
                : DrawOptions{}.pixelError;
}

OptionSpec threadsOption() {
    return {"--threads", "N", "How many threads tessellate (default: one a core)"};
}

MeshSettings meshSettingsOf(const Invocation& invocation) {
    const auto given = [&](const std::string& name) {
        return invocation.options.contains(name) ? invocation.value(name) : std::nullopt;
    };
    MeshSettings settings;
    if (const auto grid = given("--grid")) {
        const glm::ivec2 samples = parseDimensions("--grid", *grid, 2, INT_MAX);
        settings.grid = Grid{samples.x, samples.y};
    }
    for (const char* option : {"--tolerance", "--angle"}) {
        if (settings.grid && given(option)) throw UsageError(fmt::format("--grid and {} exclude each other", option));
    }
    if (const auto tolerance = given("--tolerance"))
        settings.tolerance = parsePositive("--tolerance", *tolerance, kInfinity);
    if (const auto angle = given("--angle"))
        settings.angleDegrees = asUsage("--angle", [&] { return checkMeshAngle(readNumber(*angle)); });
    if (const auto threads = given("--threads")) {
        settings.threads =
            asUsage("--threads", [&] { return readInteger(*threads, "the count", 1, kMaxThreadsOption); });
    }
    return settings;
}

Backend backendOf(const Invocation& invocation) {
    return parseBackend(invocation.value("--backend").value_or(nameOf(MeshSettings{}.backend)));
}

Backend parseBackend(std::string_view name) {
    if (const auto backend = backendNamed(name)) return *backend;
    throw UsageError(
        fmt::format("--backend: expected cpu, reference, compute or hardware, but found {}", excerpt(name)));
}

glm::ivec2 parseDimensions(std::string_view option, std::string_view text, int min, int max) {
    return asUsage(option, [&] {
        const std::size_t cross = text.find_first_of("xX");
        if (cross == std::string::npos) fail("expected two numbers joined by x, but found {}", excerpt(text));
        return glm::ivec2{readInteger(text.substr(0, cross), "each size", min, max),
                          readInteger(text.substr(cross + 1), "each size", min, max)};
    });
}

std::vector<double> parseParameters(std::string_view option, std::string_view text) {
    return asUsage(option, [&] {
        const std::vector<std::string_view> fields = splitFields(text);
        if (fields.empty() || fields.size() > 2) fail("expected U or U,V, but found {}", excerpt(text));
        std::vector<double> parameters(fields.size());
        std::transform(fields.begin(), fields.end(), parameters.begin(), readNumber);
        return parameters;
    });
}

Vec2 parametersOn(const Object& object, const std::vector<double>& parameters) {
    if (object.face() && parameters.size() != 2) fail("a surface takes two parameters, U and V");
    if (object.curve() && parameters.size() != 1) fail("a curve takes one parameter, U");
    Vec2 uv(0);
    for (int i = 0; i < std::ssize(parameters); ++i) {
        const Direction direction = kDirections[i];
        uv[i] = withPlace(nameOf(direction), [&] { return object.knots(direction).checkParameter(parameters[i]); });
    }
    return uv;
}

}  // namespace deboor
