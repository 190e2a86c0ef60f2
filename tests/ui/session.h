#pragma once

#include <cstdlib>

#include "render/gl/headless_context.h"
#include "ui/editing.h"
#include "ui/names.h"
#include "ui/workspace.h"

namespace deboor::test {

/// The whole user interface with no window, at 1280 x 720 times the scale. Actions return once it has settled.
class Session {
public:
    explicit Session(const std::string& input = "example:surface", float scale = 1);

    App& app() { return workspace_.app(); }
    const Scene& scene() { return app().model.scene(); }
    /// With every copy written out.
    const Document& document();
    /// The title of the dialog that shows, or nothing.
    std::string dialog();
    std::map<std::string, Vec2> places() { return workspace_.places(); }
    /// Throws Error if nothing of this name shows.
    Vec2 place(const std::string& name);

    void setScale(float scale) { workspace_.setScale(scale); }
    void settle();
    void moveTo(Vec2 pixel);
    void setButton(int button, bool down);
    void clickAt(Vec2 pixel);
    void click(const std::string& name) { clickAt(place(name)); }
    void drag(Vec2 from, Vec2 to, int button = 0);
    void scroll(float notches);
    /// Keeps these keys down from the next frame on.
    void hold(bool ctrl, bool shift);
    /// Spelt as in the menus.
    void press(const std::string& key);
    void type(const std::string& text);
    /// Replaces the text of a field, and presses Enter.
    void fill(const std::string& name, const std::string& text);

    /// Whether settling includes work in the background.
    bool waitsForJobs = true;
    /// May be empty. Asked after each frame, and gives true if it has changed what the work in the background should
    /// be.
    std::function<bool()> overrule;

private:
    /// Mesa 25 crashes on destroying any context of its driver that draws nothing, so that one is left open.
    struct CloseContext {
        void operator()(HeadlessContext* context) const {
            if (std::getenv("GALLIUM_NOOP") == nullptr) delete context;
        }
    };

    std::unique_ptr<HeadlessContext, CloseContext> context_{new HeadlessContext};
    Workspace workspace_;
    bool shift_ = false;
    std::pair<ModelVersion, Document> writtenOut_;
};

}  // namespace deboor::test
