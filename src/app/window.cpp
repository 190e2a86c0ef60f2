#include "app/window.h"

#include <glad/gl.h>
// glad has to come before GLFW.
#include <GLFW/glfw3.h>
#include <fmt/ranges.h>
#include <imgui_impl_opengl3.h>

#include "app/window_input.h"
#include "base/error.h"
#include "base/number_text.h"
#include "base/system/files.h"
#include "base/system/machine.h"
#include "io/examples.h"
#include "render/gl/driver.h"
#include "ui/files/document_files.h"
#include "ui/files/recovery.h"
#include "ui/gui/imgui_versions.h"
#include "ui/workspace.h"

namespace deboor {
namespace {

constexpr double kSlowestDragFrameMs = 100;

const char* glfwProblem() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description ? description : "no reason given";
}

struct GlfwLibrary {
    GlfwLibrary() {
        if (glfwInit()) return;
        fail(
            "cannot open a window ({}). Run deboor on a desktop, or over `ssh -X`. With no display, "
            "`deboor render FILE -o OUT.png` draws a picture, and `deboor --help` lists the other commands",
            glfwProblem());
    }
    ~GlfwLibrary() { glfwTerminate(); }
};

struct ImGuiDrawing {
    ImGuiDrawing() { ImGui_ImplOpenGL3_Init("#version 330 core"); }
    ~ImGuiDrawing() { ImGui_ImplOpenGL3_Shutdown(); }
};

bool isOnWayland() {
#ifdef GLFW_PLATFORM_WAYLAND
    return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
    return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
}

struct WorkArea {
    glm::ivec2 corner{0};
    glm::ivec2 size{0};  ///< Zero if it is unknown.
};

WorkArea workArea() {
    WorkArea area;
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor())
        glfwGetMonitorWorkarea(monitor, &area.corner.x, &area.corner.y, &area.size.x, &area.size.y);
    return area;
}

/// In points. Under Wayland the first frame keeps the size that the window was made with, and the compositor places the
/// window by that frame.
glm::ivec2 firstSize() {
    // Wayland does not tell what panels and the window's own frame take.
    constexpr double kShareOfScreen = 0.9;
    // A compositor drops a program whose frame is no multiple of the screen's scale.
    constexpr int kAnyScale = 12;
    const glm::ivec2 smallest(640, 480);
    glm::ivec2 size = glm::max(savedWindowSize(preferencesFile()), smallest);
    if (!isOnWayland()) return size;
    if (const glm::ivec2 pixels = workArea().size; pixels.x > 0 && pixels.y > 0) {
        float density = 1;
        glfwGetMonitorContentScale(glfwGetPrimaryMonitor(), &density, nullptr);
        size = glm::min(size, glm::ivec2(kShareOfScreen * Vec2(pixels) / std::max<double>(density, 1)));
    }
    return glm::max(size / kAnyScale, 1) * kAnyScale;
}

/// Hidden, with its context current. The library destroys it.
GLFWwindow* createWindow() {
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "deboor");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "deboor");
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "deboor");
#endif
    const glm::ivec2 size = firstSize();
    GLFWwindow* window = nullptr;
    for (const GlVersion version : kContextVersions) {
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, version.major);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, version.minor);
        window = glfwCreateWindow(size.x, size.y, "deboor", nullptr, nullptr);
        if (window) break;
    }
#ifdef GLFW_PLATFORM_WAYLAND
    // A driver can be built without Wayland, as conda-forge's Mesa is, and most desktops offer X11 as well.
    if (!window && isOnWayland() && !environmentVariable("DISPLAY").empty()) {
        glfwTerminate();
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
        if (glfwInit()) return createWindow();
    }
#endif
    if (window) glfwMakeContextCurrent(window);
    if (!window || gladLoadGL(glfwGetProcAddress) == 0) {
        fail(ErrorKind::Unsupported,
             "the window needs OpenGL 3.3 ({}). Update the graphics driver, or install Mesa (libgl1-mesa-dri) and set "
             "LIBGL_ALWAYS_SOFTWARE=1 to draw on the CPU",
             glfwProblem());
    }
    glfwSwapInterval(1);
    return window;
}

/// Pixels to a point of the interface. Wayland tells it only once the window shows, and it changes with the screen.
float interfaceScale(GLFWwindow* window) {
    constexpr float kSmallest = 0.5F;
    constexpr float kLargest = 4;
    float scale = 1;
    const std::string text = environmentVariable("DEBOOR_SCALE");
    if (text.empty()) {
        glfwGetWindowContentScale(window, &scale, nullptr);
        return std::clamp(scale, 1.0F, kLargest);
    }
    scale = parseNumber<float>(text).value_or(0);
    if (scale >= kSmallest && scale <= kLargest) return scale;
    fail("DEBOOR_SCALE is \"{}\", but must be a number from {} to {}", text, kSmallest, kLargest);
}

glm::ivec2 framebufferSize(GLFWwindow* window) {
    glm::ivec2 size;
    glfwGetFramebufferSize(window, &size.x, &size.y);
    return size;
}

/// X11 measures windows in pixels, and Wayland in points.
double windowUnitsPerPoint(GLFWwindow* window) {
    return isOnWayland() ? 1 : interfaceScale(window);
}

/// Under X11 that is in the middle of the screen, and no larger than it.
void showWindow(GLFWwindow* window) {
    if (!isOnWayland()) {
        glm::ivec2 size = Vec2(firstSize()) * windowUnitsPerPoint(window);
        if (const WorkArea area = workArea(); area.size.x > 0 && area.size.y > 0) {
            size = glm::min(size, area.size);
            const glm::ivec2 corner = area.corner + (area.size - size) / 2;
            glfwSetWindowPos(window, corner.x, corner.y);
        }
        glfwSetWindowSize(window, size.x, size.y);
    }
    glfwShowWindow(window);
}

void rememberSize(GLFWwindow* window, Preferences& preferences) {
    glm::ivec2 size;
    glfwGetWindowSize(window, &size.x, &size.y);
    size = glm::round(Vec2(size) / windowUnitsPerPoint(window));
    preferences.windowWidth = size.x;
    preferences.windowHeight = size.y;
}

void uploadFonts() {
#if !DEBOOR_IMGUI_GROWS_FONTS
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
#endif
}

void drawFrame(GLFWwindow* window, Workspace& workspace, WindowInput& input) {
    ImGui_ImplOpenGL3_NewFrame();
    workspace.setScale(interfaceScale(window));
    if (workspace.updateFonts()) uploadFonts();
    input.beginFrame();
    workspace.frame();
    const glm::ivec2 size = framebufferSize(window);
    if (size.x < 1 || size.y < 1) return;
    glViewport(0, 0, size.x, size.y);
    glClearColor(0, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    glfwSwapBuffers(window);
}

void runFrames(GLFWwindow* window, Workspace& workspace) {
    App& app = workspace.app();
    const ImGuiDrawing drawing;
    WindowInput input(window, app);
    const std::string reportFile = environmentVariable("DEBOOR_UI_REPORT");
    app.gui.recordPlaces = !reportFile.empty();
    std::string title;
    bool vsync = true;
    int framesDue = Workspace::kSettlingFrames;
    while (!app.gui.quit) {
        if (framesDue > 0 || input.pending() || app.gui.nextFrameIn <= 0) {
            glfwPollEvents();
        } else if (app.gui.nextFrameIn < kInfinity) {
            glfwWaitEventsTimeout(app.gui.nextFrameIn);
        } else {
            while (!input.pending()) glfwWaitEvents();
        }
        if (input.pending() || framesDue == 0) framesDue = Workspace::kSettlingFrames;
        const bool wasBusy = app.gui.nextFrameIn < kInfinity;
        drawFrame(window, workspace, input);
        // What a job leaves behind, such as a loaded model, needs as many frames to settle as any input does.
        if (wasBusy && app.gui.nextFrameIn == kInfinity) framesDue = Workspace::kSettlingFrames + 1;
        if (vsync != app.lab.vsync) glfwSwapInterval((vsync = app.lab.vsync) ? 1 : 0);
        --framesDue;
        if (title != workspace.title()) {
            title = workspace.title();
            glfwSetWindowTitle(window, title.c_str());
        }
        const bool idle = framesDue == 0 && !input.pending() && app.gui.nextFrameIn == kInfinity;
        if (!reportFile.empty())
            writeFileAtomically(reportFile, fmt::format("idle\t{:d}\n{}", idle, workspace.report()));
    }
}

}  // namespace

std::string windowSystems() {
    std::array<int, 3> version{};
    glfwGetVersion(&version[0], &version[1], &version[2]);
    std::vector<std::string_view> systems;
    for (const std::string_view system : {"Wayland", "X11"}) {
        if (std::string_view(glfwGetVersionString()).find(system) != std::string_view::npos) systems.push_back(system);
    }
    return fmt::format("GLFW {}, for {}", fmt::join(version, "."), fmt::join(systems, " and "));
}

void runWindow(const std::vector<std::string>& files) {
    const GlfwLibrary library;
    GLFWwindow* window = createWindow();
    Workspace workspace(interfaceScale(window));
    App& app = workspace.app();
    app.gui.windowSystem = fmt::format("{} ({})", isOnWayland() ? "Wayland" : "X11", windowSystems());
    for (const std::string& warning : driverWarnings()) {
        fmt::print(stderr, "deboor: warning: {}\n", warning);
        showMessage(app.gui, "The graphics driver", warning);
    }
    loadPreferences(app, preferencesFile());
    app.picture.slowestDragFrameMs = kSlowestDragFrameMs;
    startAutosave(app, autosaveFolder());
    openInputs(app, files.empty() ? std::vector{"example:" + examples().front().id} : files,
               [&app] { fmt::print(stderr, "deboor: {}\n", app.gui.status.text); });
    showWindow(window);
    runFrames(window, workspace);
    rememberSize(window, app.preferences);
    savePreferences(app);
    // Work that was given up may take a while to end.
    glfwHideWindow(window);
}

}  // namespace deboor
