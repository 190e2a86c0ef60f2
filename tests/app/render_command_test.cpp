#include <gmock/gmock.h>
#include <png.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <numbers>

#include "support/colours.h"
#include "support/program.h"

namespace deboor::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

Image decodePng(const std::filesystem::path& path) {
    png_image header{};
    header.version = PNG_IMAGE_VERSION;
    EXPECT_TRUE(png_image_begin_read_from_file(&header, path.c_str())) << header.message;
    header.format = PNG_FORMAT_RGBA;
    Image image{static_cast<int>(header.width), static_cast<int>(header.height)};
    image.pixels.resize(std::size_t{header.width} * header.height);
    EXPECT_TRUE(png_image_finish_read(&header, nullptr, image.pixels.data(), 0, nullptr)) << header.message;
    return image;
}

Environment withoutEgl() {
    return {{"__EGL_VENDOR_LIBRARY_FILENAMES", "/nonexistent"}};
}

TEST(Version, VerboseGivesTheDriverAndEachContextVersionThatItHas) {
    const auto report = [](const Environment& environment) {
        const Outcome outcome = runDeboor({"--version", "--verbose"}, environment);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return outcome.out;
    };
    using testing::HasSubstr;
    EXPECT_THAT(report({}),
                AllOf(HasSubstr("SIMD target:"), HasSubstr("STEP and IGES:"), HasSubstr("compute, hardware")));
    EXPECT_THAT(report({{"MESA_GL_VERSION_OVERRIDE", "4.1"}}),
                AllOf(HasSubstr("4.1 core"), HasSubstr("cpu, hardware\n")));
    EXPECT_THAT(report({{"MESA_GL_VERSION_OVERRIDE", "3.3"}, {"MESA_EXTENSION_OVERRIDE", "-GL_ARB_gpu_shader5"}}),
                AllOf(HasSubstr("3.3 core"), HasSubstr("cpu\n"), HasSubstr("sums: hold")));
    EXPECT_THAT(report(withoutEgl()), HasSubstr("no EGL driver"));
    EXPECT_THAT(report({{"DEBOOR_EGL_DEVICE", "99"}}), HasSubstr("DEBOOR_EGL_DEVICE is \"99\""));
    EXPECT_EQ(runDeboor({"--verbose"}).status, 2);
}

class RenderCommand : public testing::Test {
protected:
    Outcome run(std::vector<std::string> arguments, Environment environment = {}) {
        arguments.insert(arguments.begin(), {"render", "-o", output.string()});
        environment.insert({{"DISPLAY", ""}, {"WAYLAND_DISPLAY", ""}});
        return runDeboor(arguments, environment);
    }

    Image render(std::vector<std::string> arguments, const Environment& environment = {}) {
        arguments.insert(arguments.end(), {"--size", "400x300"});
        const Outcome outcome = run(arguments, environment);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return decodePng(output);
    }

    ScratchFolder folder;
    std::filesystem::path output = folder / "picture.png";
};

TEST_F(RenderCommand, WritesAPngOfTheSizeAskedWithNoDisplay) {
    const Outcome outcome = run({"example:torus", "--size", "333x217", "--json"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(nlohmann::json::parse(outcome.out).at("width"), 333);
    const Image image = decodePng(output);
    EXPECT_EQ(image.width, 333);
    EXPECT_EQ(image.height, 217);
}

TEST_F(RenderCommand, CentreAndHeightFrameTheModelOnAPlainBackground) {
    // The unit sphere's rightmost point lies in the middle, and a unit is 75 pixels.
    std::vector<std::string> arguments{"example:sphere", "--view", "top",        "--centre",     "1,0,0",
                                       "--height",       "4",      "--no-edges", "--background", "transparent"};
    const Image image = render(arguments);
    Vec3 moments(0);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) moments += Vec3(x + 0.5, y + 0.5, 1) * (image.at(x, y).a / 255.0);
    }
    EXPECT_NEAR(std::sqrt(moments.z / std::numbers::pi), 75, 0.5);
    EXPECT_LT(glm::distance(Vec2(moments) / moments.z, Vec2(125, 150)), 0.2);
    arguments.back() = "#10fe80";
    EXPECT_EQ(render(arguments).at(30, 280), Pixel(0x10, 0xFE, 0x80, 255));

    // In perspective the outline is that of the tangent cone, and with no height all of it shows.
    const Image whole = render({"example:sphere", "--centre", "0,0,1", "--background", "transparent"});
    for (int x = 0; x < whole.width; ++x) EXPECT_EQ(whole.at(x, whole.height - 1).a, 0);
    EXPECT_EQ(whole.at(200, 160).a, 255);
    EXPECT_EQ(whole.at(200, 120).a, 0);
}

TEST_F(RenderCommand, ClipsWithCapsOrWithout) {
    std::vector<std::string> arguments{"example:sphere", "--view", "top", "--mode", "normals", "--clip", "0,0,0,0,0,2"};
    const Image capped = render(arguments);
    arguments.emplace_back("--no-caps");
    EXPECT_NEAR(differingPixels(capped, render(arguments)), std::numbers::pi * 132 * 132, 1500);
}

TEST_F(RenderCommand, NamesTheOptionOfAViewThatMakesNoSense) {
    const std::pair<const char*, const char*> mistakes[] = {
        {"--centre", "1,2"},        {"--centre", "1e300,0,0"},   {"--height", "0"},   {"--height", "1e-300"},
        {"--background", "#12345"}, {"--background", "#12345g"}, {"--clip", "0,0,1"}, {"--clip", "1,1,1,0,0,0"}};
    for (const auto& [option, value] : mistakes) {
        const Outcome outcome = run({"example:sphere", option, value});
        EXPECT_NE(outcome.status, 0) << value;
        EXPECT_THAT(outcome.err, HasSubstr(std::string(option) + ": ")) << value;
    }
}

TEST_F(RenderCommand, DrawsTheOpacityThatAnEditHasSaved) {
    for (const char* name : {"glass.deboor", "glass.step"}) {
        ASSERT_EQ(runDeboor({"edit", "example:sphere", "-o", folder / name, "opacity 0.5"}).status, 0);
        EXPECT_NEAR(render({folder / name, "--background", "transparent", "--no-edges"}).at(210, 140).a, 191, 1)
            << name;
    }
}

TEST_F(RenderCommand, EachViewFacesItsSideOfTheSphere) {
    const std::pair<const char*, Pixel> views[] = {
        {"top", {128, 128, 255, 255}}, {"front", {128, 0, 128, 255}}, {"right", {255, 128, 128, 255}}};
    for (const auto& [view, colour] : views) {
        const Image image = render({"example:sphere", "--view", view, "--mode", "normals"});
        EXPECT_LE(gapBetween(image.at(204, 146), colour), 8) << view;
    }
}

TEST_F(RenderCommand, DrawsTheNetAndTheConstructionOnRequest) {
    const Image plain = render({"example:surface"});
    EXPECT_EQ(countPixels(plain, isRed) + countPixels(plain, isBlue), 0);
    EXPECT_GT(differingPixels(render({"example:surface", "--net"}), plain, 30), 1000);

    const Image whole = render({"example:surface", "--construction", "0.3,0.7"});
    EXPECT_GT(countPixels(whole, isRed), 500);
    EXPECT_GT(countPixels(whole, isBlue), 150);
    const Image rows = render({"example:surface", "--construction", "0.3,0.7", "--step", "2"});
    EXPECT_GT(countPixels(rows, isRed), 500);
    EXPECT_EQ(countPixels(rows, isBlue), 0);
    EXPECT_GT(countPixels(render({"example:circle", "--construction", "0.1"}), isBlue), 150);
}

TEST_F(RenderCommand, OpenGl33AndTheReferenceBackEndGiveTheSamePicture) {
    std::vector<std::string> arguments{"example:vase", "--net", "--grid", "30x20", "--mode", "wireframe"};
    const Image usual = render(arguments);
    EXPECT_EQ(differingPixels(render(arguments, {{"MESA_GL_VERSION_OVERRIDE", "3.3"}}), usual, 2), 0);
    arguments.insert(arguments.end(), {"--backend", "reference"});
    EXPECT_LE(differingPixels(render(arguments), usual, 20), 20);
}

TEST_F(RenderCommand, AFailureNamesItsCauseAndLeavesTheOldPicture) {
    folder.write("picture.png", "old");
    const auto check = [&](const Outcome& outcome, int status, const char* cause) {
        EXPECT_EQ(outcome.status, status) << cause;
        EXPECT_THAT(outcome.err, HasSubstr(cause));
        EXPECT_EQ(contentsOf(output), "old");
    };
    check(run({"example:surface", "--size", "0x10"}), 2, "--size");
    check(run({"example:surface", "--size", "99999x10"}), 2, "8192");
    check(run({"example:surface", "--view", "sideways"}), 2, "top, bottom");
    check(run({"example:surface", "--mode", "plaid"}), 2, "shaded, wireframe");
    check(run({"example:surface", "--step", "1"}), 2, "--construction");
    check(run({"example:surface", "--construction", "0.5,7"}), 1, "[0, 1]");
    check(run({"example:surface", "--construction", "0.5"}), 1, "two parameters");
    check(run({"example:surface", "--mode", "mean", "--range", "2,1"}), 2, "--range");
    check(run({"example:surface", "--mode", "draft", "--pull", "0,0,0"}), 2, "--pull");
    check(run({"example:surface", "--stripes", "8"}), 2, "does not apply");
    check(run({"example:surface", "--object", "4"}), 1, "object");
    check(run({"example:surface"}, withoutEgl()), 1, "EGL");
    check(run({"example:surface"}, {{"MESA_GL_VERSION_OVERRIDE", "3.0"}}), 1, "OpenGL 3.3");
}

TEST(BenchCommand, ReportsEachBackEndWithItsMeasuredError) {
    const ScratchFolder folder;
    // The parabolic cylinder z = x^2 over [-1, 1], whose two middle chords of eight lie farthest from it.
    const auto model = folder.write("trough.bpt", "1\n2 1\n-1 0 1\n-1 1 1\n0 0 -1\n0 1 -1\n1 0 1\n1 1 1\n");
    const double error = 1.0 / 64 / std::hypot(1, 0.25);
    const Outcome outcome = runDeboor({"bench", model, "--grid", "9x3", "--backend", "reference", "--backend", "cpu",
                                       "--threads", "1", "--csv", folder / "runs.csv", "--json"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const nlohmann::json runs = nlohmann::json::parse(outcome.out).at("runs");
    ASSERT_EQ(runs.size(), 2);
    EXPECT_EQ(runs[0].at("backend"), "reference");
    EXPECT_EQ(runs[1].at("backend"), "cpu");
    for (const nlohmann::json& run : runs) {
        EXPECT_EQ(run.at("threads"), 1);
        EXPECT_EQ(run.at("vertices"), 27);
        EXPECT_EQ(run.at("triangles"), 32);
        EXPECT_NEAR(run.at("max_error").get<double>(), error, 1e-3 * error);
        for (const char* time : {"tessellate_ms", "upload_ms", "draw_ms"}) EXPECT_TRUE(run.at(time).is_number());
    }
    EXPECT_THAT(contentsOf(folder / "runs.csv"), StartsWith("backend,threads,vertices,triangles,tessellate_ms,upload_"
                                                            "ms,draw_ms,max_error,grid,tolerance,cpu,simd,renderer\n"
                                                            "reference,1,27,32,"));
}

TEST(BenchCommand, SweepsResolutionsAndLeavesOutWhatTheDriverLacks) {
    const Environment old{{"MESA_GL_VERSION_OVERRIDE", "3.3"}};
    const Outcome outcome =
        runDeboor({"bench", "example:surface", "--grid", "4x4", "--sweep", "2", "--backend", "all", "--json"}, old);
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const nlohmann::json answer = nlohmann::json::parse(outcome.out);
    for (const char* field : {"cpu", "simd", "renderer"}) EXPECT_TRUE(answer.at(field).is_string());
    EXPECT_EQ(answer.at("runs").back().at("vertices"), 64);
    if (answer.at("renderer").get<std::string>().find("OpenGL 3.3") == std::string::npos) GTEST_SKIP() << "not Mesa";
    EXPECT_EQ(answer.at("runs").size(), 4);
    EXPECT_THAT(outcome.err, HasSubstr("needs OpenGL 4.3"));
    const Outcome named = runDeboor({"bench", "example:surface", "--backend", "hardware"}, old);
    EXPECT_EQ(named.status, 1);
    EXPECT_THAT(named.err, HasSubstr("needs OpenGL 4.0"));
}

TEST(BenchCommand, GivesThePercentilesOfAPathOnEveryBackEnd) {
    const ScratchFolder folder;
    const Outcome outcome = runDeboor({"bench", "example:surface", "--path", "drag", "--frames", "3", "--backend",
                                       "all", "--csv", folder / "runs.csv", "--json"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const nlohmann::json runs = nlohmann::json::parse(outcome.out).at("runs");
    EXPECT_GE(runs.size(), 2);
    for (const nlohmann::json& run : runs) {
        EXPECT_EQ(run.at("frames"), 3);
        EXPECT_GT(run.at("most_triangles"), 0);
        EXPECT_TRUE(run.at("settle_ms").is_number());
        EXPECT_GT(run.at("frame_ms").at("median"), 0);
        for (const char* times : {"frame_ms", "gpu_ms"}) {
            EXPECT_LE(run.at(times).at("median"), run.at(times).at("p95"));
            EXPECT_EQ(run.at(times).at("p95"), run.at(times).at("max"));
        }
    }
    EXPECT_THAT(contentsOf(folder / "runs.csv"), HasSubstr(",tolerance,path,frames,frame_ms_median,frame_ms_p95,"));
    EXPECT_EQ(runDeboor({"bench", "example:surface", "--path", "fly"}).status, 2);
    EXPECT_EQ(runDeboor({"bench", "example:surface", "--frames", "3"}).status, 2);
    EXPECT_THAT(runDeboor({"bench", "example:surface", "--path", "zoom"}, withoutEgl()).err, HasSubstr("--path draws"));
}

TEST(BenchCommand, TimesTessellationWithoutOpenGl) {
    const Outcome outcome = runDeboor({"bench", "example:sphere", "--grid", "8x8", "--json"}, withoutEgl());
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr("not timed"));
    const nlohmann::json run = nlohmann::json::parse(outcome.out).at("runs").at(0);
    EXPECT_TRUE(run.at("tessellate_ms").is_number());
    EXPECT_TRUE(run.at("draw_ms").is_null());
}

}  // namespace
}  // namespace deboor::test
