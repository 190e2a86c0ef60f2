#include "model/editor.h"

#include <utility>

#include "model/commands/command.h"
#include "spline/error.h"

namespace deboor {
namespace {

std::vector<std::string_view> commandLines(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find('\n'), text.size());
        const std::string_view line = Arguments(text.substr(0, end)).rest();
        if (!line.empty() && line[0] != '#') lines.push_back(line);
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return lines;
}

/// Names a step by its first command that does more than select.
std::string labelOf(const std::vector<std::string_view>& lines) {
    for (const std::string_view line : lines) {
        if (!line.starts_with("select")) return std::string(Arguments(line).peek());
    }
    return {};
}

}  // namespace

Editor::Editor(Document document) : document_(std::move(document)) {}

const Object* Editor::current() const {
    return document_.empty() ? nullptr : &document_[selection_.object];
}

void Editor::select(Selection selection) {
    if (!document_.empty() || selection.object != 0) checkObjectIndex(document_, selection.object);
    std::vector<int>& points = selection.points;
    std::sort(points.begin(), points.end());
    points.erase(std::unique(points.begin(), points.end()), points.end());
    const auto count = static_cast<int>(document_.empty() ? 0 : document_[selection.object].points().size());
    for (const int point : points) {
        if (point < 0 || point >= count) fail("object {} has no control point {}", selection.object, point);
    }
    selection_ = std::move(selection);
}

std::string Editor::run(std::string_view commands) {
    const std::vector<std::string_view> lines = commandLines(commands);
    if (lines.size() == 1 && (lines[0] == "undo" || lines[0] == "redo")) {
        lines[0] == "undo" ? undo() : redo();
        return {};
    }
    commit();
    std::string report = preview(commands);
    commit();
    return report;
}

std::string Editor::preview(std::string_view commands) {
    if (previewing_) {
        if (commands == shown_.commands && selection_ == shown_.selection) return shown_.report;
        flip(preview_);
    } else {
        links_ = {};
    }
    Step step;
    try {
        std::string report = execute(commands, step);
        shown_ = {std::string(commands), selection_, report};
        preview_ = std::move(step);
        previewing_ = true;
        return report;
    } catch (...) {
        flip(step);
        if (previewing_) flip(preview_);
        throw;
    }
}

void Editor::commit() {
    if (!std::exchange(previewing_, false) || preview_.changes.empty()) return;
    preview_.id = ++lastId_;
    undoSteps_.push_back(std::exchange(preview_, {}));
    redoSteps_.clear();
}

void Editor::cancel() {
    if (std::exchange(previewing_, false)) flip(preview_);
    preview_ = {};
}

std::string Editor::undoLabel() const {
    return canUndo() ? undoSteps_.back().label : "";
}

std::string Editor::redoLabel() const {
    return canRedo() ? redoSteps_.back().label : "";
}

void Editor::undo() {
    commit();
    if (!canUndo()) fail("there is nothing to undo");
    flip(undoSteps_.back());
    redoSteps_.push_back(std::move(undoSteps_.back()));
    undoSteps_.pop_back();
}

void Editor::redo() {
    commit();
    if (!canRedo()) fail("there is nothing to redo");
    flip(redoSteps_.back());
    undoSteps_.push_back(std::move(redoSteps_.back()));
    redoSteps_.pop_back();
}

std::size_t Editor::historyBytes() const {
    std::size_t bytes = 0;
    for (const auto* steps : {&undoSteps_, &redoSteps_}) {
        for (const Step& step : *steps) {
            bytes += sizeof(Step) + step.selection.points.size() * sizeof(int);
            for (const Change& change : step.changes) bytes += bytesOf(change);
        }
    }
    return bytes;
}

bool Editor::modified() const {
    return savedId_ != stateId() || (previewing_ && !preview_.changes.empty());
}

void Editor::markSaved() {
    commit();
    savedId_ = stateId();
}

void Editor::markUnsaved() {
    savedId_.reset();
}

Damage Editor::takeDamage() {
    return std::exchange(damage_, {});
}

std::string Editor::execute(std::string_view commands, Step& step) {
    const std::vector<std::string_view> lines = commandLines(commands);
    step.label = labelOf(lines);
    step.selection = selection_;
    Transaction edit(document_, selection_, damage_, step.changes, links_);
    try {
        for (const std::string_view line : lines) runCommand(edit, line);
    } catch (...) {
        selection_.linkCoincident = step.selection.linkCoincident;
        selection_.softRadius = step.selection.softRadius;
        throw;
    }
    if (!step.changes.empty()) ++revision_;
    return edit.reported();
}

void Editor::flip(Step& step) {
    std::reverse(step.changes.begin(), step.changes.end());
    for (Change& change : step.changes) applyChange(change, document_, damage_);
    // Undo brings back what was selected, but leaves the user's settings alone.
    std::swap(selection_.object, step.selection.object);
    std::swap(selection_.points, step.selection.points);
    if (!step.changes.empty()) ++revision_;
}

}  // namespace deboor
