#include "model/trims.h"
#include "render/rendering_fixture.h"

namespace deboor::test {
namespace {

class EditUploads : public Rendering {
protected:
    std::size_t bytesToShow(Backend backend) {
        settings.backend = backend;
        stage.show(editor.scene(), {.everything = true}, settings);
        return renderer.stats().bytesUploaded;
    }

    Image freshPicture() {
        MeshSettings plain = settings;
        plain.backend = Backend::Cpu;
        fresh.show(editor.scene(), {.everything = true}, plain);
        fresh.draw(editor.scene(), camera, options);
        return fresh.renderer.readImage();
    }

    Stage fresh;
};

TEST_F(EditUploads, HardwareIsNotSentTheLattice) {
    if (!whyUnavailable(Backend::Hardware, {}).empty()) GTEST_SKIP();
    open(documentOf(wavySheet(3, 8, 8, false)), View::Iso);
    for (const MeshSettings& dense : {MeshSettings{.grid = Grid{300, 300}}, MeshSettings{.tolerance = 2e-5}}) {
        settings = dense;
        const std::size_t ofCpu = bytesToShow(Backend::Cpu);
        EXPECT_LT(bytesToShow(Backend::Hardware), ofCpu / 10);
    }
}

TEST_F(EditUploads, LocalEditsOfATrimmedFaceShowOnEveryBackEnd) {
    Face face{wavySheet(3, 24, 24, false)};
    const Vec2 corners[] = {{0.3, 0.3}, {0.5, 0.7}, {0.7, 0.4}};
    face.loops = {domainLoop(face.surface), {}};
    for (int i = 0; i < 3; ++i) face.loops[1].push_back(straightTrim(corners[i], corners[(i + 1) % 3]));
    Document document;
    document.add({face});
    for (const Backend backend : {Backend::Cpu, Backend::Compute, Backend::Hardware}) {
        if (!whyUnavailable(backend, {}).empty()) continue;
        settings = {.backend = backend, .tolerance = 6e-4};
        open(document, View::Iso);
        picture();
        for (const char* edit : {"move-point 19,19 0 0 0.1", "move-point 0,12 0 0 0.08", "move-point 0,12 0 0 0.001",
                                 "move-point 8,8 0 0 -0.1"}) {
            editor.run(edit);
            const Image edited = picture();
            EXPECT_LT(differingPixels(edited, freshPicture(), 70), 25) << nameOf(backend) << ": " << edit;
        }
    }
}

}  // namespace
}  // namespace deboor::test
