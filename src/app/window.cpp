#include "app/window.h"

#include <glad/gl.h>
// glad has to come before GLFW.
#include <GLFW/glfw3.h>
#include <backends/imgui_impl_opengl3.h>

#include <cstdlib>

#include "app/window_input.h"
#include "io/examples.h"
#include "io/files.h"
#include "model/number_text.h"
#include "spline/error.h"
#include "ui/document_files.h"
#include "ui/recovery.h"
#include "ui/workspace.h"

namespace deboor {
namespace {

constexpr std::chrono::milliseconds kRebuildPatience{60};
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

/// Hidden, with its context current. The library destroys it.
GLFWwindow* createWindow() {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "deboor");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "deboor");
    GLFWwindow* window = glfwCreateWindow(1280, 720, "deboor", nullptr, nullptr);
    if (window) glfwMakeContextCurrent(window);
    if (!window || gladLoadGL(glfwGetProcAddress) == 0) {
        fail(
            "the window needs OpenGL 3.3 ({}). Update the graphics driver, or install Mesa (libgl1-mesa-dri) and set "
            "LIBGL_ALWAYS_SOFTWARE=1 to draw on the CPU",
            glfwProblem());
    }
    glfwSwapInterval(1);
    return window;
}

float interfaceScale(GLFWwindow* window) {
    constexpr float kSmallest = 0.5F;
    constexpr float kLargest = 4;
    float scale = 1;
    const char* text = std::getenv("DEBOOR_SCALE");
    if (!text || *text == 0) {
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

/// Shows the window at its remembered size, in the middle of the screen and no larger than that.
void showWindow(GLFWwindow* window, const Preferences& preferences, double scale) {
    const glm::ivec2 smallest(640, 480);
    glm::ivec2 size;
    glfwGetWindowSize(window, &size.x, &size.y);
    const double unitsPerPixel = static_cast<double>(size.x) / std::max(1, framebufferSize(window).x);
    size =
        Vec2(glm::max(glm::ivec2(preferences.windowWidth, preferences.windowHeight), smallest)) * scale * unitsPerPixel;
    glm::ivec2 corner(0);
    glm::ivec2 screen(0);
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor())
        glfwGetMonitorWorkarea(monitor, &corner.x, &corner.y, &screen.x, &screen.y);
    if (screen.x > 0 && screen.y > 0) {
        size = glm::min(size, screen);
        corner += (screen - size) / 2;
        glfwSetWindowPos(window, corner.x, corner.y);
    }
    glfwSetWindowSize(window, size.x, size.y);
    glfwShowWindow(window);
}

void drawFrame(GLFWwindow* window, Workspace& workspace, WindowInput& input) {
    ImGui_ImplOpenGL3_NewFrame();
    if (workspace.updateFonts()) {
        ImGui_ImplOpenGL3_DestroyFontsTexture();
        ImGui_ImplOpenGL3_CreateFontsTexture();
    }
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
    const char* reportFile = std::getenv("DEBOOR_UI_REPORT");
    app.recordPlaces = reportFile != nullptr;
    std::string title;
    bool vsync = true;
    int framesDue = Workspace::kSettlingFrames;
    while (!app.quit) {
        if (framesDue > 0 || input.pending() || app.nextFrameIn <= 0) {
            glfwPollEvents();
        } else if (app.nextFrameIn < kInfinity) {
            glfwWaitEventsTimeout(app.nextFrameIn);
        } else {
            while (!input.pending()) glfwWaitEvents();
        }
        if (input.pending() || framesDue == 0) framesDue = Workspace::kSettlingFrames;
        const bool wasBusy = app.nextFrameIn < kInfinity;
        drawFrame(window, workspace, input);
        // What a job leaves behind, such as a loaded model, needs as many frames to settle as any input does.
        if (wasBusy && app.nextFrameIn == kInfinity) framesDue = Workspace::kSettlingFrames + 1;
        if (vsync != app.lab.vsync) glfwSwapInterval((vsync = app.lab.vsync) ? 1 : 0);
        --framesDue;
        if (title != workspace.title()) {
            title = workspace.title();
            glfwSetWindowTitle(window, title.c_str());
        }
        const bool idle = framesDue == 0 && !input.pending() && app.nextFrameIn == kInfinity;
        if (reportFile) writeFileAtomically(reportFile, fmt::format("idle\t{:d}\n{}", idle, workspace.report()));
    }
}

}  // namespace

void runWindow(const std::vector<std::string>& files) {
    const GlfwLibrary library;
    GLFWwindow* window = createWindow();
    const float scale = interfaceScale(window);
    Workspace workspace(scale);
    App& app = workspace.app();
    loadPreferences(app, preferencesFile());
    app.rebuildPatience = kRebuildPatience;
    app.slowestDragFrameMs = kSlowestDragFrameMs;
    startAutosave(app, autosaveFolder());
    openInputs(app, files.empty() ? std::vector{"example:" + examples().front().id} : files,
               [](App& state) { fmt::print(stderr, "deboor: {}\n", state.status.text); });
    showWindow(window, app.preferences, scale);
    runFrames(window, workspace);

    const glm::ivec2 size = glm::round(Vec2(framebufferSize(window)) / static_cast<double>(scale));
    app.preferences.windowWidth = size.x;
    app.preferences.windowHeight = size.y;
    savePreferences(app);
    // Work that was given up may take a while to end.
    glfwHideWindow(window);
}

}  // namespace deboor
