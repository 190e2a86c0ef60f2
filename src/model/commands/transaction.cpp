#include "model/commands/transaction.h"

#include "model/linked_points.h"
#include "spline/error.h"

namespace deboor {

const Object& Transaction::object() const {
    if (document_.empty()) fail("the model is empty");
    return document_[selection_.object];
}

void Transaction::setPoints(const PointEdits& edits) {
    LinkCache fresh;
    LinkCache& links = changes_.empty() ? links_ : fresh;
    for (PointsChange& change :
         withLinkedPoints(document_, {selection_.object, edits}, selection_.linkCoincident, links)) {
        apply(std::move(change));
    }
}

void Transaction::setShape(const Shape& shape) {
    if (shape == object().shape) return;
    const std::pair before(object().rows(), object().columns());
    apply(changeOfShape(document_, selection_.object, shape));
    if (before != std::pair(object().rows(), object().columns())) selection_.points.clear();
}

void Transaction::setAttributes(int object, Attributes attributes) {
    if (attributes != document_[object].attributes) apply(AttributesChange{object, std::move(attributes)});
}

void Transaction::splice(int position, int count, std::vector<Object> inserted) {
    apply(ObjectsChange{position, count, std::move(inserted)});
    selection_.object = std::max(0, std::min(position, document_.size() - 1));
    selection_.points.clear();
}

void Transaction::report(std::string_view line) {
    if (!report_.empty()) report_ += '\n';
    report_ += line;
}

void Transaction::apply(Change change) {
    applyChange(change, document_, damage_);
    changes_.push_back(std::move(change));
}

}  // namespace deboor
