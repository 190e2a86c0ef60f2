#pragma once

#include <string>

namespace deboor {

/// An OpenGL 3.3 core context that needs no display. It is current on this thread, and loaded into glad, for its life.
class HeadlessContext {
public:
    /// Throws Error, saying what to install.
    HeadlessContext();
    ~HeadlessContext();
    HeadlessContext(const HeadlessContext&) = delete;
    HeadlessContext& operator=(const HeadlessContext&) = delete;

private:
    bool open(void* display);

    void* display_ = nullptr;
    void* context_ = nullptr;
};

/// The device behind the current context, and its OpenGL version.
std::string glRendererName();

}  // namespace deboor
