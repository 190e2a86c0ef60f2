#include <imgui.h>
#include <imgui_stdlib.h>

#include "spline/error.h"
#include "ui/panels/knot_text.h"
#include "ui/panels/panel.h"
#include "ui/widgets.h"

namespace deboor {
namespace {

/// Every digit of every knot, in lines no wider than `width`.
std::string knotsAsText(const KnotVector& knots, float width) {
    std::string text;
    float used = 0;
    for (const double knot : knots.values()) {
        const std::string word = fmt::format("{}  ", knot);
        const float length = ImGui::CalcTextSize(word.c_str()).x;
        if (used > 0 && used + length > width) {
            text += '\n';
            used = 0;
        }
        text += word;
        used += length;
    }
    return text;
}

/// One knot vector as text that can be edited or pasted over.
class KnotEditor {
public:
    void draw(App& app, Direction direction) {
        const KnotVector& knots = app.editor.current()->knots(direction);
        const std::pair owner(app.documentSerial, app.editor.selection().object);
        if (knots_ != knots || owner_ != owner) {
            owner_ = owner;
            reset(knots);
        }
        const char* ends = app.editor.current()->isClosed(direction) ? "closed"
                           : knots.isClamped()                       ? "clamped"
                                                                     : "open";
        heading(fmt::format("Knots in {}", nameOf(direction)),
                fmt::format("{} knots  ·  degree {}  ·  {}", knots.size(), knots.degree(), ends));

        const auto lines =
            static_cast<float>(std::clamp<std::ptrdiff_t>(std::count(text_.begin(), text_.end(), '\n'), 1, 4));
        ImGui::PushID(generation_);
        bool apply = ImGui::InputTextMultiline(
            "##knots", &text_, {-FLT_MIN, ImGui::GetFrameHeight() + lines * ImGui::GetTextLineHeight()},
            ImGuiInputTextFlags_CtrlEnterForNewLine | ImGuiInputTextFlags_EnterReturnsTrue);
        ImGui::PopID();
        nameItem(app, fmt::format("knots {}", nameOf(direction)));
        tooltip(app,
                "Edit or paste the knots, then press Enter. Spaces, commas and brackets all serve, and so does Rhino's "
                "form with two knots fewer.");
        if (text_ == original_) {
            problem_.clear();
            return drawTable(knots);
        }
        apply = button(app, "Apply", {}, ButtonLook::Accented) || apply;
        ImGui::SameLine();
        if (button(app, "Revert")) reset(knots);
        if (!problem_.empty()) paragraph("Not applied: " + problem_, kErrorColour);
        drawTable(knots);
        if (apply) applyText(app, direction);
    }

private:
    void reset(const KnotVector& knots) {
        knots_ = knots;
        text_ = original_ = knotsAsText(knots, ImGui::GetContentRegionAvail().x - px(28));
        problem_.clear();
        ++generation_;  // ImGui keeps its own copy of the text of a field that has the focus.
    }

    void applyText(App& app, Direction direction) {
        std::string line = text_;
        std::replace_if(
            line.begin(), line.end(), [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
        if (runCommands(app, fmt::format("set-knots {} {}", nameOf(direction), line))) {
            knots_.reset();
        } else {
            problem_ = app.status.text;
        }
    }

    static void drawTable(const KnotVector& knots) {
        const std::vector<double> values = knots.breakpoints();
        const int count = static_cast<int>(values.size());
        const float rowHeight = ImGui::GetTextLineHeight() + 2 * ImGui::GetStyle().CellPadding.y;
        if (!ImGui::BeginTable("distinct", 3, ImGuiTableFlags_ScrollY,
                               {0, rowHeight * static_cast<float>(std::min(count, 7) + 1) + 2}))
            return;
        ImGui::TableSetupScrollFreeze(0, 1);
        for (const char* title : {" Knot", "Multiplicity", "Continuity"}) ImGui::TableSetupColumn(title);
        ImGui::TableHeadersRow();
        forVisibleRows(count, [&](int i) {
            for (const std::string& cell :
                 {" " + shortNumber(values[i], 8), std::to_string(knots.multiplicity(values[i])),
                  continuityAt(knots, values[i])}) {
                ImGui::TableNextColumn();
                label(cell, kDimColour);
            }
        });
        ImGui::EndTable();
    }

    std::optional<KnotVector> knots_;
    std::pair<int, int> owner_;
    std::string text_;
    std::string original_;
    std::string problem_;
    int generation_ = 0;
};

class KnotsPanel : public Panel {
public:
    void draw(App& app) override {
        for (const Direction direction : directionsOf(*app.editor.current())) {
            ImGui::PushID(axis(direction));
            editors_[axis(direction)].draw(app, direction);
            ImGui::PopID();
            ImGui::Dummy({0, px(6)});
        }
    }

private:
    std::array<KnotEditor, 2> editors_;
};

}  // namespace

std::unique_ptr<Panel> makeKnotsPanel() {
    return std::make_unique<KnotsPanel>();
}

}  // namespace deboor
