#include "render/gl/headless_context.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <glad/gl.h>

#include "base/error.h"
#include "base/number_text.h"
#include "base/system/machine.h"
#include "render/gl/driver.h"

namespace deboor {
namespace {

/// Mesa's own switch is honoured too, although NVIDIA's devices know nothing of it.
std::string deviceWish() {
    const std::string mesaSwitch = environmentVariable("LIBGL_ALWAYS_SOFTWARE");
    const std::string wish = environmentVariable("DEBOOR_EGL_DEVICE");
    return wish.empty() && (mesaSwitch == "1" || mesaSwitch == "true") ? "software" : wish;
}

EGLContext newestContext(EGLDisplay display) {
    for (const GlVersion version : kContextVersions) {
        const EGLint wishes[] = {EGL_CONTEXT_MAJOR_VERSION,
                                 version.major,
                                 EGL_CONTEXT_MINOR_VERSION,
                                 version.minor,
                                 EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                 EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                 EGL_CONTEXT_FLAGS_KHR,
                                 EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR,
                                 EGL_NONE};
        if (EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wishes)) return context;
    }
    return EGL_NO_CONTEXT;
}

}  // namespace

std::vector<EglDevice> eglDevices() {
    const auto list = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    const auto ask = reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(eglGetProcAddress("eglQueryDeviceStringEXT"));
    EGLint count = 0;
    if (list == nullptr || ask == nullptr || list(0, nullptr, &count) == EGL_FALSE || count == 0) return {};
    std::vector<EGLDeviceEXT> handles(count);
    if (list(count, handles.data(), &count) == EGL_FALSE) return {};
    handles.resize(count);
    std::vector<EglDevice> devices;
    for (EGLDeviceEXT handle : handles) {
        const auto offers = [&](std::string_view extension) {
            const char* extensions = ask(handle, EGL_EXTENSIONS);
            return extensions != nullptr && std::string_view(extensions).find(extension) != std::string_view::npos;
        };
        const bool isSoftware = offers("EGL_MESA_device_software");
        const char* file = !isSoftware && offers("EGL_EXT_device_drm") ? ask(handle, EGL_DRM_DEVICE_FILE_EXT) : nullptr;
        devices.push_back({handle, isSoftware ? "software" : file != nullptr ? file : "a GPU", isSoftware});
    }
    return devices;
}

std::vector<int> devicesToTry(const std::vector<EglDevice>& devices, std::string_view wish) {
    const auto count = static_cast<int>(devices.size());
    if (!wish.empty() && wish != "software") {
        const int number = parseNumber<int>(wish).value_or(count);
        if (number >= 0 && number < count) return {number};
        fail(R"(DEBOOR_EGL_DEVICE is "{}", but must be "software" or a number that `deboor --version --verbose` lists)",
             wish);
    }
    std::vector<int> hardware;
    std::vector<int> software;
    for (int i = 0; i < count; ++i) (devices[i].isSoftware ? software : hardware).push_back(i);
    std::vector<int> order = wish.empty() ? hardware : software;
    order.push_back(kSurfaceless);
    if (wish.empty()) order.insert(order.end(), software.begin(), software.end());
    return order;
}

HeadlessContext::HeadlessContext(bool isBesideWindow) : loadsFunctions_(!isBesideWindow) {
    const std::vector<EglDevice> devices = eglDevices();
    const std::string wish = deviceWish();
    for (const int number : devicesToTry(devices, wish)) {
        if (!open(number == kSurfaceless
                      ? eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr)
                      : eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[number].handle, nullptr)))
            continue;
        // Mesa lists cards that it has no driver for, and draws on the CPU in their name.
        const bool pretends = number != kSurfaceless && !devices[number].isSoftware && rendersInSoftware();
        if (!pretends || !wish.empty()) return;
        close();
    }
    fail(ErrorKind::Unsupported,
         "no EGL driver offers OpenGL 3.3 without a display{}. Install Mesa (on Debian: apt install libegl-mesa0 "
         "libgl1-mesa-dri); if it is installed, LIBGL_ALWAYS_SOFTWARE=1 selects its software renderer",
         wish.empty() ? "" : fmt::format(" on the device \"{}\"", wish));
}

HeadlessContext::~HeadlessContext() {
    close();
}

// The display stays initialised: EGL shares it with every other context of the process.
void HeadlessContext::close() {
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(display_, context_);
}

bool HeadlessContext::open(void* display) {
    if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) return false;
    if (eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) return false;
    display_ = display;
    context_ = newestContext(display);
    if (context_ == EGL_NO_CONTEXT) return false;
    if (eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_TRUE &&
        (!loadsFunctions_ || gladLoadGL(eglGetProcAddress) != 0))
        return true;
    close();
    return false;
}

}  // namespace deboor
