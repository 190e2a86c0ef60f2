#pragma once

#include <string>
#include <vector>

namespace deboor {

/// A core context of OpenGL 3.3 or later that needs no display, on a GPU if there is one. It is current on this thread,
/// and loaded into glad, for its life.
class HeadlessContext {
public:
    /// Throws Error, saying what to install. Beside a window it must not load OpenGL's functions again, since the
    /// window's thread is calling them.
    explicit HeadlessContext(bool isBesideWindow);
    HeadlessContext() : HeadlessContext(false) {}
    ~HeadlessContext();
    HeadlessContext(const HeadlessContext&) = delete;
    HeadlessContext& operator=(const HeadlessContext&) = delete;

private:
    bool open(void* display);
    void close();

    bool loadsFunctions_;
    void* display_ = nullptr;
    void* context_ = nullptr;
};

/// What EGL offers, numbered from 0 as for DEBOOR_EGL_DEVICE.
struct EglDevice {
    void* handle = nullptr;
    std::string name;
    bool isSoftware = false;
};
std::vector<EglDevice> eglDevices();

/// The numbers of the devices to try, in order; kSurfaceless stands for Mesa's own choice. `wish` is the value of
/// DEBOOR_EGL_DEVICE: empty, a number or "software". Throws Error for any other.
std::vector<int> devicesToTry(const std::vector<EglDevice>& devices, std::string_view wish);
inline constexpr int kSurfaceless = -1;

}  // namespace deboor
