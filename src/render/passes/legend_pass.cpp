#include "render/passes/legend_pass.h"

#include <cmath>

#include "base/error.h"
#include "base/text.h"

namespace deboor {
namespace {

constexpr glm::vec3 kLegendText{0.89F, 0.89F, 0.91F};
constexpr glm::vec3 kLegendDimText{0.62F, 0.64F, 0.67F};
constexpr glm::vec3 kLegendNoteText{1, 0.7F, 0.33F};
constexpr Pixel kLegendGround{19, 20, 22, 222};

/// With the digits that tell the ticks of the range apart.
std::string tickText(double value, Interval range) {
    if (std::abs(value) < 1e-9 * range.length()) return "0";
    const int digits = 3 + static_cast<int>(std::max(0.0, std::log10(std::abs(value) / range.length())));
    return std::abs(value) >= 1e3 && std::abs(value) < 1e6 && digits == 3 ? fmt::format("{:.0f}", value)
                                                                          : fmt::format("{:.{}g}", value, digits);
}

/// Lays out text and coloured rows from the top down, and then makes an image that holds them.
class LegendSheet {
public:
    LegendSheet(const Lettering& lettering, float scale) : lettering_(lettering), scale_(scale) {}

    void addLine(std::string text, const glm::vec3& colour) {
        texts_.push_back({{pixels(kPadding), y_}, std::move(text), colour});
        y_ += pixels(kLineHeight + 2);
    }

    void addBar(const ColourScale& scale) {
        const int height = pixels(150);
        y_ += pixels(12);
        for (int i = 0; i <= height; ++i)
            rows_.emplace_back(y_ + i, scale.colourOf(scale.range.at(1 - 1.0 * i / height)));
        for (int i = 0; i <= 4; ++i) addLabel(y_ + i * height / 4, tickText(scale.range.at(1 - i / 4.0), scale.range));
        y_ += height + pixels(12);
    }

    void addMark(std::string text) {
        for (int i = 0; i < pixels(kBarWidth); ++i) rows_.emplace_back(y_ + i, kMarkColour);
        addLabel(y_ + pixels(kBarWidth / 2), std::move(text));
        y_ += pixels(kBarWidth + 6);
    }

    Image paint() const {
        Image image{0, y_ + pixels(kPadding / 2)};
        for (const Text& text : texts_)
            image.width = std::max(
                image.width, text.corner.x + lettering_.widthOf(text.text, scale_ * kLineHeight) + pixels(kPadding));
        image.pixels.assign(static_cast<std::size_t>(image.width) * image.height, kLegendGround);
        for (const auto& [y, colour] : rows_)
            std::fill_n(&image.pixels[y * image.width + pixels(kPadding)], pixels(kBarWidth),
                        Pixel(255.0F * colour + 0.5F, 255));
        for (const Text& text : texts_)
            lettering_.write(image, text.corner, text.text, scale_ * kLineHeight, text.colour);
        return image;
    }

private:
    static constexpr float kPadding = 10;
    static constexpr float kLineHeight = 15;
    static constexpr float kBarWidth = 16;

    struct Text {
        glm::ivec2 corner;
        std::string text;
        glm::vec3 colour;
    };

    int pixels(float length) const { return static_cast<int>(std::lround(scale_ * length)); }
    void addLabel(int middle, std::string text) {
        texts_.push_back(
            {{pixels(kPadding + kBarWidth + 8), middle - pixels(kLineHeight / 2)}, std::move(text), kLegendText});
    }

    const Lettering& lettering_;
    float scale_;
    int y_ = pixels(kPadding - 2);
    std::vector<Text> texts_;
    std::vector<std::pair<int, glm::vec3>> rows_;
};

Image paintLegend(const Legend& legend, const Lettering& lettering) {
    LegendSheet sheet(lettering, legend.pixelScale);
    if (const std::optional<ColourScale>& scale = legend.scale) {
        sheet.addLine(scale->title, kLegendText);
        sheet.addLine(scale->unit, kLegendDimText);
        sheet.addBar(*scale);
        if (scale->unmarked.min > 0) sheet.addMark(fmt::format("below {:.4g}", scale->unmarked.min));
        if (scale->unmarked.max < kInfinity) sheet.addMark("over tolerance");
    }
    if (legend.facesByVertex > 0) {
        sheet.addLine(counted(legend.facesByVertex, "face") + " exact", kLegendNoteText);
        sheet.addLine("at vertices only", kLegendNoteText);
    }
    return sheet.paint();
}

}  // namespace

void LegendPass::draw(Frame& frame, Legend legend) {
    if (!frame.options.modes.legend || (!legend.scale && legend.facesByVertex == 0)) return;
    const glm::ivec2 viewport = frame.camera.viewport;
    const float room = static_cast<float>(std::min(viewport.x, viewport.y)) / 520;
    legend.pixelScale = std::min(frame.options.pixelScale, std::max(room, 0.7F));
    bindTexture(TextureUnit::Legend, GL_TEXTURE_2D, texture_);
    if (legend != painted_) {
        if (!lettering_) lettering_.emplace();
        const Image image = paintLegend(legend, *lettering_);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image.width, image.height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     image.pixels.data());
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        size_ = {image.width, image.height};
        painted_ = legend;
    }
    const auto margin = static_cast<int>(12 * legend.pixelScale);
    if (2 * size_.x > viewport.x || size_.y + margin > viewport.y) return;  // It would hide the picture.
    frame.use({{"backdrop.vert"}, {}, {"legend.frag"}}, Vec3(0)).set("legend", TextureUnit::Legend);
    glViewport(viewport.x - size_.x - margin, margin, size_.x, size_.y);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    noVertices_.bind();
    frame.drawArrays(GL_TRIANGLES, 0, 3);
    glViewport(0, 0, viewport.x, viewport.y);
}

}  // namespace deboor
