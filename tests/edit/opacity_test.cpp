#include "edit/scene_editor.h"
#include "support/checks.h"
#include "support/scenes.h"

namespace deboor::test {
namespace {

/// Two faces and a curve, placed once alone and twice in a group, which is placement 1.
class Opacity : public testing::Test {
protected:
    static Scene threeCopies() {
        Document part;
        for (const Shape& shape : {Shape(Face{sphere()}), Shape(Face{saddle()}), Shape(unitCircle())})
            part.add({shape});
        return {{part}, {{.part = 0}, {.name = "group"}, {.depth = 1, .part = 0}, {.depth = 1, .part = 0}}, Unit::None};
    }

    /// A letter for each object: t if it is transparent.
    std::string after(const std::string& commands) {
        editor.run(commands);
        std::string letters;
        for (int i = 0; i < editor.scene().size(); ++i)
            letters += editor.scene().attributesAt(i).opacity < 1 ? 't' : '.';
        return letters;
    }

    std::size_t parts() const { return editor.scene().partsInUse().size(); }

    SceneEditor editor{threeCopies()};
};

TEST_F(Opacity, GoesToAFaceOrToAllOfItsCopy) {
    EXPECT_EQ(after("select 4\nopacity 0.25"), "....t....");
    EXPECT_EQ(editor.scene().attributesAt(4).opacity, 0.25F);
    EXPECT_EQ(after("opacity 0.5 part"), "...tt....");
    EXPECT_EQ(editor.selection().object, 4);
    editor.undo();
    editor.undo();
    EXPECT_EQ(editor.scene(), threeCopies());
    EXPECT_EQ(after("edit-copies on\nselect 0\nopacity 0 part"), "tt.tt.tt.");
    EXPECT_EQ(parts(), 1);
}

TEST_F(Opacity, OfAPlacementLeavesItsCopiesSharingOnePart) {
    EXPECT_EQ(after("select-placement 1\nopacity 0.5"), "...tt.tt.");
    EXPECT_EQ(parts(), 2);
    EXPECT_EQ(editor.selection().placement, 1);
    EXPECT_EQ(after("opacity 1"), ".........");
    EXPECT_EQ(parts(), 2);
    EXPECT_EQ(after("undo"), "...tt.tt.");
    editor.undo();
    EXPECT_EQ(editor.scene(), threeCopies());
    EXPECT_EQ(after("redo"), "...tt.tt.");
}

TEST_F(Opacity, IsRefusedOutOfRangeAndForACurve) {
    for (const char* commands : {"opacity 1.5", "opacity -0.1", "opacity", "opacity 0.5 all", "select 2\nopacity 0.5"})
        EXPECT_THROW(editor.run(commands), Error) << commands;
    EXPECT_EQ(editor.scene(), threeCopies());
}

}  // namespace
}  // namespace deboor::test
