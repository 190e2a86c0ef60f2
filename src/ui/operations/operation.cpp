#include "ui/operations/operation.h"

#include "spline/error.h"
#include "ui/operations/fields.h"

namespace deboor {
namespace {

/// What the user has yet to provide; null if nothing.
const char* missingSubject(const App& app, Subject subject) {
    const Object* object = app.editor.current();
    const Face* face = object ? object->face() : nullptr;
    switch (subject) {
        case Subject::Nothing:
            return nullptr;
        case Subject::AnyObject:
            return object ? nullptr : "a curve or a surface";
        case Subject::Curve:
            return object && !face ? nullptr : "a curve as the current object";
        case Subject::Face:
            return face ? nullptr : "a surface as the current object";
        case Subject::TrimmedFace:
            return face && !face->loops.empty() ? nullptr : "a trimmed face";
        case Subject::Points:
            return app.editor.selection().points.size() > 1 ? nullptr : "two or more selected points";
        case Subject::TwoCurves:
            return app.editor.document().curveCount() > 1 ? nullptr : "two or more curves";
    }
    return nullptr;
}

}  // namespace

const std::vector<Operation>& allOperations() {
    static const std::vector<Operation> operations = [] {
        std::vector<Operation> all;
        for (const auto& group : {createOperations(), splineOperations(), transformOperations()})
            all.insert(all.end(), group.begin(), group.end());
        return all;
    }();
    return operations;
}

const Operation& operationTitled(std::string_view title) {
    for (const Operation& operation : allOperations()) {
        if (operation.title == title) return operation;
    }
    fail("there is no operation \"{}\"", title);
}

void startOperation(App& app, const Operation& operation, std::optional<Direction> direction) {
    if (const char* missing = missingSubject(app, operation.subject)) {
        app.status = {fmt::format("{} needs {}", operation.title, missing), true};
        return;
    }
    const bool asksDirection = operation.hasDirection() && !direction && app.editor.current()->face();
    const Direction along = direction.value_or(Direction::U);
    if (operation.fields || asksDirection) return openForm(app, operation, along);
    if (runCommands(app, commandOf(operation, along, {})) && app.status.text.empty())
        app.status = {operation.title + ": done"};
}

void addOperationActions(std::vector<Action>& actions) {
    for (const Operation& operation : allOperations()) {
        actions.push_back({.menu = operation.menu,
                           .label = operation.title + (operation.fields || operation.hasDirection() ? "…" : ""),
                           .run = [&operation](App& app) { startOperation(app, operation); },
                           .enabled = [&operation](App& app) { return !missingSubject(app, operation.subject); },
                           .startsGroup = operation.startsGroup,
                           .help = operation.help});
    }
}

}  // namespace deboor
